"""Putting certificates in order, completing chains, and choosing the one that KDMs are made for."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import pairwise

from devices.pki.certificates import Certificate, is_issued_by, readable
from flmcore.findings import Refused, error

# Distinct certificates for one device. With the next two, this bounds the signature checks.
MOST_CERTIFICATES = 200
_LONGEST_PATH = 16
_ISSUERS_TRIED = 8


@dataclass(frozen=True)
class Chain:
    """Leaf first, root last. Bytes that cannot be read keep their place."""

    ders: tuple[bytes, ...]

    @cached_property
    def leaf(self) -> Certificate | None:
        return readable(self.ders[0]) if self.ders else None

    @cached_property
    def certificates(self) -> tuple[Certificate, ...]:
        return tuple(filter(None, map(readable, self.ders)))

    @cached_property
    def path(self) -> tuple[Certificate, ...]:
        """The leaf and each issuer above it, as far as they link. A link's signature may be bad."""
        return _climb(self.leaf, self.certificates) if self.leaf else ()

    @cached_property
    def is_complete(self) -> bool:
        path = self.path
        return bool(path) and path[-1].is_self_signed and all(is_issued_by(*link) for link in pairwise(path))

    @property
    def links(self) -> tuple[Certificate, ...]:
        """The members that count. A complete chain has no need of others that came along in its file."""
        return self.path if self.is_complete else self.certificates

    @property
    def root(self) -> Certificate | None:
        return self.path[-1] if self.is_complete else None

    @property
    def pem(self) -> str:
        """The readable members: one damaged block would make other tools refuse them all."""
        return "".join(certificate.pem for certificate in self.certificates)


def arrange(groups: Sequence[Sequence[bytes]]) -> list[Chain]:
    """One chain for each distinct leaf, from certificates in any grouping and order. No bytes are lost."""
    groups = [tuple(dict.fromkeys(group)) for group in groups]
    places: dict[bytes, tuple[int, int]] = {}
    for number, group in enumerate(groups):
        for position, der in enumerate(group):
            places.setdefault(der, (number, position))
    require_few(len(places))
    certificates = {der: certificate for der in places if (certificate := readable(der))}

    chains = _chains_of_leaves(groups, certificates)
    placed = {places[chain.ders[0]]: chain for chain in chains}
    taken = {der for chain in chains for der in chain.ders}
    if len(taken) < len(places):
        placed |= _chains_without_leaves(groups, certificates, taken)
    return [placed[place] for place in sorted(placed)]


def require_few(count: int) -> None:
    if count > MOST_CERTIFICATES:
        message = f"There are more than {MOST_CERTIFICATES} certificates. Give only those of one device."
        raise Refused(error("too-many-certificates", message))


def complete(chain: Chain, find_issuers: Callable[[Certificate], Iterable[Certificate]]) -> Chain:
    """Add the missing issuers: at each step, the first candidate that is a CA and made the signature."""
    while chain.path and not chain.path[-1].is_self_signed and len(chain.path) < _LONGEST_PATH:
        top = chain.path[-1]
        fitting = (
            candidate
            for candidate in find_issuers(top)
            if candidate.is_ca
            and candidate.der not in chain.ders
            and top.names_as_issuer(candidate)
            and is_issued_by(top, candidate)
        )
        issuer = next(fitting, None)
        if issuer is None:
            break
        chain = _lay_out(_climb(chain.path[0], (*chain.certificates, issuer)), (*chain.ders, issuer.der))
    return chain


def pick_recipient(chains: Iterable[Chain], now: datetime) -> Chain | None:
    """The leaf with the SM role, else an audio processor's; then SHA-256, valid now, the latest to expire."""

    def merit(chain: Chain) -> tuple[object, ...]:
        leaf = chain.leaf
        if leaf is None:
            return (False, chain.ders)
        return (
            True,
            not leaf.is_ca,
            "SM" in leaf.roles,
            leaf.is_audio_processor,
            leaf.signature_hash == "sha256",
            leaf.not_before <= now <= leaf.not_after,
            leaf.not_after,
            # The rest only keeps the answer from depending on the order.
            leaf.not_before,
            leaf.fingerprint,
            chain.is_complete,
            chain.ders,
        )

    return max(chains, key=merit, default=None)


