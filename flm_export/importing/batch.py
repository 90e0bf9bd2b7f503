"""Importing many files, each by its content. A bad one is named, and the others go in."""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath

from devices.pki.files import NOTHING_KNOWN, CertificateFile, read_certificates
from flm_export.formats.dcpomatic.database import read_database
from flm_export.formats.dcpomatic.xml_list import read_xml_list
from flm_export.formats.file_kinds import TAKEN, Kind, kind_of
from flm_export.formats.sheets.csv_reader import read_csv
from flm_export.formats.sheets.table import NO_HEADER
from flm_export.formats.sheets.xlsx_reader import read_xlsx
from flm_export.importing.apply import apply_proposal
from flm_export.importing.certificates import Pool
from flm_export.importing.dcpomatic import plan_cinemas
from flm_export.importing.flms import propose_flm
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.plan import Plan
from flm_export.importing.sheets import plan_sheet
from flm_export.importing.sources import InputFile
from flmcore import limits
from flmcore.findings import Refused, error, info, warning

# Lists and certificates wait in memory until all files are read.
_MOST_HELD_BYTES = 256 * limits.MIB
_BYTES_A_ROW = 1024
_NO_CINEMAS = "This file of DCP-o-matic's lists no cinemas. They are in cinemas.sqlite3 or cinemas.xml."
# An upgrade leaves the old file where it was, with the keys of that day.
_SUPERSEDED = warning(
    "list-superseded", "This was not read, since the database beside it has taken its place."
)


def import_files(files: Iterable[InputFile], options: Options) -> Iterator[Outcome]:
    """Each facility is applied as its outcome is asked for: FLMs as they come, the rest after the last file."""
    for outcome in _Batch(options).outcomes(files):
        if options.previewed is not None and outcome.ok and outcome.facility_id:
            options.previewed[outcome.facility_id] = outcome.revision  # a batch does not overtake itself
        yield outcome


@dataclass(frozen=True)
class _List:
    file: str
    kind: Kind
    add_to: Callable[[Plan], Iterator[Outcome]]


class _Batch:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._plan = Plan(options)
        self._pool = Pool()
        self._lists: list[_List] = []
        self._without_cinemas: list[str] = []
        self._held_bytes = 0

    def outcomes(self, files: Iterable[InputFile]) -> Iterator[Outcome]:
        for file in files:
            try:
                outcome = self._take(file.name, file.read())
            except Refused as refusal:
                outcome = Outcome(file=file.name, status=Status.REFUSED, findings=refusal.findings)
            if outcome:
                yield outcome
        # DCP-o-matic's preferences come as a zip, in which the list has company.
        status, finding = (Status.UNCHANGED, info) if self._lists else (Status.REFUSED, error)
        for name in self._without_cinemas:
            yield Outcome(file=name, status=status, findings=(finding("no-cinemas", _NO_CINEMAS),))
        plan = self._plan
        upgraded = {
            PurePath(each.file).parent for each in self._lists if each.kind is Kind.DCPOMATIC_DATABASE
        }
        for each in self._lists:
            if each.kind is Kind.DCPOMATIC_XML and PurePath(each.file).parent in upgraded:
                yield Outcome(file=each.file, status=Status.UNCHANGED, findings=(_SUPERSEDED,))
            else:
                yield from each.add_to(plan)
        yield from self._pool.add_to(plan)
        yield from map(plan.apply, dict.fromkeys([*plan.lists, *plan.certificates]))

    def _take(self, name: str, data: bytes) -> Outcome | None:
        kind = kind_of(data)
        if kind is Kind.XML:
            proposal = propose_flm(data, name)
            outcome = apply_proposal(proposal, self._options)
            self._plan.remember(proposal, outcome)
            return outcome
        if kind is Kind.OTHER:
            contents = _certificates_in(data)
            self._hold(len(data))
            self._pool.add(name, contents)
        elif kind in (Kind.CSV, Kind.XLSX):
            sheet = read_csv(data) if kind is Kind.CSV else read_xlsx(data)
            if not sheet.rows:
                raise Refused(error("file-empty", "The sheet has no row below its header."), *sheet.findings)
            self._hold(len(data) + len(sheet.rows) * _BYTES_A_ROW)
            self._lists.append(_List(name, kind, partial(plan_sheet, sheet, name)))
        else:
            cinemas, findings = read_xml_list(data) if kind is Kind.DCPOMATIC_XML else read_database(data)
            if cinemas:
                self._hold(len(data))
                self._lists.append(_List(name, kind, partial(plan_cinemas, cinemas, findings, name)))
            else:
                self._without_cinemas.append(name)
        return None

    def _hold(self, size: int) -> None:
        if self._held_bytes + size > _MOST_HELD_BYTES:
            raise Refused(
                error("batch-too-large", "There are too many lists and certificates. Send fewer at once.")
            )
        self._held_bytes += size


def _certificates_in(data: bytes) -> CertificateFile:
    try:
        return read_certificates(io.BytesIO(data))
    except Refused as refusal:
        cause = refusal.findings[0]
        if cause != NOTHING_KNOWN and cause.code != "file-too-large":
            raise
        message = f"This is no file that can be imported. {TAKEN} If it is a spreadsheet: {NO_HEADER}"
        raise Refused(error("wrong-kind-of-file", message), *refusal.findings[1:]) from None
