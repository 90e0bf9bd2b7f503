import uuid
from dataclasses import replace

import pytest

from flm_export.formats.document import Device, KeyInfo, Place
from flm_export.merging.matching.devices import pair_devices
from tests.devices.pki import factory

ONE, TWO = Place(auditorium="1", suite=0), Place(auditorium="2", suite=0)
PLACEHOLDER = "AAAA"


def sm(number, **changes):
    device = Device(type="SM", identifier=uuid.UUID(int=number).urn, serial=f"S{number}", manufacturer="Acme")
    return replace(device, **changes)


def keys():
    return (KeyInfo(certificates=factory.chain().ders),)


@pytest.mark.parametrize(
    "now",
    [
        (ONE, sm(1, model="new")),
        (TWO, sm(1)),
        (Place(unassigned=True), sm(1, is_active=False)),
        (TWO, sm(2, serial="s1")),
        (ONE, sm(2, serial="S1", manufacturer="Acme Cinema")),
        (TWO, sm(1, serial="corrected")),
        (ONE, sm(1, type="PLY")),
    ],
)
def test_the_same_device(now):
    assert pair_devices([(ONE, sm(1))], [now]) == {0: 0}


@pytest.mark.parametrize("serials", [("S1", "S2"), (None, None), ("N/A", "N/A"), ("0000", "0000")])
def test_a_swapped_media_block_is_another_device(serials):
    assert pair_devices([(ONE, sm(1, serial=serials[0]))], [(ONE, sm(2, serial=serials[1]))]) == {}


def test_a_shared_leaf_is_enough_and_a_shared_issuer_is_not():
    old = sm(1, key_infos=keys())
    new = [(ONE, sm(2, key_infos=keys())), (TWO, sm(3, key_infos=old.key_infos))]
    assert pair_devices([(ONE, old)], new) == {1: 0}


def test_two_devices_that_change_places_keep_their_identity():
    a, b = sm(1, identifier=PLACEHOLDER), sm(2, identifier=PLACEHOLDER)
    assert pair_devices([(ONE, a), (TWO, b)], [(ONE, b), (TWO, replace(a, model="new"))]) == {0: 1, 1: 0}


def test_a_placeholder_does_not_join_devices_of_two_types():
    tms = sm(1, type="TMS", identifier=PLACEHOLDER, serial=None)
    assert pair_devices([(Place(), tms)], [(ONE, replace(tms, type="SM"))]) == {}


def test_a_placeholder_does_not_hide_a_swap():
    old, new = (sm(number, identifier=PLACEHOLDER, key_infos=keys()) for number in (1, 2))
    assert pair_devices([(ONE, old)], [(ONE, new)]) == {}


def test_parts_of_one_unit_that_share_a_serial_are_told_apart_by_type():
    old = [(ONE, sm(1, serial="7")), (ONE, sm(2, serial="7", type="PR"))]
    new = [(TWO, sm(3, serial="7", type="PR")), (TWO, sm(4, serial="7"))]
    assert pair_devices(old, new) == {0: 1, 1: 0}


def test_earlier_entries_win_ties_among_thousands():
    twin = sm(1, identifier=PLACEHOLDER, serial=None)
    pairs = pair_devices([(ONE, twin)] * 5000, [(TWO, replace(twin, model="new"))] * 4000)
    assert pairs == {index: index for index in range(4000)}
