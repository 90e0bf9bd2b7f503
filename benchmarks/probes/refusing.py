"""What it costs `import_files` to refuse a file that is past each stated limit, in a process that has 1 GiB."""

# The files are those of the tests, which have no annotations.
# mypy: disable-error-code="no-untyped-call, no-any-return, import-untyped"

import io
import json
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path

import xlwt

from accounts.models import Organisation
from flmcore import limits
from tests.faults import oversized
from tests.faults.processes import cap_memory
from tests.flm_export.importing.support import zipped

_ODS = (
    '<office:document-content xmlns:office="{0}office:1.0" xmlns:table="{0}table:1.0" xmlns:text="{0}text:1.0">'
    '<office:body><office:spreadsheet><table:table table:name="A">{1}</table:table></office:spreadsheet>'
    "</office:body></office:document-content>"
)
_HEADER = ("Cinema", "Screen", "Device type", "Manufacturer", "Model", "Serial")


def measure() -> dict[str, tuple[float, float]]:
    """By each file's name, its seconds of CPU, and those of an empty file just after it."""
    Organisation.objects.create(slug="exhibitor", name="Exhibitor", kind="exhibitor")
    files = chain(oversized.past_the_limits(), _long_lists())
    with tempfile.TemporaryDirectory() as folder:
        start_up = partial(_refuse, Path(folder, "empty"), b"", "file-empty")
        return {name: (_refuse(Path(folder, name), data, code), start_up()) for name, data, code in files}


def _refuse(path: Path, data: bytes, code: str) -> float:
    path.write_bytes(data)
    command = [sys.executable, "-m", "flmhub", "import_files", str(path), "--org", "exhibitor", "--json"]
    before = _cpu_of_children()
    done = subprocess.run(command, capture_output=True, preexec_fn=partial(cap_memory, 0))
    seconds = _cpu_of_children() - before
    finding = json.loads(done.stdout)["results"][-1]["findings"][0]
    assert done.returncode == 1 and code == finding["code"], (path.name, finding, done.stderr)
    path.unlink()
    return seconds


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _long_lists() -> Iterator[tuple[str, bytes, str]]:
    """Those that take too long to make for the tests to have them."""
    yield "large.zip", b"PK\3\4" + bytes(limits.ZIP_BYTES), "file-too-large"
    for suffix, sheet in {"csv": _csv, "xlsx": _xlsx, "ods": _ods, "xls": _xls}.items():
        yield f"devices.{suffix}", sheet(oversized.ROWS + 1), "sheet-too-large"
        within = sheet(oversized.ROWS * 9 // 10)
        yield f"batch-{suffix}.zip", zipped({f"{n}.{suffix}": within for n in range(4)}), "batch-too-large"
    yield "headers.csv", b"Cinema,Screen\nRex,1\nScreen,Cinema\n2,Rex\n" * 2501, "sheet-too-large"
    yield (
        "cells.xlsx",
        oversized.workbook(rows=b'<row><c r="IV1"><v>1</v></c></row>' * 20_000),
        "sheet-too-large",
    )

    for count in (300, limits.ZIP_ENTRIES):
        bundle = oversized.pem_bundle(limits.BATCH_BYTES // count // len(oversized.pem_bundle(1)) + 1)
        yield f"batch-{count}-pem.zip", zipped({f"{n}.pem": bundle for n in range(count)}), "batch-too-large"
    inner = zipped({f"{number}.pem": "?" for number in range(limits.ZIP_ENTRIES)})
    yield "inner-files.zip", zipped({f"{number}.zip": inner for number in range(11)}), "zip-too-large"


def _rows(count: int) -> Iterator[tuple[str, ...]]:
    yield _HEADER
    for number in range(count):
        yield f"Rex {number // 10}", str(number % 10 + 1), "SM", "Dolby", "IMS3000", f"F{number}"


def _csv(count: int) -> bytes:
    return "".join(",".join(row) + "\n" for row in _rows(count)).encode()


def _marked_up(count: int, row: str, cell: str) -> str:
    return "".join(row.format("".join(map(cell.format, cells))) for cells in _rows(count))


def _xlsx(count: int) -> bytes:
    return oversized.workbook(
        rows=_marked_up(count, "<row>{}</row>", '<c t="inlineStr"><is><t>{}</t></is></c>').encode()
    )


def _ods(count: int) -> bytes:
    cell = "<table:table-cell><text:p>{}</text:p></table:table-cell>"
    rows = _marked_up(count, "<table:table-row>{}</table:table-row>", cell)
    content = _ODS.format("urn:oasis:names:tc:opendocument:xmlns:", rows)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "",
            "content.xml": content,
        }
    )


def _xls(count: int) -> bytes:
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name in "AB":  # one holds only 65,536 rows
        sheet = book.add_sheet(name)
        for number, row in enumerate(_rows(count // 2 + 1)):
            for column, text in enumerate(row):
                sheet.write(number, column, text)
    book.save(stream)
    return stream.getvalue()