def _issuer(certificate: Certificate, candidates: Iterable[Certificate]) -> Certificate | None:
    """The CA that the certificate names: one whose signature holds, then a root, then the first given."""
    if certificate.is_self_signed:
        return None
    named = [c for c in candidates if c.is_ca and certificate.names_as_issuer(c) and c != certificate]
    wanted = certificate.authority_key_identifier
    tried = sorted(named, key=lambda c: (c.key_identifier != wanted, c.fingerprint))[:_ISSUERS_TRIED]
    return max(
        (candidate for candidate in named if candidate in tried),
        key=lambda candidate: (is_issued_by(certificate, candidate), candidate.is_self_signed),
        default=None,
    )


def _climb(leaf: Certificate, candidates: Iterable[Certificate]) -> tuple[Certificate, ...]:
    path = [leaf]
    unused = {c.der: c for c in candidates if c.is_ca and c != leaf}
    while len(path) < _LONGEST_PATH and (issuer := _issuer(path[-1], unused.values())):
        path.append(unused.pop(issuer.der))
    return tuple(path)


def _lay_out(path: Sequence[Certificate], others: Iterable[bytes]) -> Chain:
    """The path, with whatever else came along standing before the root."""
    leaf, *rest = dict.fromkeys([*(certificate.der for certificate in path), *others])
    return Chain((leaf, *sorted(rest, key=_is_root)))


def _is_root(der: bytes) -> bool:
    certificate = readable(der)
    return certificate is not None and certificate.is_self_signed


def _chains_of_leaves(
    groups: Sequence[Sequence[bytes]], certificates: dict[bytes, Certificate]
) -> list[Chain]:
    paths = {}
    for der, leaf in certificates.items():
        if not leaf.is_ca:
            # Where an issuer was certified twice, a leaf keeps the certificate that came with it.
            company = next((group for group in groups if len(group) > 1 and der in group), ())
            nearest = [certificates[member] for member in company if member in certificates]
            paths[der] = _climb(leaf, [*nearest, *certificates.values()])

    taken = {certificate.der for path in paths.values() for certificate in path}
    leftovers: dict[bytes, list[bytes]] = {der: [] for der in paths}
    for group in groups:
        host = next((der for der in group if der in paths), None)
        if host is not None:
            leftovers[host] += [der for der in group if der not in taken]
            taken.update(group)
    return [_lay_out(path, leftovers[der]) for der, path in paths.items()]


def _chains_without_leaves(
    groups: Sequence[Sequence[bytes]], certificates: dict[bytes, Certificate], taken: set[bytes]
) -> dict[tuple[int, int], Chain]:
    """A chain, by its place, for each group that has something which no leaf took."""
    authorities = sorted((c for c in certificates.values() if c.is_ca), key=lambda c: c.fingerprint)
    issuers = {c.der: issuer.der for c in authorities if (issuer := _issuer(c, authorities))}

    def lineage(der: bytes) -> list[bytes]:
        line = {der: None}
        while der in issuers and (der := issuers[der]) not in line:
            line[der] = None
        return list(line)

    lineages = {der: lineage(der) for der in {der for group in groups for der in group}}
    families = {
        number: dict.fromkeys(member for der in group for member in lineages[der])
        for number, group in enumerate(groups)
        if not taken.issuperset(group)
    }
    chains = {}
    # The largest go first, so that a root sent apart from its intermediate makes no chain of its own.
    for number, family in sorted(families.items(), key=lambda item: -len(item[1])):
        if not taken.issuperset(family):
            taken = taken.union(family)
            # With no leaf in sight, the damaged member is most likely the leaf.
            damaged = [der for der in family if der not in certificates]
            sound = sorted(family.keys() - damaged, key=lambda der: (-len(lineages[der]), _is_root(der), der))
            chains[number, 0] = Chain((*damaged, *sound))
    return chains
