"""Which chains a device holds after an upload, and which of them is its recipient."""

from collections.abc import Sequence
from datetime import datetime

from devices.pki.chains import Chain, complete, pick_recipient


def after_upload(held: Sequence[Chain], uploaded: Sequence[Chain]) -> list[Chain]:
    """An upload replaces all, unless it plainly only adds: issuers, a log signer, or a renewal."""
    if held and not any(chain.leaf and not chain.leaf.is_ca for chain in uploaded):
        offered = [member for chain in uploaded for member in chain.certificates]
        return [complete(chain, lambda _certificate: offered) for chain in held]
    if all(map(is_log_signer, uploaded)):
        return [*(chain for chain in held if not is_log_signer(chain)), *uploaded]
    if not any(map(is_log_signer, uploaded)) and _keys(held) & _keys(uploaded):
        return [*uploaded, *filter(is_log_signer, held)]
    return list(uploaded)


def recipient_among(chains: Sequence[Chain], chosen: str | None, now: datetime) -> Chain | None:
    picked = (chain for chain in chains if chain.leaf and chain.leaf.certificate_thumbprint == chosen)
    return next(picked, None) or pick_recipient(chains, now)


def is_log_signer(chain: Chain) -> bool:
    return chain.leaf is not None and chain.leaf.is_log_signer


def candidates(chains: Sequence[Chain]) -> set[bytes]:
    return {chain.ders[0] for chain in chains if not is_log_signer(chain)}


def _keys(chains: Sequence[Chain]) -> set[str]:
    return {chain.leaf.public_key_thumbprint for chain in chains if chain.leaf}
