"""What a device is, in a sheet that has serials and no column to say so. A maker alone never tells."""

import re

from flm_export.formats.sheets import columns

_MODELS = {
    columns.SERVER: re.compile(
        r"\b(?:IMS|IMB|ICMP|Alchemy|ShowVault|DCP.?2(?:000|K4)|S[RX].?[0-9]{4}|DSS.?[0-9])", re.IGNORECASE
    ),
    "PR": re.compile(
        r"\b(?:[DS]P.?[24]K|DP.?[0-9]{4}|CP.?[24][0-9]{3}|NC.?[0-9]{3}|SRX|Solaria)", re.IGNORECASE
    ),
}


def kind_told_by(model: str, worksheet: str) -> str | None:
    """By a well-known model, or by a worksheet such as Projectors. None if the two disagree."""
    kinds = {kind for kind, models in _MODELS.items() if models.search(model[:200])}
    singulars = (worksheet.lower().removesuffix(ending) for ending in ("", "s", "es", "en"))
    kinds.update(filter(None, map(columns.device_named, singulars)))
    return kinds.pop() if len(kinds) == 1 else None
