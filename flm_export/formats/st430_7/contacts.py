"""ST 430-7 keeps the dialling code apart from the numbers (§6.2.2.5), and ST 430-16 does not."""

import re

from flm_export.formats.document import Contact

# ITU-T E.164: no code begins another, so the first digits tell its length.
_INTERNATIONAL = re.compile(
    r"\+([17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|[2-9][0-9]{2})[ ./-]*(.+)", re.DOTALL
)
# In ST 430-7, digits in brackets are not dialled from abroad. That is true of a trunk 0, but not of an area code.
_AREA_CODE = re.compile(r"\(([1-9][0-9]*)\)")


def split_phones(contact: Contact) -> tuple[str, str, str]:
    """The code and the two numbers. Numbers that share no code stay whole."""
    phones = (contact.phone1 or "", contact.phone2 or "")
    matches = [_INTERNATIONAL.fullmatch(phone) for phone in phones]
    codes = {match and match[1] for match, phone in zip(matches, phones, strict=True) if phone}
    if len(codes) != 1 or not (code := codes.pop()):
        return "", *phones
    first, second = (_AREA_CODE.sub(r"\1", match[2]) if match else "" for match in matches)
    return code, first, second


def dialling_code(text: str) -> str | None:
    match = re.fullmatch(r"(?:\+|00)? ?([1-9][0-9]{0,2})", text)
    return match[1] if match else None


def same_number(one: str | None, other: str | None) -> bool:
    return re.sub(r"[ ()./-]", "", one or "") == re.sub(r"[ ()./-]", "", other or "")
