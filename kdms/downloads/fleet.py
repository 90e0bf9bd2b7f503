"""A view of the fleet as a spreadsheet."""

import tempfile
from collections.abc import Iterable, Sequence
from datetime import datetime

from django.http import FileResponse
from django.utils.translation import gettext as _

from devices.fleet.columns import TITLES
from devices.fleet.counting import groups
from devices.fleet.table import Fleet, Row
from flm_export.formats.sheets.writer import Cell, write_csv, write_xlsx

FLEET_FORMATS = {
    "xlsx": (write_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": (write_csv, "text/csv; charset=utf-8"),
}


def fleet_response(fleet: Fleet, format: str, sort: str, group: Sequence[str]) -> FileResponse:
    """All pages of its rows, or of their counts where it is grouped."""
    titles = [str(TITLES[name]) for name in group or TITLES]
    lines: Iterable[list[Cell]]
    if group:
        titles.append(_("Count"))
        lines = ([*each.labels, each.count] for each in groups(fleet, group))
    else:
        lines = map(_line, fleet.rows(sort))
    write, content_type = FLEET_FORMATS[format]
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    write(lines, file, titles)
    file.seek(0)
    headers = {"Cache-Control": "private, no-store"}
    return FileResponse(
        file, as_attachment=True, filename=f"fleet.{format}", content_type=content_type, headers=headers
    )


def _line(row: Row) -> list[Cell]:
    cells = {
        "cinema": row.facility,
        "screen": row.auditorium and row.auditorium.name,
        "type": row.device and row.device.type_name,
        "place": row.place_name,
        "maker": row.device and row.device.manufacturer,
        "model": row.device and row.device.model,
        "serial": row.device and row.device.serial,
        "version": "; ".join(map(str, row.versions)),
        "expires": row.expires,
        "state": row.state and row.state.label,
        "reason": row.reason and row.reason.label,
        "seen": row.seen,
    }
    return [cell if isinstance(cell := cells[name], datetime) else str(cell or "") for name in TITLES]
