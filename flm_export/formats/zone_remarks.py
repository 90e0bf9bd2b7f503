"""What an import says of the time zone with which it leaves a cinema."""

from collections.abc import Iterable

from flm_export.formats.document import Facility
from flmcore.findings import Finding, info
from flmcore.zones import propose_zones, zone_findings


def zone_remarks(facility: Facility, of_reading: Iterable[Finding]) -> list[Finding]:
    physical = [(a.country, a.province, a.city) for a in facility.addresses if a.kind == "physical"]
    address = physical[0] if physical else ("", "", "")
    findings = zone_findings(facility.time_zone, *address)
    was_refused = any(finding.code == "time-zone-unknown" for finding in of_reading)
    if was_refused and not facility.time_zone and (zones := propose_zones(*address)):
        findings.append(info("time-zone-proposed", f"By its address, the cinema is in {' or '.join(zones)}."))
    return [finding.within("Time zone") for finding in findings]
