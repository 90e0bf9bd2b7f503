from datetime import UTC, datetime
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from devices.pki.certificates import is_issued_by, load_certificate
from devices.pki.chains import MOST_CERTIFICATES, Chain, arrange, complete, pick_recipient
from devices.pki.issuing import random_public_key
from flmcore.findings import Refused
from tests.devices.pki import factory
from tests.devices.pki.tampering import forged, reissued, set_field, spare_key

A, B = factory.chain("SM.A-01"), factory.chain("SM.B-02")
OTHER = factory.authority("other.example.com").certify(random_public_key(), "SM.C-03")
LEAF, ISSUER, ROOT = A.ders
BROKEN = ISSUER[:400]


def issued_by(der, issuer, key):
    """The same subject and key, certified by another CA."""
    names = load_certificate(issuer).signed_bytes

    def change(body):
        body["issuer"] = type(body).load(names)["subject"]
        body["extensions"] = [e for e in body["extensions"] if "authority" not in e["extn_id"].native]

    return reissued(der, change, key)


LOOP = issued_by(ROOT, ISSUER, factory.authority().key)
CROSSED = issued_by(ROOT, OTHER.ders[1], factory.authority("other.example.com").key)
POOL = [*A.ders, B.ders[0], *OTHER.ders, BROKEN, b"", LOOP, CROSSED, *map(forged, A.ders)]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_any_order_and_grouping(order):
    ders = [A.ders[place] for place in order]
    assert arrange([ders]) == arrange([[der] for der in ders]) == arrange([ders[:1], ders, ders]) == [A]


def test_several_leaves_share_issuers_in_order_of_appearance():
    assert arrange([[ROOT, B.ders[0], *OTHER.ders], [LEAF, ISSUER]]) == [B, OTHER, A]


def test_damaged_issuer_keeps_its_place():
    [chain] = arrange([[ROOT, BROKEN, LEAF]])
    assert chain.ders == (LEAF, BROKEN, ROOT)
    assert (chain.is_complete, chain.root) == (False, None)
    assert chain.pem == A.leaf.pem + A.root.pem


def test_damaged_leaf_keeps_its_issuers_beside_a_sound_chain():
    sound, broken = arrange([B.ders, [ROOT, ISSUER, LEAF[:400]]])
    assert (sound, broken.ders, broken.leaf) == (B, (LEAF[:400], ISSUER, ROOT), None)


def test_authorities_alone_make_one_chain():
    assert arrange([[ROOT], [ISSUER]]) == [Chain((ISSUER, ROOT))]


def test_bad_signature_stays_linked_but_proves_no_root():
    [chain] = arrange([[forged(LEAF)], [ROOT], [ISSUER]])
    assert (chain.ders, chain.root) == ((forged(LEAF), ISSUER, ROOT), None)


def test_a_root_that_only_came_along_is_not_the_root():
    [chain] = arrange([[OTHER.ders[2], *A.ders]])
    assert (chain.root, chain.path) == (A.root, A.certificates)
    assert Chain((LEAF, ISSUER, OTHER.ders[2])).root is None


def test_loop_ends():
    [chain] = arrange([[LOOP, ISSUER, LEAF]])
    assert (chain.ders, chain.is_complete) == ((LEAF, ISSUER, LOOP), False)


def test_each_leaf_keeps_the_issuer_it_came_with():
    crossed = Chain((B.ders[0], forged(ISSUER), ROOT))
    assert arrange([A.ders, crossed.ders]) == [A, crossed]


@settings(max_examples=500)
@given(st.lists(st.lists(st.sampled_from(POOL), max_size=7), max_size=5))
def test_arranging_loses_nothing_and_is_idempotent(groups):
    chains = arrange(groups)
    assert {der for chain in chains for der in chain.ders} == {der for group in groups for der in group}
    assert arrange([chain.ders for chain in chains]) == chains


def test_thousands_of_certificates_are_refused():
    with pytest.raises(Refused, match=f"more than {MOST_CERTIFICATES}"):
        arrange([[LEAF[:-2] + number.to_bytes(2) for number in range(5000)]])


def test_namesakes_cost_few_signature_checks():
    ders = [der[:-1] + bytes([number]) for der in (LEAF, ISSUER) for number in range(100)]
    is_issued_by.cache_clear()
    assert len(arrange([ders])) == 100
    assert is_issued_by.cache_info().misses < 10 * len(ders)


def test_completing_skips_a_namesake_with_another_key():
    other_key = load_certificate(OTHER.ders[1]).signed_bytes

    def swap_key(body):
        body["subject_public_key_info"] = type(body).load(other_key)["subject_public_key_info"]

    namesake = load_certificate(reissued(ISSUER, swap_key, spare_key()))
    lone = Chain((LEAF,))
    assert complete(lone, lambda _: [namesake, *OTHER.certificates]) == lone
    assert complete(lone, lambda _: [namesake, *A.certificates]) == A


def test_completing_needs_the_ca_flag():
    no_ca = load_certificate(reissued(ISSUER, set_field("extensions", None), spare_key()))
    assert is_issued_by(A.leaf, no_ca)
    assert complete(Chain((LEAF,)), lambda _: [no_ca]).ders == (LEAF,)


def test_completing_bridges_a_gap_and_keeps_the_damaged_bytes():
    chain = complete(Chain((LEAF, BROKEN, ROOT)), lambda _: A.certificates)
    assert (chain.ders, chain.root) == ((LEAF, ISSUER, BROKEN, ROOT), A.root)


def test_recipient_is_chosen_by_role_then_hash_then_validity_then_expiry():
    def chain(name, start, end, **kwargs):
        not_before, not_after = (datetime(year, 1, 1, tzinfo=UTC) for year in (start, end))
        return factory.chain(name, not_before=not_before, not_after=not_after, **kwargs)

    now = datetime(2025, 1, 1, tzinfo=UTC)
    ranked = [
        chain("SM.X", 2020, 2035),
        chain("SM.X", 2020, 2030),
        chain("SM.X", 2030, 2045),
        chain("SM.X", 2020, 2050, hash="sha1"),
        chain("SMS.X", 2020, 2055),
        Chain((ISSUER, ROOT)),
        Chain((BROKEN,)),
    ]
    for place, best in enumerate(ranked):
        assert pick_recipient(ranked[place:], now) == pick_recipient(ranked[place:][::-1], now) == best
    assert pick_recipient([], now) is None
    twins = [chain("SM.X", 2020, 2030) for _ in range(2)]
    assert pick_recipient(twins, now) == pick_recipient(twins[::-1], now)
