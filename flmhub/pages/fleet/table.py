"""One table of all screens and units. Its address holds the whole view, so that it can be bookmarked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from accounts.actors import actor_of
from devices.api.fleet_filters import filters_in
from devices.fleet.columns import TITLES
from devices.fleet.counting import Group, expiries, groups
from devices.fleet.table import Fleet
from devices.readiness import Judge
from facilities.models import Facility
from flmhub.pages.fleet.controls import Controls, link, read_address
from kdms.downloads.fleet import fleet_response
from plumbing.pages import render_page

PAGE_SIZE = 50
_CHARTED_MAKERS = 8
_GROUPINGS = 3


@dataclass(frozen=True)
class Bar:
    label: str
    count: int
    height: int  # in percent
    url: str

    @property
    def top(self) -> int:
        return 100 - self.height


def fleet_page(request: HttpRequest) -> HttpResponseBase:
    query, faults = read_address(request)
    if faults:
        response = render_page(request, "pages/fleet/refused.html", _("Fleet"), faults=faults)
        response.status_code = 400
        return response
    fleet, by = Fleet(Judge(actor_of(request)), filters_in(query)), query.get("group", [])
    if "format" in query:
        return fleet_response(fleet, query["format"], query["sort"], by)
    return render_page(
        request,
        "pages/fleet/table.html",
        _("Fleet"),
        query=query,
        controls=Controls(fleet),
        chips=list(_chips(fleet, query)),
        titles=TITLES,
        groupings=[*by, ""][:_GROUPINGS],
        downloads={_("Excel"): link(query, format="xlsx"), _("CSV"): link(query, format="csv")},
        **(_counts(fleet, query) if by else _rows(fleet, query)),
        **_chart(fleet, query),
    )


def _rows(fleet: Fleet, query: dict[str, Any]) -> dict[str, Any]:
    page, sort = Paginator(range(fleet.count()), PAGE_SIZE).get_page(query.get("page")), query["sort"]
    start = (page.number - 1) * PAGE_SIZE
    directions = {sort.removeprefix("-"): "descending" if sort[0] == "-" else "ascending"}
    return {
        "page": page,
        "count": page.paginator.count,
        "rows": list(fleet.rows(sort, start, start + PAGE_SIZE)),
        "headings": {
            name: (title, link(query, sort=f"-{name}" if sort == name else name), directions.get(name))
            for name, title in TITLES.items()
        },
        "edit_url": link(query, "edit_fleet"),
    }


def _counts(fleet: Fleet, query: dict[str, Any]) -> dict[str, Any]:
    page = Paginator(groups(fleet, query["group"]), PAGE_SIZE * 4).get_page(query.get("page"))
    return {
        "page": page,
        "count": fleet.count(),
        "grouped_by": [TITLES[name] for name in query["group"]],
        "groups": [(group, link(query, group=None, **group.filters)) for group in page],
    }


def _chart(fleet: Fleet, query: dict[str, Any]) -> dict[str, Any]:
    ending = expiries(fleet)
    lines = [(maker or _("No maker"), line) for maker, line in ending.makers.items()][:_CHARTED_MAKERS]
    if len(ending.makers) > 1:
        lines.append((_("All makers"), ending.totals))
    most = max(group.count for group in ending.totals)

    def bars(line: Sequence[Group]) -> list[Bar]:
        return [
            Bar(
                each.labels[0],
                each.count,
                ceil(100 * each.count / most),
                link(query, group=None, **each.filters),
            )
            for each in line
        ]

    return {"periods": ending.periods, "chart": [(maker, bars(line)) for maker, line in lines]}


def _chips(fleet: Fleet, query: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """The filters that no control shows, each with the address that lifts it."""
    if "facility" in query:
        cinema = Facility.objects.visible_to(fleet.judge.actor).filter(pk=query["facility"]).first()
        yield str(cinema or _("An unknown cinema")), link(query, facility=None)
    for name in query.get("without", ()):
        others = [other for other in query["without"] if other != name]
        yield _("%(column)s: none") % {"column": TITLES[name]}, link(query, without=others)
