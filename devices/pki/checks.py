"""Findings about a chain. Nothing here raises."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from itertools import zip_longest
from typing import Protocol

from devices.pki.certificates import HASHES, Certificate, is_audio_processor, is_issued_by
from devices.pki.chains import Chain
from devices.pki.rules import LINK_RULES, MEMBER_RULES, Rule, clause
from flmcore.findings import Finding, error, warning

EXPIRY_WARNING = timedelta(days=90)

_MEMBERS_NAMED = 3


class Dated(Protocol):
    @property
    def common_name(self) -> str: ...
    @property
    def not_before(self) -> datetime: ...
    @property
    def not_after(self) -> datetime: ...


def check_chain(chain: Chain) -> list[Finding]:
    """All that does not depend on the date, the operator's lists or the wanted role. Errors come first."""
    return [*_leaf(chain), *_signatures(chain), *_members(chain), *_length(chain), *_conformance(chain)]


def check_validity(certificates: Sequence[Dated], now: datetime) -> list[Finding]:
    """A chain is valid only while all its members are, so each finding names the one that decides."""
    if not certificates:
        return []
    findings = []
    first_to_end = min(certificates, key=lambda member: member.not_after)
    last_to_start = max(certificates, key=lambda member: member.not_before)
    if last_to_start.not_before > now:
        message = (
            f"Certificate {_named(last_to_start)} is not valid until {_date(last_to_start.not_before)}. "
            "Use the device's present certificate until then."
        )
        findings.append(error("certificate-not-yet-valid", message, clause=clause(9)))
    if first_to_end.not_after - now > EXPIRY_WARNING:
        return findings
    name, end = _named(first_to_end), _date(first_to_end.not_after)
    if first_to_end.not_after < now:
        message = f"Certificate {name} expired on {end}. Get a renewed one from the manufacturer."
        findings.append(error("certificate-expired", message, clause=clause(9)))
    else:
        message = f"Certificate {name} expires on {end}. Ask the manufacturer for a renewed one now."
        findings.append(warning("certificate-expiring", message, clause=clause(9)))
    return findings


def check_role(roles: Sequence[str], wanted: str = "SM") -> list[Finding]:
    if wanted in roles or (wanted == "SM" and is_audio_processor(roles)):
        return []
    message = (
        f"The certificate lacks the {wanted} role (it has {', '.join(roles) or 'none'}). "
        f"Upload the device's {wanted} certificate."
    )
    return [error("certificate-no-sm-role", message, clause=clause(8))]


def _leaf(chain: Chain) -> Iterator[Finding]:
    if chain.leaf is None:
        message = "The device's certificate is cut short or damaged. Fetch it again from the manufacturer."
        yield error("certificate-unreadable", message, clause=clause(1))
    elif chain.leaf.is_ca:
        message = f"Certificate {_named(chain.leaf)} is an authority's (CA). Upload the device's own."
        yield error("certificate-is-ca", message, clause=clause(5))


def _signatures(chain: Chain) -> Iterator[Finding]:
    bad = [member for member, issuer in _links(chain) if not is_issued_by(member, issuer)]
    if not bad:
        return
    if any(member.signature_hash in HASHES for member in bad):
        problem = "a signature that the issuer did not make"
    else:
        problem = "a signature of a kind that digital cinema does not use"
    message = f"{_have(bad, problem)} Make no KDMs for this chain; fetch it again from the manufacturer."
    yield error("certificate-bad-signature", message, clause=clause(15))


def _members(chain: Chain) -> Iterator[Finding]:
    if len(chain.ders[1:]) > len(chain.certificates) - bool(chain.leaf):
        message = "An issuer's certificate is cut short or damaged. Upload the whole chain again."
        yield warning("chain-unreadable-issuer", message, clause=clause(1))
    strays = [member for member in chain.certificates if member not in chain.path]
    # Above a gap there is no telling what belongs.
    if strays and chain.is_complete:
        message = f"{_have(strays, 'no place in this chain')} Upload the device's own chain alone."
        yield warning("chain-stray-certificate", message, clause=clause(14))


def _length(chain: Chain) -> Iterator[Finding]:
    if chain.path and not _claims_to_be_root(top := chain.path[-1]):
        missing = top.issuer_name.value("CN") or top.issuer
        message = f"The chain lacks “{missing}”, which issued {_named(top)}. Upload the manufacturer's chain."
        yield warning("chain-incomplete", message, clause=clause(14))
    elif chain.is_complete and len(chain.path) < 3:
        message = "The chain has fewer than three certificates. Check that it is the manufacturer's own."
        yield warning("chain-short", message, clause=clause(16))


def _conformance(chain: Chain) -> Iterator[Finding]:
    issuers = dict(_links(chain))
    breakers = defaultdict(list)
    for member in chain.certificates:
        for breach in _breaches(member, issuers.get(member)):
            breakers[breach].append(member)
    for (rule, problem), members in breakers.items():
        yield warning(rule.code, f"{_have(members, problem)} {rule.advice}", clause=rule.clause)


@lru_cache(maxsize=1024)
def _breaches(certificate: Certificate, issuer: Certificate | None) -> tuple[tuple[Rule, str], ...]:
    results = [(rule, check(certificate)) for rule, check in MEMBER_RULES.items()]
    if issuer:
        results += [(rule, check(certificate, issuer)) for rule, check in LINK_RULES.items()]
    return tuple((rule, problem) for rule, problem in results if problem)


def _links(chain: Chain) -> Iterable[tuple[Certificate, Certificate]]:
    """Each member of the path with its issuer. A root is its own."""
    for member, issuer in zip_longest(chain.path, chain.path[1:]):
        if issuer or _claims_to_be_root(member):
            yield member, issuer or member


def _claims_to_be_root(certificate: Certificate) -> bool:
    return certificate.is_self_signed or (
        certificate.issuer == certificate.subject
        and certificate.authority_key_identifier in (None, certificate.key_identifier)
    )


def _have(members: Sequence[Certificate], problem: str) -> str:
    *names, last = map(_named, members)
    if not names:
        return f"Certificate {last} has {problem}."
    if len(members) > _MEMBERS_NAMED:
        names, last = names[:1], f"{len(members) - 1} more"
    return f"Certificates {', '.join(names)} and {last} have {problem}."


def _named(member: Dated) -> str:
    return f"“{member.common_name}”" if member.common_name else "(unnamed)"


def _date(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d at %H:%M} UTC"
