"""A chain that is cut short is judged by the issuers that the hub knows."""

from importlib import import_module
from itertools import permutations

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from devices.keyring import store_certificates
from devices.models import Certificate
from devices.models.trust import Ancestor
from devices.pki.chains import Chain
from devices.pki.files import read_certificates
from devices.pki.issuing import generate_key, sign
from devices.trust import Trust
from facilities.models import Facility
from plumbing.pages import admin_url
from tests.calls import results, url
from tests.devices.pki.factory import authority
from tests.devices.trust.steps import announcements, block, certified, cinema_of, maker, trust, verdicts
from tests.factories import codes, import_bytes, latest, security_manager, upload
from tests.forms import saved, text_of

BLOCKED, UNTRUSTED, INCOMPLETE = "certificate-blocked", "root-not-trusted", "chain-incomplete"


@pytest.mark.parametrize("way", ["api", "browser", "command"])
def test_a_blocked_issuer_stops_a_lone_leaf_whichever_came_first(
    way, exhibitor, writer, reader, editor, operator, signed_in, tmp_path
):
    cinema = cinema_of(exhibitor, "A100", None, None)
    booth, desk = signed_in(editor), signed_in(operator)

    def give(screen, chain):
        device = security_manager(cinema, screen)
        if way == "api":
            assert (
                writer.post(url("devices", device, "certificates"), {"file": upload(chain.pem)}).status_code
                == 201
            )
        elif way == "browser":
            saved(booth.post(admin_url(device, "upload"), {"file": upload(chain.pem)}))
        else:
            (tmp_path / "unit.pem").write_text(chain.pem)
            call_command("import_files", tmp_path / "unit.pem", "--org", exhibitor.slug)

    lone, whole, issuer = certified("A1001", 1), certified("A1002"), maker().chain.leaf
    root_page, block_page = (
        reverse(f"admin:devices_{name}_add") for name in ("trustedroot", "blockedcertificate")
    )
    steps = [
        lambda: give("1", lone),
        lambda: give("2", whole),
        lambda: saved(desk.post(root_page, {"file": upload(authority().chain.pem)})),
        lambda: saved(
            desk.post(block_page, {"thumbprint": issuer.certificate_thumbprint, "reason": "Stolen"})
        ),
    ]
    orders = list(permutations(steps))
    for order in orders if way == "api" else (orders[0], orders[-1]):
        with transaction.atomic():
            for step in order:
                step()
            found = [(ready, each - {INCOMPLETE}) for ready, each in verdicts(reader, cinema)]
            assert found == [(False, {BLOCKED, UNTRUSTED})] * 2
            transaction.set_rollback(True)


@pytest.mark.parametrize("members", [1, 2])
def test_a_key_known_only_by_its_thumbprint_blocks_what_names_it(exhibitor, reader, members):
    cinema = cinema_of(exhibitor, "rex", certified("rex1", members))
    missing = maker().chain.certificates[members - 1]
    block(missing.public_key_thumbprint)
    assert verdicts(reader, cinema) == [(False, {BLOCKED, INCOMPLETE})]
    assert missing.common_name in results(reader, "kdm-targets")[0]["findings"][0]["message"]


def test_a_late_issuer_is_announced_and_changes_no_flm(exhibitor, rival, reader):
    cinema = cinema_of(exhibitor, "rex", certified("rex1", 1))
    before = latest(cinema).xml
    with announcements() as heard:
        block(maker().chain.root.certificate_thumbprint)
        store_certificates(maker().chain.ders[:1])
        assert (heard, verdicts(reader, cinema)) == ([], [(True, {INCOMPLETE})])
        cinema_of(rival, "roxy", certified("roxy1"))
    assert heard == [{cinema.pk: ["1"]}]
    assert (verdicts(reader, cinema), latest(cinema).xml) == ([(False, {BLOCKED, INCOMPLETE})], before)


def test_only_signatures_lead_to_a_trusted_root(exhibitor, reader):
    forged = Chain((sign(certified("rex2").leaf.signed_bytes, generate_key()),))
    cinema = cinema_of(exhibitor, "rex", certified("rex1", 1), forged)
    trust(maker().chain.root)
    assert verdicts(reader, cinema) == [(True, {UNTRUSTED, INCOMPLETE})] * 2
    store_certificates(maker().chain.ders)
    assert verdicts(reader, cinema) == [(True, {INCOMPLETE}), (True, {UNTRUSTED, INCOMPLETE})]


def test_a_chain_that_no_device_holds_is_judged_alike(db):
    store_certificates(maker().chain.ders)
    block(maker().chain.root.certificate_thumbprint)
    assert BLOCKED in codes(Trust.load().findings_of_chain(certified("1", 1), timezone.now()))


def test_an_issuer_stored_unseen_at_the_same_moment_counts_after_the_commit(
    exhibitor, reader, django_capture_on_commit_callbacks
):
    block(maker().chain.leaf.certificate_thumbprint)
    with django_capture_on_commit_callbacks(execute=True):
        cinema = cinema_of(exhibitor, "rex", certified("rex1", 1))
        Certificate.from_der(maker().chain.ders[0]).save()
    assert verdicts(reader, cinema) == [(False, {BLOCKED, INCOMPLETE})]


def test_the_upgrade_traces_what_is_on_file(exhibitor, reader):
    cinema = cinema_of(exhibitor, "rex", certified("rex1", 1))
    store_certificates(maker().chain.ders)
    block(maker().chain.leaf.certificate_thumbprint)
    Ancestor.objects.all().delete()
    import_module("devices.migrations.0003_trace_lone_leaves").trace(apps, None)
    assert verdicts(reader, cinema) == [(False, {BLOCKED, INCOMPLETE})]


@pytest.mark.parametrize("route", ["kdm-targets", "devices"])
def test_more_lone_leaves_cost_no_more_queries(exhibitor, reader, route):
    trust(maker().chain.root)
    counts = []
    for key in ("a", "b", "c"):
        cinema_of(exhibitor, key, certified(f"{key}1", 1), certified(f"{key}2", 1))
        with CaptureQueriesContext(connection) as queries:
            results(reader, route)
        counts.append(len(queries))
    assert counts[1] == counts[2]


@pytest.mark.samples
def test_the_sample_files(samples, exhibitor, writer, reader, booker, signed_in):
    folder = samples.parent / "cases" / "keys"
    cinema = Facility.objects.get(pk=import_bytes(exhibitor, (folder / "00-cinema.xml").read_bytes()).id)
    for screen, name in (("3", "06-lone-leaf-1003.pem"), ("4", "06-same-ca-chain-1004.pem")):
        writer.post(
            url("devices", security_manager(cinema, screen), "certificates"),
            {"file": upload((folder / name).read_bytes())},
        )
    trust(read_certificates(upload((folder / "06-trusted-root.pem").read_bytes())).chains[0].root)
    block(Certificate.objects.get(common_name=".intermediate.maker-b").certificate_thumbprint)
    [target] = results(reader, "kdm-targets", auditorium="3")
    assert not target["ready"] and codes(target["findings"]) >= {BLOCKED, UNTRUSTED}
    page = signed_in(booker).get(admin_url(security_manager(cinema, "3")))
    assert "has blocked .intermediate.maker-b" in text_of(page)
