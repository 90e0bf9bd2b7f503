import base64
import gzip
import io
import tarfile
from contextlib import suppress
from email.message import EmailMessage

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from flm_export.formats.kdm_parcels import LEVELS, unpack
from flmcore import limits
from flmcore.findings import Refused
from tests.factories import codes
from tests.kdms.checks.files import zipped

KDM = b"<DCinemaSecurityMessage/>\n"
CATALOGUE = b"<Catalog><FilePath>a.xml</FilePath><FilePath>b.xml</FilePath></Catalog>"


def tarred(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w", format=tarfile.USTAR_FORMAT) as bundle:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            bundle.addfile(member, io.BytesIO(data))
    return stream.getvalue()


def mail(files, forwarded=None):
    message = EmailMessage()
    message["From"] = "keys@example.com"
    message.set_content("To: the booth\n\nHere they are.")
    message.add_alternative("<html>Here they are.</html>", subtype="html")
    for name, data in files.items():
        message.add_attachment(data, "application", "octet-stream", filename=name)
    if forwarded:
        message.add_attachment(forwarded)
    return message


def opened(data):
    return {each.name: codes(each.findings) or each.data for each in unpack(io.BytesIO(data), "file")}


def refusal(data):
    with pytest.raises(Refused) as caught:
        opened(data)
    return caught.value.findings[0].code


@pytest.mark.parametrize("pack", [tarred, zipped, lambda files: gzip.compress(tarred(files))])
def test_of_a_bundle_only_the_content_counts_and_what_it_lacks(pack):
    bundle = pack({"CATALOG": CATALOGUE, "README": b"x", "CONTENT/a.xml": KDM})
    assert opened(bundle) == {"CONTENT/a.xml": KDM, "CONTENT/b.xml": {"kdm-not-in-bundle"}}


def test_a_bundle_that_is_cut_short_is_refused():
    whole = tarred({"a": KDM, "b": KDM})
    assert {refusal(whole[:end]) for end in (520, 1024, 1100)} == {"zip-unreadable"}


def test_a_mails_parts_are_told_by_their_bytes():
    inner = mail({"Schlüssel.dat": KDM, "all.bin": zipped({"in.zip": zipped({"k": KDM})})})
    outer = mail({"invoice.pdf": b"%PDF", "logo": b"\x89PNG", "broken.xml": b"x"}, inner)
    assert opened(bytes(outer)) == {"broken.xml": b"x", "Schlüssel.dat": KDM, "all.bin/in.zip/k": KDM}
    assert refusal(bytes(mail({"invoice.pdf": b"%PDF"}))) == "file-empty"


def test_a_mailbox_and_a_forwarded_mail_that_is_encoded():
    box = b"".join(b"From a@example.com Mon Jan 1\n" + bytes(mail({name: KDM})) + b"\n" for name in "ab")
    assert opened(box) == {"a": KDM, "b": KDM}
    head = b"From: a@example.com\nContent-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n"
    assert list(opened(head + base64.encodebytes(bytes(mail({"a": KDM})))).values()) == [KDM]


def test_depth_is_limited():
    data = KDM
    for _ in range(LEVELS):
        data = zipped({"z": data})
    assert list(opened(data).values()) == [KDM]
    assert list(opened(zipped({"z": data})).values()) == [{"zip-too-deep"}]
    assert refusal(b"From: a\n" + b"Content-Type: message/rfc822\n\n" * 3000) == "zip-unreadable"
    assert refusal(b"From: a\n" + b"Content-Type: multipart/mixed; boundary=b\n\n" * 3000) == "file-too-large"


def test_the_limits_hold_for_all_levels_together():
    third = gzip.compress(bytes(limits.KDM_ZIP_UNPACKED_BYTES // 3 + 1), 1)
    assert (
        refusal(zipped({"a": third, "b": tarred({"c": third}), "d": bytes(mail({"e": third}))}))
        == "zip-too-large"
    )
    half = zipped(dict.fromkeys(map(str, range(limits.ZIP_ENTRIES // 2)), b""))
    assert refusal(tarred({"a": half, "b": half})) == "zip-too-many-entries"


@pytest.mark.parametrize(
    "data",
    [tarred({"CATALOG": CATALOGUE, "CONTENT/a": KDM}), bytes(mail({"é": KDM}, mail({}))), gzip.compress(KDM)],
    ids=["bundle", "mail", "gzip"],
)
@settings(max_examples=50)
@given(start=st.integers(0, 1500), length=st.integers(0, 4), junk=st.binary(max_size=4))
def test_damage_is_refused_or_read(data, start, length, junk):
    start %= len(data)
    with suppress(Refused):
        assert all(name.encode() for name in opened(data[:start] + junk + data[start + length :]))


@pytest.mark.parametrize("padding", [b"\xef\xbb\xbf", b"\r\n"])
def test_a_mail_that_an_editor_saved_is_read(padding):
    assert opened(padding + mail({"a.xml": KDM}).as_bytes()) == {"a.xml": KDM}


def test_outlooks_own_wrapper_is_not_passed_over():
    data = mail({"a.xml": KDM, "winmail.dat": b"\x78\x9f\x3e\x22" + KDM}).as_bytes()
    assert opened(data) == {"a.xml": KDM, "winmail.dat": {"wrong-kind-of-file"}}
