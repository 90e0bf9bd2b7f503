"""Certificates that are wrong in one chosen way."""

from functools import cache

from asn1crypto import x509
from hypothesis import strategies as st

from devices.pki.chains import Chain
from devices.pki.issuing import generate_key, sign
from tests.devices.pki import factory


@cache
def spare_key():
    return generate_key()


def reissued(der, change, key=None, hash="sha256"):
    """The certificate with `change` applied to its body, and signed again."""
    body = x509.Certificate.load(der)["tbs_certificate"]
    change(body)
    return sign(body.dump(force=True), key or factory.authority().key, hash)


def with_leaf(change, common_name="SM SPB.IMB-1001", **kwargs):
    leaf, *issuers = factory.chain(common_name).ders
    return Chain((reissued(leaf, change, **kwargs), *issuers))


def set_field(name, value):
    return lambda body: body.__setitem__(name, value)


def set_extension(name, value):
    """Add, replace or (for None) remove an extension."""

    def change(body):
        others = [e for e in body["extensions"] if e["extn_id"].native != name]
        added = [] if value is None else [{"extn_id": name, "critical": True, "extn_value": value}]
        body["extensions"] = [*others, *added]

    return change


def set_attribute(kind, value, string="printable_string", of="subject"):
    def change(body):
        others = [part for part in body[of].chosen if part[0]["type"].native != kind]
        text = x509.DirectoryString(name=string, value=value)
        body[of] = x509.Name(name="", value=x509.RDNSequence([*others, [{"type": kind, "value": text}]]))

    return change


def forged(der):
    return der[:-1] + bytes([der[-1] ^ 1])


@st.composite
def damaged(draw, data):
    """The bytes with a few of them changed, dropped or added."""
    data = bytearray(data)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.sampled_from([1, 1, 1, 1, 0, 2, 5000]))] = draw(
            st.binary(min_size=1, max_size=1) | st.binary(max_size=3)
        )
    return bytes(data)
