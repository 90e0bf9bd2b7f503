import json
from dataclasses import fields, is_dataclass, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from flm_export.formats.st430_16 import read_flm
from flm_export.merging.differences import differences, overlaps
from tests.devices.pki import factory
from tests.flm_export.formats.files import SM_ID, device, flm, key_info, sm_chain
from tests.flm_export.formats.strategies import generate_flm

MOVE_OUT = [
    ("<SuiteList><Suite>", "<NonSecurityDeviceList>"),
    ("</Suite></SuiteList>", "</NonSecurityDeviceList>"),
]


def facility(*changes):
    return read_flm(flm(*changes)).document.facility


def after(*changes):
    return differences(facility(), facility(*changes))


@pytest.mark.parametrize(
    ("old", "new", "sentence", "affects_keys"),
    [
        (">120<", ">140<", "Auditorium 3: seating capacity changed from 120 to 140", False),
        (">true<", ">false<", "Auditorium 3, SM 1001 (Acme IMB): in service changed from yes to no", True),
        (">4K<", ">2K<", "Auditorium 3, SM 1001 (Acme IMB): resolution changed from 4K to 2K", False),
        ("</Suite>", f"{device()}</Suite>", "Auditorium 3: PR S2 added (Acme M)", True),
        ("Lille", "Lyon", "Physical address: city changed from Lille to Lyon", False),
        (
            "</Contact>",
            "<Type>Chief</Type></Contact>",
            "Contact Booth: type changed from not given to Chief",
            False,
        ),
    ],
    ids=lambda value: str(value)[:24],
)
def test_sentences(old, new, sentence, affects_keys):
    assert [(str(each), each.affects_keys) for each in after((old, new))] == [(sentence, affects_keys)]


def test_json():
    assert after((">120<", ">140<"))[0].as_json() == {
        "text": "Auditorium 3: seating capacity changed from 120 to 140",
        "kind": "changed",
        "where": "Auditorium 3",
        "what": "seating capacity",
        "old": "120",
        "new": "140",
        "affects_keys": False,
    }


def test_a_move_and_a_swap():
    assert [(each.kind, each.what, each.affects_keys) for each in after(*MOVE_OUT)] == [
        ("removed", "suite 1", False),
        ("moved", "SM 1001 (Acme IMB)", True),
    ]
    chain = (key_info(sm_chain().ders), key_info(factory.chain().ders))
    swap = after((">1001<", ">1002<"), (SM_ID, SM_ID[:-1] + "9"), chain)
    assert [(each.kind, each.what) for each in swap] == [("removed", "SM 1001"), ("added", "SM 1002")]


def test_a_change_of_key_is_said_to_be_one():
    other = factory.chain("SM.Other")
    [change] = after((key_info(sm_chain().ders), key_info(other.ders)))
    assert (change.what, change.affects_keys) == ("key and certificate", True)
    leaf = other.leaf
    assert (
        change.new
        == f"SM.Other (thumbprint {leaf.certificate_thumbprint}, expires {leaf.not_after:%Y-%m-%d})"
    )


def test_a_renewal_is_not_a_change_of_key():
    renewed = factory.authority().certify(sm_chain().leaf.rsa_key.public_key(), "SM.Renewed")
    [change] = after((key_info(sm_chain().ders), key_info(renewed.ders)))
    assert (change.what, change.affects_keys) == ("certificate for the same key", True)


@pytest.mark.parametrize("change", [("secret", "secret2"), ("@example.com/kdm", "@example.org/kdm")])
def test_passwords_are_masked(change):
    found = after(change)
    assert found
    assert "secret" not in json.dumps([(str(each), each.as_json(), each.path) for each in found])


def test_a_new_facility_is_summed_up():
    cinema, screen = map(str, differences(None, facility()))
    assert cinema.startswith("Facility: Cinéma Rex added (time zone: Europe/Paris; circuit: Lumen;")
    assert screen.startswith("Facility: auditorium 3 added (SM 1001 (Acme IMB);")
    assert screen.endswith("seating capacity: 120)")


def test_overlaps():
    [seats], [width], [resolution] = after((">120<", ">1<")), after((">12<", ">1<")), after((">4K<", ">2K<"))
    renamed = after((">3<", ">4<"))
    assert overlaps(seats, after((">120<", ">2<"))[0])
    assert not overlaps(seats, width)
    assert any(overlaps(seats.path, each.path) for each in renamed)
    assert not any(overlaps(resolution, each) for each in renamed)


def variations(value):
    """Everything that differs from the value in one field, one member, or the order of one list."""
    if is_dataclass(value):
        for field in fields(value):
            yield from (replace(value, **{field.name: v}) for v in variations(getattr(value, field.name)))
    elif isinstance(value, tuple):
        if value:
            yield from (value[1:], value[::-1], (*value, value[0]))
            yield from ((first, *value[1:]) for first in variations(value[0]))
    elif isinstance(value, int):
        yield (not value) if isinstance(value, bool) else value + 1
    else:
        yield value + value[:1] if value else "x"


@settings(max_examples=4)
@given(st.randoms(use_true_random=True))
def test_there_are_differences_exactly_when_the_facilities_differ(rng):
    old = read_flm(generate_flm(rng, fullness=0.8)).document.facility
    assert differences(old, replace(old)) == []
    for new in variations(old):
        assert bool(differences(old, new)) == bool(differences(new, old)) == (old != new)
