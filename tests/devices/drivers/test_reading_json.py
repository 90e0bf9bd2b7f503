"""What a hub takes from an agent."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from devices.drivers import Reading, reading
from devices.drivers.reading_json import MOST_JSON_BYTES, from_json, to_json
from devices.drivers.simulator import made_up_kdm
from devices.omb.labels import label
from devices.pki.certificates import CERTIFICATE_BYTES
from flmcore.findings import Refused

SOUND = to_json(Reading(protocol="gdc", serial="A99001", kdms=(made_up_kdm(),)))
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=5,
)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"protocol": "telnet"}, "reading, protocol: .* one of"),
        ({"at": "2027-01-31T18:00:00"}, "at: .* offset"),
        ({"at": "0001-01-01T00:00:00+14:00"}, "at: "),
        ({"serial": "A\0"}, "serial: .* printable"),
        ({"serial": "A" * 201}, "serial: .* 200"),
        ({"serial": ""}, "neither a serial"),
        ({"product": "\ud800"}, "product: "),
        ({"sm_certificate": "AAAA"}, "sm_certificate: .* a certificate"),
        ({"clock_offset_seconds": True}, "whole number"),
        ({"clock_offset_seconds": 2**63}, "whole number"),
        ({"kdms": SOUND["kdms"] * 5001}, "kdms: .* at most 5000"),
        ({"kdms": [{**SOUND["kdms"][0], "cpl_id": "x"}]}, "reading, kdms, item 1, cpl_id: "),
        ({"kdms": [{}]}, "'cpl_id' is missing"),
        ({"password": "x"}, "'password' is unknown"),
    ],
)
def test_a_wrong_value_is_refused_by_its_place(change, message):
    with pytest.raises(Refused, match=message):
        from_json(SOUND | change)


@given(st.sampled_from(sorted(SOUND)), JSON)
def test_any_value_is_refused_or_kept(name, value):
    try:
        found, codes = from_json(SOUND | {name: value}), []
    except Refused as refusal:
        found, codes = None, [finding.code for finding in refusal.findings]
    assert from_json(to_json(found)) == found if found else codes == ["reading-invalid"]


@given(st.text(st.characters(exclude_categories=()), max_size=300))
def test_whatever_a_device_calls_itself_is_taken(text):
    assert from_json(SOUND | {"product": label(text)}).product == label(text)


def test_the_largest_reading_is_within_the_bound():
    wide, der = "\U0001f3ac", bytes(CERTIFICATE_BYTES)
    largest = Reading(
        protocol="dolby-soap",
        **dict.fromkeys(("product", "serial", "version", "status", "tls_version"), wide * 200),
        versions=((wide * 200, wide * 200),) * reading.MOST_VERSIONS,
        sm_certificate=der,
        log_signer_certificate=der,
        other_certificates=(der,) * reading.MOST_OTHER_CERTIFICATES,
        kdms=(replace(made_up_kdm(), state="not_yet_valid"),) * reading.MOST_KDMS,
        notes=(wide * reading.NOTE_CHARACTERS,) * reading.MOST_NOTES,
        essence_codings=(wide * 64,) * reading.MOST_ESSENCE_CODINGS,
    )
    assert len(json.dumps(to_json(largest))) < MOST_JSON_BYTES
