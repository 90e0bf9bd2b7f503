"""Importing many files, each by its content. A bad one is named, and the others go in."""

import io
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from pathlib import PurePath

from django.utils import timezone

from devices.pki.files import NOTHING_KNOWN, CertificateFile, read_certificates
from facilities.changes import Source
from facilities.identity import own_facility
from flm_export.formats.dcpomatic.database import read_database
from flm_export.formats.dcpomatic.xml_list import read_xml_list
from flm_export.formats.document import Facility
from flm_export.formats.file_kinds import SHEET_READERS, TAKEN, Kind, kind_of
from flm_export.formats.sheets.table import NO_HEADER
from flm_export.importing import stored
from flm_export.importing.apply import apply_proposal
from flm_export.importing.flms import propose_flm
from flm_export.importing.mappings import mapping_for
from flm_export.importing.neighbours import Neighbours
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.sources import InputFile
from flm_export.importing.waiting import Waiting
from flm_export.merging.certificates import Pool
from flm_export.merging.dcpomatic import dcpomatic_parts
from flm_export.merging.matching.cinemas import Cinemas, Found
from flm_export.merging.matching.likeness import sketch_of
from flm_export.merging.proposals import Doubt, Leftover, Part, Proposal, merge
from flm_export.merging.sheets import sheet_parts
from flmcore.findings import Refused, error, info, warning

_FLMS_REMEMBERED = 500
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
    parts: Callable[[Cinemas], Iterator[Part | Doubt | Leftover]]


