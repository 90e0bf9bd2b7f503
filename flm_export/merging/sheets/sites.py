"""Sorting a spreadsheet's rows by cinema. Two of one name in two towns, or two streets, are two."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from flm_export.formats.sheets import cells
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import (
    CINEMA,
    CITY,
    COLUMNS,
    COUNTRY,
    FACILITY_ID,
    PROVINCE,
    SERIAL,
    SITE_NUMBER,
)
from flm_export.formats.sheets.table import Row
from flm_export.merging.matching.cinemas import checked_id, site_id
from flm_export.merging.matching.likeness import Issuer, Sketch, are_apart, are_in_two_streets
from flm_export.merging.matching.units import telling_serial
from flmcore.findings import Finding, Refused, error
from flmcore.names import cinema_key, is_misspelt

_STREET = next(column for column in COLUMNS if column.title == "Street")
_NO_CINEMA = "The row names no cinema. Fill in every row, or remove this one."
_SEVERAL = BadCell(
    "is the name of several cinemas in this sheet. Give the city or the Facility ID.", "facility-ambiguous"
)
_MOST_NAMESAKES = 2_000


@dataclass(eq=False)
class Site:
    sketch: Sketch
    rows: list[Row] = field(default_factory=list)


def sites_of(rows: Sequence[Row], organisation: str) -> tuple[list[Site], list[Finding]]:
    """Also why the other rows belong to none."""
    sorter = _Sorter(organisation)
    # Those that say most go first, so that the others have every cinema to choose from.
    for row in sorted(rows, key=lambda row: (not row[FACILITY_ID], not row[SITE_NUMBER], not row[CITY])):
        with suppress(Refused):
            sorter.site_of(row, None)
    sites: dict[Site, None] = {}
    strays: list[Finding] = []
    above = None
    for row in rows:
        try:
            above = sorter.site_of(row, above)
        except Refused as refusal:
            # It may well be meant for the cinema above, which then must not go in without it.
            if above and not (row[CINEMA] or row[FACILITY_ID] or row[SITE_NUMBER]):
                above.rows.append(replace(row, faults=row.faults or refusal.findings))
            else:
                above = None
                strays += row.faults or refusal.findings
        else:
            above.rows.append(row)
            above.sketch.serials.update(filter(None, [telling_serial(row[SERIAL])]))
            sites[above] = None
    return list(sites), strays


class _Sorter:
    def __init__(self, organisation: str) -> None:
        self._organisation = organisation
        self._by_id: dict[str, Site] = {}
        self._by_name: defaultdict[str, list[Site]] = defaultdict(list)
        self._fitting: dict[tuple[str, ...], list[Site]] = {}

    def site_of(self, row: Row, above: Site | None) -> Site:
        """Raises Refused."""
        said = tuple(
            row[each] for each in (FACILITY_ID, SITE_NUMBER, CINEMA, _STREET, CITY, PROVINCE, COUNTRY)
        )
        if said not in self._fitting:
            self._fitting[said] = self._fit(row)
        fitting = self._fitting[said]
        if len(fitting) == 1:
            return fitting[0]
        # Many sheets give the address only in a cinema's first row.
        if above and above in fitting and not above.sketch.identifier:
            return above
        raise Refused(row.fault(CINEMA, _SEVERAL))

    def _fit(self, row: Row) -> list[Site]:
        sketch = self._sketch(row)
        ids = [*filter(None, [sketch.identifier]), *sketch.site_numbers]
        namesakes = self._by_name[cinema_key(sketch.name)]
        if ids:
            fitting = [self._by_id[ids[0]]] if ids[0] in self._by_id else []
        elif len(namesakes) > _MOST_NAMESAKES:
            raise Refused(row.fault(CINEMA, _SEVERAL))
        else:
            fitting = [site for site in namesakes if _may_be_one(site.sketch, sketch)]
        fitting = fitting or [Site(sketch)]
        if len(fitting) == 1:
            site = fitting[0]
            if site.sketch is sketch or (sketch.name and not site.sketch.name):
                site.sketch.name = sketch.name
                namesakes.append(site)
            site.sketch.learn(sketch)
            for each in ids:
                self._by_id.setdefault(each, site)
        return fitting

    def _sketch(self, row: Row) -> Sketch:
        if not (row[CINEMA] or row[FACILITY_ID] or row[SITE_NUMBER]):
            raise Refused(error("facility-unidentified", _NO_CINEMA, row.where(CINEMA)))
        sketch = Sketch(row[CINEMA], street=row[_STREET], city=row[CITY], province=row[PROVINCE])
        given = row[FACILITY_ID] and checked_id(row[FACILITY_ID], row.where(FACILITY_ID))
        if ":" in given:
            sketch.identifier, sketch.issuer, given = given, Issuer.PERSON, ""
        if number := row[SITE_NUMBER] or given:
            sketch.site_numbers.add(site_id(self._organisation, number))
        with suppress(BadCell):  # filling the cinema in reports it
            sketch.country = row[COUNTRY] and cells.country(row[COUNTRY])
        return sketch


def _may_be_one(site: Sketch, row: Sketch) -> bool:
    """A slip in one row's city is a cell that disagrees, and no second cinema."""
    if are_apart(site, row):
        ours, theirs = cinema_key(site.city), cinema_key(row.city)
        return ours != theirs and is_misspelt(ours, theirs)
    return not are_in_two_streets(site, row)
