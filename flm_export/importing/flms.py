"""From an FLM of any format to what it proposes."""

from flm_export.formats.flms import read_any_flm
from flm_export.importing.apply import Proposal, propose


def propose_flm(data: bytes, file: str, *, keeps_keys: bool = True) -> Proposal:
    """Raises Refused, which names XML of any other kind."""
    return propose(read_any_flm(data), file, keeps_keys=keeps_keys)
