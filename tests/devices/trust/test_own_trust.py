"""A distributor's own roots and policy."""

import pytest
from django.urls import reverse

from accounts.models import AuditEntry, Role
from devices.models.trust import DistributorRoot, TrustPolicy
from plumbing.pages import admin_url
from tests import factories
from tests.calls import results, send, url
from tests.devices.pki.factory import authority
from tests.devices.trust.steps import certified, cinema_of, maker, trust, verdicts
from tests.factories import security_manager, upload
from tests.forms import errors_of, saved, submit, text_of
from tests.kdms.api.test_downloads import files_of

UNTRUSTED, INCOMPLETE = "root-not-trusted", "chain-incomplete"
PAGE, ADD = (f"admin:devices_distributorroot_{name}" for name in ("changelist", "add"))


@pytest.fixture
def mixed(exhibitor):
    """The maker's lone leaf, whose issuers came later; the maker's whole chain; another maker's."""
    return cinema_of(
        exhibitor, "rex", certified("rex1", 1), certified("rex2"), factories.chain_of("SM", "rex3")
    )


@pytest.fixture
def setter(distributor):
    return factories.api_client(distributor, write=True)


def add(client, file):
    return client.post(url("trusted-roots"), {"file": upload(file.pem), "note": "From the maker"})


def test_its_roots_stand_in_place_of_the_operators_for_it_alone(mixed, setter, reader, writer):
    trust(authority().chain.root)
    by_the_operators = [(True, {UNTRUSTED, INCOMPLETE}), (True, {UNTRUSTED}), (True, set())]
    root = add(setter, maker().chain).json()
    assert results(reader, "trusted-roots") == [root]
    assert verdicts(reader, mixed) == [(True, {INCOMPLETE}), (True, set()), (True, {UNTRUSTED})]
    assert verdicts(writer, mixed) == by_the_operators
    send(setter.delete, url("trusted-roots", root["id"]), status=204)
    assert verdicts(reader, mixed) == by_the_operators


@pytest.mark.parametrize(
    ("complete", "trusted", "ready"),
    [
        (True, False, [False, True, True]),
        (False, True, [True, True, False]),
        (True, True, [False, True, False]),
    ],
)
def test_its_policy_decides_what_is_ready_and_handed_out(
    mixed, setter, reader, writer, complete, trusted, ready
):
    add(setter, maker().chain)
    policy = {"requires_complete_chain": complete, "requires_trusted_root": trusted}
    assert send(setter.patch, url("trust-policy"), policy) == policy == reader.get(url("trust-policy")).json()
    assert [each for each, _ in verdicts(reader, mixed)] == ready
    assert [each for each, _ in verdicts(writer, mixed)] == [True] * 3
    chains = [reader.get(url("devices", security_manager(mixed, n), "chain")) for n in "123"]
    assert [each.status_code == 200 for each in chains] == ready
    assert [name.endswith(".pem") for name in sorted(files_of(reader.get(url("downloads/chains"))))] == ready


def test_to_require_a_root_where_none_is_listed_refuses_all(mixed, setter, booker, signed_in):
    send(setter.patch, url("trust-policy"), {"requires_trusted_root": True})
    assert [each for each, _ in verdicts(setter, mixed)] == [False] * 3
    assert "no screen is ready for you" in text_of(signed_in(booker).get(reverse(PAGE)))


def test_a_file_without_one_new_root_is_refused(setter):
    assert "0 roots" in add(setter, certified("1", 1)).json()["file"][0]
    assert add(setter, maker().chain).status_code == 201
    assert "already" in add(setter, maker().chain).json()["file"][0]


def test_an_owner_keeps_them_in_the_browser(mixed, booker, reader, signed_in):
    browser = signed_in(booker)
    assert reverse(PAGE) in browser.get(reverse("admin:settings")).text
    assert "0 roots" in errors_of(submit(browser, reverse(ADD), file=upload(certified("1", 2).pem)))
    saved(submit(browser, reverse(ADD), file=upload(maker().chain.pem), note="<b>Checked</b>"))
    saved(submit(browser, reverse(PAGE), requires_trusted_root="on"))
    assert "<b>Checked</b>" in text_of(browser.get(reverse(PAGE)))
    assert [each for each, _ in verdicts(reader, mixed)] == [True, True, False]
    assert "root that you have listed" in text_of(browser.get(reverse("admin:cinema", args=[mixed.pk])))
    saved(submit(browser, admin_url(DistributorRoot.objects.get(), "remove")))
    assert not DistributorRoot.objects.exists()
    assert AuditEntry.objects.visible_to(booker).filter(action__icontains="trust").count() == 3


def test_nobody_else_changes_them_and_no_other_organisation_sees_them(
    distributor, setter, reader, writer, owner, signed_in
):
    path = url("trusted-roots", add(setter, maker().chain).json()["id"])
    removal = admin_url(DistributorRoot.objects.get(), "remove")
    others = factories.organisation("others", "distributor")
    outsider = factories.api_client(others, write=True)
    assert results(outsider, "trusted-roots") == []
    assert [client.delete(path).status_code for client in (reader, writer, outsider)] == [403, 403, 404]
    assert [client.get(path).status_code for client in (reader, writer, outsider)] == [200, 403, 404]
    send(reader.patch, url("trust-policy"), {"requires_trusted_root": True}, 403)
    colleague = signed_in(factories.user(distributor, Role.VIEWER))
    assert "From the maker" in text_of(colleague.get(reverse(PAGE)))
    for browser in (colleague, signed_in(owner)):
        for page in (reverse(PAGE), reverse(ADD), removal):
            assert browser.post(page, {"requires_trusted_root": "on"}).status_code == 403
    assert signed_in(factories.user(others)).post(removal).status_code == 404
    assert (DistributorRoot.objects.count(), TrustPolicy.objects.count()) == (1, 0)