class _Batch:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._parts: defaultdict[str, list[Part]] = defaultdict(list)
        # FLMs go in first. In a dry run they have not, and yet the rest must see what they would bring.
        self._flms: dict[str, Proposal] = {}
        self._neighbours = Neighbours(options)
        self._pool = Pool()
        self._lists: list[_List] = []
        self._without_cinemas: list[str] = []
        self._waiting = Waiting(self._read)

    def outcomes(self, files: Iterable[InputFile]) -> Iterator[Outcome]:
        for file in files:
            try:
                outcome = self._take(file.name, file.read())
            except Refused as refusal:
                outcome = Outcome(file=file.name, status=Status.REFUSED, findings=refusal.findings)
            if outcome:
                yield outcome
        yield from self._waiting.finish()
        if self._waiting.is_too_large:
            return
        # DCP-o-matic's preferences come as a zip, in which the list has company.
        status, finding = (Status.UNCHANGED, info) if self._lists else (Status.REFUSED, error)
        for name in self._without_cinemas:
            yield Outcome(file=name, status=status, findings=(finding("no-cinemas", _NO_CINEMAS),))
        for found in chain(self._parts_of_lists(), self._parts_of_certificates()):
            if isinstance(found, Part):
                self._parts[found.identifier].append(found)
            elif isinstance(found, Doubt):
                yield _asking(found)
            else:
                status = Status.REFUSED if found.is_refused else Status.UNCHANGED
                yield Outcome(file=found.file, status=status, findings=found.findings)
        # All that lists and certificates say of one facility goes in as one change.
        for identifier in self._parts:
            yield apply_proposal(self._proposal(identifier), replace(self._options, source=Source.LIST))

    def _take(self, name: str, data: bytes) -> Outcome | None:
        kind = kind_of(data)
        if kind is Kind.XML:
            return self._take_flm(propose_flm(data, name))
        self._waiting.add(name, kind, data)
        return None

    def _read(self, name: str, data: bytes) -> None:
        mapping = mapping_for(data, self._options.organisation, self._options.mapping)
        kind = kind_of(data, mapping)
        if kind is Kind.OTHER:
            self._pool.add(name, _certificates_in(data))
        elif kind in SHEET_READERS:
            sheet = SHEET_READERS[kind](data, mapping)
            if not sheet.rows:
                raise Refused(error("file-empty", "The sheet has no row below its header."), *sheet.findings)
            self._lists.append(_List(name, kind, partial(sheet_parts, sheet, name)))
        else:
            cinemas, findings = read_xml_list(data) if kind is Kind.DCPOMATIC_XML else read_database(data)
            if cinemas:
                self._lists.append(_List(name, kind, partial(dcpomatic_parts, cinemas, findings, name)))
            else:
                self._without_cinemas.append(name)

    def _take_flm(self, proposal: Proposal) -> Outcome:
        # Most are of a cinema on file, which is known without looking at all the others.
        if not proposal.flm or own_facility(self._options.organisation, proposal.identifier):
            return self._apply_flm(proposal)
        sketch = sketch_of(proposal.flm.document.facility)
        # What a dry run has foreseen is in no index.
        found = self._cinemas.find([sketch])[0] if self._flms else self._neighbours.find(sketch)
        findings = (*found.findings, *proposal.findings)
        if found.question:
            return _asking(Doubt(proposal.file, sketch.name, found.question, findings))
        aliases = (found.alias,) if found.alias else ()
        outcome = self._apply_flm(
            replace(proposal, identifier=found.identifier, aliases=aliases, findings=findings)
        )
        if outcome.ok and outcome.id:
            self._neighbours.went_in(outcome.id)
        else:
            self._neighbours.forget()
        if aliases and not outcome.ok:
            self.__dict__.pop("_cinemas", None)  # they took it for done
        return outcome

    def _apply_flm(self, proposal: Proposal) -> Outcome:
        outcome = apply_proposal(proposal, self._options)
        would_change = self._options.dry_run and outcome.status in (Status.CREATED, Status.UPDATED)
        if would_change and len(self._flms) < _FLMS_REMEMBERED:
            self._flms[proposal.identifier] = proposal
        return outcome

    @cached_property
    def _cinemas(self) -> Cinemas:
        organisation = self._options.organisation
        cinemas = Cinemas(
            str(organisation.pk), stored.sketches(organisation, self._options.actor), self._options.answers
        )
        for identifier, proposal in self._flms.items():
            if proposal.flm:
                alias = next(iter(proposal.aliases), None)
                cinemas.remember(sketch_of(proposal.flm.document.facility), Found(identifier, alias))
        return cinemas

    def _parts_of_lists(self) -> Iterator[Part | Doubt | Leftover]:
        self.__dict__.pop("_cinemas", None)  # the FLMs have changed them
        upgraded = {
            PurePath(each.file).parent for each in self._lists if each.kind is Kind.DCPOMATIC_DATABASE
        }
        for each in self._lists:
            if each.kind is Kind.DCPOMATIC_XML and PurePath(each.file).parent in upgraded:
                yield Leftover(each.file, (_SUPERSEDED,), is_refused=False)
            else:
                yield from each.parts(self._cinemas)

    def _parts_of_certificates(self) -> Iterator[Part | Leftover]:
        incomplete = stored.incomplete_chains(self._options.organisation, self._options.actor)
        return self._pool.parts(self._foreseen(), incomplete, timezone.now())

    def _foreseen(self) -> Iterator[Facility]:
        """The facilities as they will be before the certificates go in; as it is, one whose lists are refused."""
        organisation, actor = self._options.organisation, self._options.actor
        for identifier in sorted(
            {*stored.facilities_for(organisation, actor, self._pool.leaves), *self._parts, *self._flms}
        ):
            facility = stored.stored_content(organisation, actor, identifier)
            with suppress(Refused):
                facility = merge(self._proposal(identifier), facility, stored.stored_keys()).content
            if facility:
                yield replace(facility, identifier=identifier)  # a list may use a former one

    def _proposal(self, identifier: str) -> Proposal:
        parts = self._parts.get(identifier, [])

        def content(current: Facility | None) -> Facility | None:
            flm = self._flms.get(identifier)
            return merge(flm, current, stored.stored_keys()).content if flm else current

        return Proposal(
            file=", ".join(dict.fromkeys(part.file for part in parts)),
            identifier=identifier,
            content=content,
            parts=tuple(parts),
            aliases=tuple(part.alias for part in parts if part.alias),
            findings=tuple(finding for part in parts for finding in part.findings),
        )


def _asking(doubt: Doubt) -> Outcome:
    return Outcome(
        file=doubt.file,
        status=Status.CONFLICT,
        facility_id=doubt.question.key,
        name=doubt.name,
        findings=doubt.findings,
        question=doubt.question,
    )


def _certificates_in(data: bytes) -> CertificateFile:
    try:
        return read_certificates(io.BytesIO(data))
    except Refused as refusal:
        cause = refusal.findings[0]
        if cause != NOTHING_KNOWN and cause.code != "file-too-large":
            raise
        message = f"This is no file that can be imported. {TAKEN} If it is a spreadsheet: {NO_HEADER}"
        raise Refused(error("wrong-kind-of-file", message), *refusal.findings[1:]) from None
