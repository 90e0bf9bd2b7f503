"""The makers that publish certificates, as data."""

import re
from dataclasses import dataclass

from devices.repositories import layouts


@dataclass(frozen=True)
class Maker:
    name: str
    label: str
    scheme: str
    needs_account: bool
    serial_form: str  # nothing else goes into a path
    serial_example: str
    layout: layouts.Layout


MAKERS = {
    maker.name: maker
    for maker in (
        Maker(
            "dolby",
            "Dolby and Doremi",
            "ftp",
            False,
            "[FH]?[0-9]{1,9}",
            "399001, H0007110 or F1234567",
            layouts.dolby,
        ),
        Maker(
            "qube",
            "Qube",
            "ftp",
            False,
            "(Q[A-Z]{2,4}-)?[0-9]{1,5}(-[0-9]{2}-[0-9]{2})?",
            "QXPD-09999-01-20",
            layouts.qube,
        ),
        Maker("gdc", "GDC", "ftp", True, "[A-Z0-9][-A-Z0-9]{0,19}", "A99001", layouts.gdc),
        Maker("christie", "Christie", "ftp", True, "[0-9]{1,12}", "000000099001", layouts.christie),
        Maker("barco", "Barco", "sftp", True, "[A-Z0-9]{10}", "9730099001", layouts.barco),
    )
}


def maker_named(manufacturer: str) -> Maker | None:
    """From a device's manufacturer, as people write it."""
    words = re.findall("[a-z]+", manufacturer.lower().replace("doremi", "dolby "))
    found = [maker for name, maker in MAKERS.items() if name in words]
    return found[0] if len(found) == 1 else None
