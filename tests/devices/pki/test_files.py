import base64
import io
import zipfile
from contextlib import suppress

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs7,
    pkcs12,
)
from hypothesis import given, settings
from hypothesis import strategies as st

from devices.pki.certificates import to_pem
from devices.pki.chains import Chain
from devices.pki.files import is_private_key, read_certificates
from flmcore.findings import Refused
from tests.devices.pki import factory
from tests.devices.pki.tampering import damaged, spare_key

CHAIN = factory.chain()
PEM = CHAIN.pem
PARSED = x509.load_pem_x509_certificates(PEM.encode())


def read(data):
    return read_certificates(io.BytesIO(data.encode() if isinstance(data, str) else data))


def refusal(data):
    with pytest.raises(Refused) as caught:
        read(data)
    return caught.value


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


FORMS = {
    "pem": PEM,
    "root first": "".join(c.pem for c in reversed(CHAIN.certificates)),
    "text around": "".join(f"Certificate:\n  Subject: {c.subject}\n{c.pem}bye\n" for c in CHAIN.certificates),
    "one line": PEM.replace("\n", ""),
    "spaces": PEM.replace("\n", " "),
    "escaped": PEM.replace("\n", "\\n"),
    "quoted": PEM.replace("\n", "\n> "),
    "dashes": PEM.replace("-----", "\u2014\u2013"),
    "dashes in a code page": PEM.replace("-----", "\u2014\u2013").encode("cp1252"),
    "no-break spaces": PEM.replace(" ", "\xa0"),
    "crlf": PEM.replace("\n", "\r\n"),
    "no end lines": PEM.replace("-----END CERTIFICATE-----\n", ""),
    "old label": PEM.replace("CERTIFICATE", "X509 CERTIFICATE"),
    "bom": PEM.encode("utf-8-sig"),
    "utf-16": PEM.encode("utf-16"),
    "utf-16 unmarked": PEM.encode("utf-16-be"),
    "mixed encodings": CHAIN.leaf.pem.encode("utf-16") + factory.authority().chain.pem.encode(),
    "bare base64": b"\n".join(map(base64.encodebytes, CHAIN.ders)),
    "bare base64 under a title": b"Screen 1\n" + b"\n".join(map(base64.b64encode, CHAIN.ders)),
    "der": b"".join(CHAIN.ders) + b"\n",
    "pkcs7 der": pkcs7.serialize_certificates(PARSED, Encoding.DER),
    "pkcs7 pem": pkcs7.serialize_certificates(PARSED, Encoding.PEM),
    "zip": zipped({"a.txt": CHAIN.ders[2], "x/b": CHAIN.leaf.pem, "c": PEM, "__MACOSX/._c": "x"}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_chain(form):
    file = read(FORMS[form])
    assert (file.chains, file.findings) == ((CHAIN,), ())


def test_root_alone_is_read():
    assert read(CHAIN.root.pem).chains == (Chain(CHAIN.ders[2:]),)


def test_cut_short_member_is_kept():
    ders = (CHAIN.ders[0], CHAIN.ders[1][:500], CHAIN.ders[2])
    assert read("".join(map(to_pem, ders))).chains == (Chain(ders),)


def test_what_was_left_out_of_a_zip_is_named():
    file = read(zipped({"chain": PEM + to_pem(b"nonsense"), "guide.pdf": "%PDF-1.4", "read\x1bme": "Hello"}))
    assert file.chains == (CHAIN,)
    assert [(f.code, f.where) for f in file.findings] == [
        ("certificate-block-ignored", "chain"),
        ("certificate-file-ignored", "guide.pdf, read\ufffdme"),
    ]


REFUSALS = {
    "is empty": b" \n",
    "is a PDF": b"%PDF-1.7" + bytes(2_000_000),
    "is an FLM": f"<FacilityListMessage>{PEM}</FacilityListMessage>",
    "is a KDM": '<?xml version="1.0"?><DCinemaSecurityMessage/>'.encode("utf-16"),
    "is an XML document": f"<Cinemas>{PEM}</Cinemas>",
    "is a web page": "<!DOCTYPE html><html>Not found</html>",
    "is a request": to_pem(b"0\0").replace("CERTIFICATE", "CERTIFICATE REQUEST"),
    "file holds no certificate": "Dear all,",
    "cut short": PEM[:500],
    "zip holds no certificate": zipped({}),
    "holds other zips": zipped({"a.zip": FORMS["zip"]}),
    "zip is damaged": FORMS["zip"][:-30],
    "limit is 1 MiB": PEM * 400,
    "limit is 4 MiB": zipped({"a": bytes(5_000_000)}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusal_names_the_cause(cause):
    assert cause in str(refusal(REFUSALS[cause]))


def key_forms():
    key, curve = spare_key(), ec.generate_private_key(ec.SECP256R1())
    plain, locked = NoEncryption(), BestAvailableEncryption(b"secret")
    ders = {
        "pkcs1": key.private_bytes(Encoding.DER, PrivateFormat.TraditionalOpenSSL, plain),
        "pkcs8": key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, plain),
        "encrypted pkcs8": key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, locked),
        "sec1": curve.private_bytes(Encoding.DER, PrivateFormat.TraditionalOpenSSL, plain),
        "ec pkcs8": curve.private_bytes(Encoding.DER, PrivateFormat.PKCS8, plain),
        "ed25519": ed25519.Ed25519PrivateKey.generate().private_bytes(
            Encoding.DER, PrivateFormat.PKCS8, plain
        ),
        "pkcs12": pkcs12.serialize_key_and_certificates(b"", key, None, PARSED, locked),
    }
    legacy = key.private_bytes(Encoding.PEM, PrivateFormat.TraditionalOpenSSL, locked)
    pems = {
        "pem": key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, plain),
        "openssh": key.private_bytes(Encoding.PEM, PrivateFormat.OpenSSH, plain),
        "legacy": legacy,
        "legacy mislabelled": legacy.replace(b"RSA PRIVATE KEY", b"CERTIFICATE"),
        **{f"{name} mislabelled": to_pem(der).encode() for name, der in ders.items()},
        **{f"{name} bare": base64.encodebytes(der) for name, der in ders.items()},
    }
    return ders, pems


KEY_DERS, KEY_TEXTS = key_forms()
KEYS = KEY_DERS | KEY_TEXTS


@pytest.mark.parametrize("form", KEYS)
def test_key_alone_is_refused(form):
    cause, exposed = refusal(KEYS[form]).findings
    assert "only a private key" in cause.message
    assert "exposed" in exposed.message


@pytest.mark.parametrize("form", KEYS)
def test_key_beside_certificates_is_dropped_with_a_warning(form):
    key = KEYS[form]
    joined = [b"".join(CHAIN.ders) + key] if form in KEY_DERS else [key + PEM.encode(), PEM.encode() + key]
    for data in (*joined, zipped({"key": key, "chain": PEM})):
        file = read(data)
        assert (file.chains, [f.code for f in file.findings]) == ((CHAIN,), ["private-key-ignored"])


@pytest.mark.parametrize("cut", range(400, 404))
def test_key_run_into_a_cut_short_certificate_is_dropped(cut):
    file = read(PEM + PEM[:cut] + KEY_TEXTS["pkcs1 bare"].decode())
    assert (file.chains, [f.code for f in file.findings]) == ((CHAIN,), ["private-key-ignored"])


def test_keys_are_told_from_certificates_even_when_cut_short():
    assert all(is_private_key(der) and is_private_key(der[:40]) for der in KEY_DERS.values())
    assert is_private_key(KEY_TEXTS["pem"])
    assert not any(is_private_key(der[:end]) for der in CHAIN.ders for end in (0, 40, 600, None))


@settings(max_examples=400)
@given(st.sampled_from([*FORMS.values(), PEM.encode() + KEY_TEXTS["pkcs1 mislabelled"]]), st.data())
def test_damaged_files_are_read_or_refused(form, data):
    with suppress(Refused):
        file = read(data.draw(damaged(form.encode() if isinstance(form, str) else form)))
        assert any(chain.certificates for chain in file.chains)
        assert not any(KEY_DERS["pkcs1"][-32:] in der for chain in file.chains for der in chain.ders)
