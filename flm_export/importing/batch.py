"""Importing many files. A bad one is named, and the others go in."""

from collections.abc import Iterable, Iterator

from flm_export.formats.st430_16.reader import read_flm
from flm_export.importing.apply import apply_proposal, propose
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.sources import InputFile
from flmcore.findings import Refused


def import_files(files: Iterable[InputFile], options: Options) -> Iterator[Outcome]:
    """Each facility is applied as its outcome is asked for."""
    for file in files:
        try:
            proposal = propose(read_flm(file.read()), file.name)
        except Refused as refusal:
            yield Outcome(file=file.name, status=Status.REFUSED, findings=refusal.findings)
        else:
            outcome = apply_proposal(proposal, options)
            if options.previewed is not None and outcome.ok:
                options.previewed[proposal.identifier] = outcome.revision  # a batch does not overtake itself
            yield outcome
