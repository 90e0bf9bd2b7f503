"""DCP-o-matic's cinemas as parts of facilities. It knows few things, so its list removes nothing."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from flm_export.formats.dcpomatic.records import BAD_OFFSET, Cinema
from flm_export.formats.document import Facility
from flm_export.formats.lists import kdm_emails, name_key, with_kdm_emails
from flm_export.formats.st430_16.places import quoted
from flm_export.importing.dcpomatic_screens import merge_screens
from flm_export.importing.outcome import Outcome, Status
from flm_export.importing.plan import Part, Plan, given_identifier
from flmcore.findings import Finding, Refused, error, info, warning
from flmcore.text import printable
from flmcore.values import is_email_address


def plan_cinemas(
    cinemas: Sequence[Cinema], findings: Sequence[Finding], file: str, plan: Plan
) -> Iterator[Outcome]:
    """Adds a part for each cinema, and gives a refusal for each that cannot be told from another."""
    counts = Counter(cinema.origin[0] or name_key(cinema.name) for cinema in cinemas)
    for number, cinema in enumerate(cinemas, 1):
        given, exported = cinema.origin
        name, where = printable(cinema.name), f"Cinema {number}"
        try:
            if not (given or name):
                raise Refused(error("facility-unidentified", "The cinema has no name. Give it one.", where))
            if counts[given or name_key(cinema.name)] > 1:
                message = f"The list has {quoted(given or name)} more than once. Rename or remove the others."
                raise Refused(error("facility-ambiguous", message, where))
            identifier = given_identifier(given, where) if given else plan.identifier_for(name, where)
        except Refused as refusal:
            yield Outcome(file=file, status=Status.REFUSED, findings=(*refusal.findings, *findings))
        else:
            merge = partial(_merge, cinema)
            part = Part(file=file, merge=merge, name=name, exported=exported, findings=tuple(findings))
            plan.lists[identifier].append(part)


def _merge(cinema: Cinema, facility: Facility) -> tuple[Facility, list[Finding]]:
    facility, findings = merge_screens(facility, cinema.screens)
    for address in cinema.emails:
        if not is_email_address(address):
            message = f"{quoted(address)} is not an e-mail address that an FLM can carry, and was left out."
            findings.append(warning("value-left-out", message))
    if addresses := list(filter(is_email_address, cinema.emails)):
        facility = with_kdm_emails(facility, [*kdm_emails(facility), *addresses])
    if cinema.has_own_notes:
        findings.append(info("notes-left-out", "Notes were left out, since distributors would see them."))
    if cinema.utc_offset == BAD_OFFSET:
        findings.append(warning("value-left-out", "The UTC offset is none that exists, and was left out."))
    elif cinema.utc_offset and facility.time_zone is None:  # 0 is what it holds where nobody has set one
        hours, minutes = divmod(abs(cinema.utc_offset), 60)
        facility = replace(
            facility, utc_offset=f"{'-' if cinema.utc_offset < 0 else '+'}{hours:02}:{minutes:02}"
        )
    if facility.time_zone is None:
        findings.append(warning("time-zone-missing", "The list knows no time zones. Set the cinema's."))
    return facility, findings
