"""Any split of a stream, and any damage to it, gives packs or a protocol error."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from devices.omb import packs
from devices.omb.codec import Decoder, MalformedPack, ProtocolError, UnknownKey, encode, header
from tests.devices.omb.test_packs import TABLES, decode, wire

streams = st.lists(st.sampled_from([pack for pack, _, _ in TABLES]), min_size=1, max_size=6)


def read(data, cuts=()):
    """The packs of a stream fed in pieces, then the error that ended it, if any."""
    decoder, seen = Decoder(), []
    try:
        for start, end in pairwise([0, *sorted(cuts), len(data)]):
            decoder.feed(data[start:end])
            seen.extend(iter(decoder.next_pack, None))
    except ProtocolError as fault:
        seen.append(str(fault))
    return seen


def cuts_of(data):
    return st.lists(st.integers(0, len(data)), max_size=12)


@given(streams, st.data())
def test_any_split_gives_the_same_packs(sent, data):
    stream = b"".join(map(encode, sent))
    assert read(stream, data.draw(cuts_of(stream))) == sent


@given(streams, st.data())
def test_damage_reads_the_same_however_it_is_split_and_spares_earlier_packs(sent, data):
    stream = bytearray(b"".join(map(encode, sent)))
    for _ in range(data.draw(st.integers(1, 4))):
        place = data.draw(st.integers(0, len(stream)))
        stream[place : place + data.draw(st.integers(0, 4))] = data.draw(st.binary(max_size=4))
    stream = encode(sent[0]) + stream
    seen = read(stream)
    assert seen[0] == sent[0]
    assert read(stream, data.draw(cuts_of(stream))) == seen


@given(st.sampled_from(sorted(packs.PACKS)), st.binary(max_size=60))
def test_any_value_under_a_known_key_is_that_pack_or_an_error(number, value):
    [seen] = read(header(number, len(value)) + value)
    assert isinstance(seen, packs.PACKS[number] | str)


@given(st.text(), st.text(), st.lists(st.binary(min_size=16, max_size=16)), st.integers(0, 2**32 - 1))
def test_variable_items_come_back(product, version, labels, request_id):
    pack = packs.GetDeviceInfoResponse(product, version, tuple(labels), request_id=request_id)
    assert decode(encode(pack)) == pack


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"H", "does not begin with a SMPTE key"),
        (wire("06", "000004 00000001").replace(b"\x83", b"\x84"), "begins with 0x84"),
        (wire("06", "000005 00000001 00"), "1 bytes follow the last item"),
        (
            wire("03", "00000a 00000001 00 00 ffffffff"),
            "certificate needs 4,294,967,295 bytes where 0 are left",
        ),
        (wire("15", "000015 00000001 00 00000000 00000000 ffffffff 00000010"), "essence_codings needs"),
        (wire("15", "000015 00000001 00 00000000 00000000 ffffffff 00000000"), "elements of 0 bytes, not 16"),
    ],
)
def test_error_names_the_cause(data, cause):
    with pytest.raises(ProtocolError, match=cause):
        decode(data)


def test_length_over_the_limit_is_refused_from_the_header_alone():
    decoder = Decoder(limit=100)
    decoder.feed(wire("03", "000065"))
    with pytest.raises(ProtocolError, match="claims 101 bytes"):
        decoder.next_pack()


@pytest.mark.parametrize(
    ("data", "error"), [(wire("7f", "000001 00"), UnknownKey), (wire("06", "000000"), MalformedPack)]
)
def test_stream_goes_on_after_a_whole_bad_pack(data, error):
    decoder = Decoder()
    decoder.feed(data + wire("06", "000004 00000009"))
    with pytest.raises(error):
        decoder.next_pack()
    assert decoder.next_pack() == packs.GetSecureTimeRequest(request_id=9)
