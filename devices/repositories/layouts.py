"""Where each maker keeps a serial's certificate. No I/O of its own."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    path: str
    entry: str = ""  # the recipient's file, in a zip


# The names in a folder; none if there is no such folder.
Listing = Callable[[str], list[str]]
# From a checked serial and a model, which may be empty: for each unit that the serial may mean, where to look.
Layout = Callable[[str, str, Listing], Iterator[list[Place]]]

_DOREMI_PREFIXES = ("Dolby-DCP2000", "dcp2000", "Dolby-IMB", "imb", "Dolby-IMS1000", "Dolby-IMS2000", "ims")
_QUBE_TYPES = {"QXPD": "xpd", "QXI": "xp?i", "QCPD": "qcpd"}


def dolby(serial: str, model: str, listing: Listing) -> Iterator[list[Place]]:
    number = int(serial.lstrip("FH"))
    low = number // 1000 * 1000
    high = low + 999
    if serial.startswith("H"):
        span = "6000_and_higher" if low >= 6000 else f"{max(low, 1)}_thru_{high}"
        yield [
            _dolby_zip(f"CAT745_{span}", f"cert_Dolby-CAT745-{name}") for name in (number, f"H{number:07}")
        ]
        return
    if serial.startswith("F"):
        yield [_dolby_zip(f"CP850_CAT1600_F{low}-F{high}", f"cert_RMB_SPB_MDE_FMA.Dolby-CP850-F{number}")]
        return
    # Three lines of products are numbered apart, so one number may be three units'.
    lines = _named_by(model, {"doremi": "dcp|imb|ims|showvault", "CAT862": "cat862|dss", "DSP100": "dsp100"})
    if "doremi" in lines:
        yield _doremi(serial, listing)
    if "CAT862" in lines:
        span = (
            "510999_and_lower"
            if low < 511_000
            else "617000_and_higher"
            if low >= 617_000
            else f"{low}-{high}"
        )
        yield [_dolby_zip(f"CAT862_{span}", f"cert_Dolby256-CAT862-{number}")]
    if "DSP100" in lines:
        span = "053_thru_999" if low == 0 else "3000_and_higher" if low >= 3000 else f"{low}_thru_{high}"
        yield [_dolby_zip(f"DSP100_{span}", f"cert_Dolby256-DSP100-{number}")]


def _dolby_zip(folder: str, stem: str) -> Place:
    return Place(f"{folder}/{stem}.zip", f"{stem}.pem.crt")


def _doremi(serial: str, listing: Listing) -> list[Place]:
    folder = f"{serial[:3]}xxx"
    names = listing(folder)
    zips = {
        f"{prefix}-{serial}.{kind}.zip": f"{prefix}-{serial}.cert.sha256.pem"
        for prefix in _DOREMI_PREFIXES
        for kind in ("dcicerts", "certs")
    }
    zips[f"cert_Dolby-IMS3000-{serial}-SMPTE.zip"] = f"cert_Dolby-IMS3000-{serial}-SMPTE.pem"
    loose = sorted(
        name for name in names if name.endswith(f"-{serial}.cert.sha256.pem") and "mpeg" not in name.lower()
    )
    return [
        *(Place(f"{folder}/{name}", entry) for name, entry in zips.items() if name in names),
        *(Place(f"{folder}/{name}") for name in loose),
    ]


def qube(serial: str, model: str, listing: Listing) -> Iterator[list[Place]]:
    kind, _, digits = serial.partition("-") if serial.startswith("Q") else ("", "", serial)
    number, _, made = digits.partition("-")
    for each in [kind] if kind else _named_by(model, _QUBE_TYPES):
        form = re.compile(rf"{each}-0*{int(number)}-({made or '[0-9]{2}-[0-9]{2}'})\b.*sha256.*")
        units = defaultdict(list)
        for name in sorted(listing(f"SMPTE-{each}"), reverse=True):
            if found := form.fullmatch(name):
                units[found[1]].append(Place(f"SMPTE-{each}/{name}"))
        yield from units.values()


def gdc(serial: str, model: str, listing: Listing) -> Iterator[list[Place]]:
    yield [Place(f"SHA256/{serial}.crt.pem")]


def christie(serial: str, model: str, listing: Listing) -> Iterator[list[Place]]:
    yield [
        Place(f"{line}/{line}_{serial.zfill(12)}_sha256.pem")
        for line in _named_by(model, {"F-IMB": "fimb", "IMB-S2": "imbs2"})
    ]


def barco(serial: str, model: str, listing: Listing) -> Iterator[list[Place]]:
    yield [Place(f"{serial[:7]}xxx/{serial}/Barco-ICMP.{serial}_cert.pem")]


def _named_by(model: str, lines: dict[str, str]) -> list[str]:
    """The lines that the model names, or else all of them."""
    letters = re.sub("[^a-z0-9]", "", model.lower())
    return [line for line, sign in lines.items() if re.search(sign, letters)] or list(lines)
