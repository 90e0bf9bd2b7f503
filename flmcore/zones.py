"""Which time zones fit an address, and what is wrong with one that does not.

Zones are compared by what their clocks will show in the coming year, never by name: US/Eastern fits New York, and
Europe/Berlin fits Oslo.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from functools import cache, lru_cache
from importlib.resources import files
from zoneinfo import ZoneInfo

from flmcore.findings import Finding, warning
from flmcore.regions import REGIONS, SPARSE_ZONES, TERRITORIES
from flmcore.text import fold
from flmcore.values import countries, nearest_time_zones, time_zones

_MOST_NAMED = 4
_REVERSED = re.compile(r"Etc/GMT([+-])([1-9][0-9]?)")
# Names of an offset, not of a place. People mean by them the local time, summer included.
_FIXED = re.compile(r"Etc/.*|[EMH]ST|GMT.*|Greenwich|UTC|UCT|Universal|Zulu")
_OFFSET = re.compile(r"\(?(?:etc/)?(?:gmt|utc)? ?([+\u2212-]) ?([0-9]{1,2})(?:[:.]?([0-9]{2}))?(?![0-9])")


def propose_zones(country: str | None, province: str | None = "", city: str | None = "") -> list[str]:
    """The zones in which an address may lie, the likeliest first, and one for each way of setting the clocks."""
    zones = _zones_at(country or "", province or "", city or "")
    return _distinct(zone for zone in zones if zone not in SPARSE_ZONES or zone == zones[0])


def is_region(country: str, province: str) -> bool:
    """Whether this is known as one of the country's states or provinces."""
    return bool(_region(country, province))


def zone_findings(
    zone: str | None, country: str | None, province: str | None = "", city: str | None = ""
) -> list[Finding]:
    """Warnings of a zone by which keys would open at the wrong hour. The more of the address, the surer."""
    if zone not in time_zones():
        return []
    finding = _judge(zone, country or "", (province or "")[:100], (city or "")[:100])
    return [finding] if finding else []


@lru_cache(maxsize=256)
def zone_hint(text: str, country: str | None = "", province: str | None = "", city: str | None = "") -> str:
    """What to write instead of a text that is no zone."""
    proposed, near = propose_zones(country, province, city), nearest_time_zones(text)
    if found := _OFFSET.match(text.strip().lower()):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0)) * (1 if found[1] == "+" else -1)
        proposed = [zone for zone in proposed if min(_clock(zone)) == offset] or proposed
    if near and set(map(_clock, near[:1])) & set(map(_clock, proposed)):
        return f"nearest: {near[0]}"
    if proposed:
        return f"by the address: {_either(proposed)}"
    return f"nearest: {', '.join(near)}" if near else "such as Europe/Paris"


@lru_cache(maxsize=4096)
def _judge(zone: str, country: str, province: str, city: str) -> Finding | None:
    clock, proposed = _clock(zone), propose_zones(country, province, city)
    alike = [other for other in proposed if min(_clock(other)) == min(clock)]
    advice = f"Choose {_either(alike or proposed)}." if proposed else "Choose the zone of the nearest city."
    if found := _REVERSED.fullmatch(zone):
        side = "behind" if found[1] == "+" else "ahead of"
        message = f"{zone} is {found[2]} h {side} UTC, the opposite of what it seems, and has no summer time."
        return warning("time-zone-reversed", f"{message} {advice}")
    if _FIXED.fullmatch(zone):
        if not proposed and zone != "HST":
            message = f"{zone} has no summer time. If the cinema has, its keys will be an hour out."
            return warning("time-zone-no-summer-time", f"{message} {advice}")
        # Of Denver and Phoenix, MST is more likely to stand for the first.
        fits = not proposed or _clock((alike or proposed)[0]) == clock
    else:
        fits = not proposed or clock in map(_clock, _zones_allowed(country, province, city))
    if fits:
        return None
    if alike and len(set(clock)) == 1:
        message = f"{zone} has no summer time, so keys would open and close an hour out all summer."
        return warning("time-zone-no-summer-time", f"{message} {advice}")
    place = ", ".join(filter(None, (province if _region(country, province) else "", countries()[country])))
    message = f"{zone} is not the time in {place}, so keys would open and close at the wrong hour."
    return warning("time-zone-elsewhere", f"{message} {advice} Or correct the address.")


def _zones_allowed(country: str, province: str, city: str) -> Sequence[str]:
    if _region(country, province):
        return _zones_at(country, province, city)
    # A cinema on Réunion may well give its country as France.
    codes = (country, *TERRITORIES.get(country, "").split())
    return [zone for code in codes for zone in _zones_of_countries()[code]]


def _zones_at(country: str, province: str, city: str) -> Sequence[str]:
    zones = _region(country, province) or _zones_of_countries().get(country, ())
    # Not America/North_Dakota/Center and its like, whose names many towns have.
    named = [zone for zone in zones if zone.count("/") == 1 and _key(zone.partition("/")[2]) == _key(city)]
    return named or zones


def _region(country: str, province: str) -> Sequence[str]:
    return _zones_of_regions(country).get(_key(province.removeprefix(f"{country}-")), ())


@cache
def _zones_of_regions(country: str) -> dict[str, list[str]]:
    found: defaultdict[str, list[str]] = defaultdict(list)
    for zones, names in REGIONS.get(country, {}).items():
        for name in names.split(","):
            found[_key(name)] += zones.split()
    return dict(found)


@cache
def _zones_of_countries() -> dict[str, list[str]]:
    """Those that serve most of a country come first."""
    table = files("tzdata").joinpath("zoneinfo/zone.tab").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in table.splitlines() if not line.startswith("#")]
    found = defaultdict(list, XK=["Europe/Belgrade"])
    for country, regions in REGIONS.items():
        found[country] = [zones.split()[0] for zones in regions]
    for country, _position, zone, *_comment in sorted(rows, key=lambda row: "most" not in row[-1]):
        found[country].append(zone)
    return dict(found)


@cache
def _clock(zone: str) -> tuple[timedelta, ...]:
    """The offset in each week of the coming year."""
    today, rules = _today(), ZoneInfo(zone)
    weeks = (today + timedelta(weeks=week) for week in range(53))
    return tuple(moment.astimezone(rules).utcoffset() or timedelta() for moment in weeks)


@cache
def _today() -> datetime:
    """The same for every zone. A Wednesday, since neighbours change their clocks hours apart at weekends."""
    now = datetime.now(UTC)
    return now + timedelta(days=(2 - now.weekday()) % 7)


def _distinct(zones: Iterable[str]) -> list[str]:
    first: dict[tuple[timedelta, ...], str] = {}
    for zone in zones:
        first.setdefault(_clock(zone), zone)
    return list(first.values())


def _either(zones: Sequence[str]) -> str:
    if len(zones) > _MOST_NAMED:
        return f"{', '.join(zones[:_MOST_NAMED])} or another of the country's"
    return " or ".join(filter(None, (", ".join(zones[:-1]), zones[-1])))


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", fold(name[:100]))
