import io
import zipfile
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from devices.models import BlockedCertificate
from devices.pki.chains import Chain
from devices.pki.issuing import Authority, random_public_key
from devices.readiness import Judge, State, assess, current_suites
from facilities.sharing import share
from flmcore.findings import has_errors
from tests import factories
from tests.devices.pki.factory import authority, chain
from tests.factories import auditorium_record, codes, device_record, upload
from tests.forms import saved, submit, text_of

NOW = timezone.now()
DAY = timedelta(days=1)


def expired(name="SM.OLD-1"):
    return chain(name, not_before=NOW - 900 * DAY, not_after=NOW - DAY)


def badly_signed():
    leaf, *issuers = chain().ders
    return Chain((leaf[:-1] + bytes([leaf[-1] ^ 1]), *issuers))


def with_expired_stray():
    stray = Authority.create("stray.example", not_before=NOW - 900 * DAY, not_after=NOW - DAY)
    return Chain((*chain().ders, stray.chain.ders[-1]))


def sm(*chains, **fields):
    return [device_record(chains=chains, **fields)]


CASES = {
    "sound": (lambda: sm(chain()), True, set()),
    "a stray in the file": (lambda: sm(with_expired_stray()), True, None),
    "no SM": (lambda: [device_record("PR")], False, {"no-security-manager"}),
    "SM out of service": (lambda: sm(chain(), is_active=False), False, {"no-security-manager"}),
    "SM of another scope": (lambda: sm(chain(), type_scope="urn:other"), False, {"no-security-manager"}),
    "no certificate": (sm, False, {"no-certificate"}),
    "unreadable": (lambda: sm(Chain((chain().ders[0][:500],))), False, {"certificate-unreadable"}),
    "SMS is not SM": (lambda: sm(chain("SMS.A-1")), False, {"certificate-no-sm-role"}),
    "a CA": (lambda: sm(authority().chain), False, None),
    "bad signature": (lambda: sm(badly_signed()), False, {"certificate-bad-signature"}),
    "expired": (lambda: sm(expired()), False, {"certificate-expired"}),
    "not yet valid": (lambda: sm(chain(not_before=NOW + DAY)), False, {"certificate-not-yet-valid"}),
    "expiring": (lambda: sm(chain(not_after=NOW + 80 * DAY)), True, {"certificate-expiring"}),
    "SHA-1": (lambda: sm(chain(hash="sha1")), True, {"certificate-sha1"}),
    "lone leaf": (lambda: sm(Chain(chain().ders[:1])), True, {"chain-incomplete"}),
    "wrong identifier": (
        lambda: sm(chain(), identifier=chain().leaf.public_key_thumbprint, identifier_type="CertThumbprint"),
        True,
        {"identifier-mismatch"},
    ),
    "expired projector": (
        lambda: [*sm(chain()), device_record("PR", chains=[expired("PR.OLD-1")])],
        True,
        {"certificate-expired"},
    ),
}


def first(actor, now=None):
    """The first suite's readiness, having checked that the database's filter says the same."""
    suites = current_suites(actor).order_by("id")
    judge = Judge(actor, now or timezone.now())
    state = assess(list(suites), judge)[0]
    assert [each for each in State if suites.filter(judge.suites(each), pk=state.suite.pk)] == [state.state]
    assert state.ready != has_errors(state.findings)
    return state


@pytest.mark.parametrize(("devices", "ready", "expected"), CASES.values(), ids=CASES)
def test_each_trouble_has_its_finding(exhibitor, editor, signed_in, devices, ready, expected):
    facility = factories.cinema(exhibitor, auditoriums=(auditorium_record(1, *devices()),))
    state = first(editor)
    assert state.ready == ready
    assert expected is None or codes(state.findings) == expected
    page = text_of(signed_in(editor).get(reverse("admin:cinema", args=[facility.pk])))
    assert all(finding.message in page for finding in state.findings)


def test_readiness_follows_the_date_with_no_write(cinema, editor):
    assert first(editor).ready
    assert codes(first(editor, NOW + 4000 * DAY).findings) == {"certificate-expired"}


def test_no_time_zone_is_a_warning(exhibitor, editor):
    factories.cinema(exhibitor, time_zone=None)
    assert (first(editor).ready, codes(first(editor).findings)) == (True, {"no-time-zone"})


@pytest.mark.parametrize("member", [0, 1, 2])
@pytest.mark.parametrize("kind", ["certificate_thumbprint", "public_key_thumbprint"])
def test_blocking_any_member_stops_the_suite(cinema, editor, member, kind):
    blocked = factories.chain_of("SM", "odeum-S1").certificates[member]
    BlockedCertificate.objects.create(thumbprint=getattr(blocked, kind), reason="Stolen")
    assert (first(editor).ready, codes(first(editor).findings)) == (False, {"certificate-blocked"})


def test_an_unlisted_root_warns_once_any_is_listed(cinema, editor, operator, signed_in):
    url = reverse("admin:devices_trustedroot_add")
    other = authority("other.example").certify(random_public_key(), "SM.X-1")
    saved(submit(signed_in(operator), url, file=upload(other.pem)))
    assert (first(editor).ready, codes(first(editor).findings)) == (True, {"root-not-trusted"})
    saved(submit(signed_in(operator), url, file=upload(authority().chain.pem)))
    assert first(editor).findings == []


def test_a_key_in_two_suites_warns_only_those_who_see_both(cinema, exhibitor, editor):
    twin = device_record("SM", "odeum-S1")
    factories.cinema(exhibitor, "annex", auditoriums=(auditorium_record(7, twin),))
    [finding] = first(editor).findings
    assert (finding.code, "Annex, auditorium 7" in finding.message) == ("key-in-another-suite", True)

    narrow = factories.organisation("narrow", "distributor")
    share(exhibitor, narrow, cinema, factories.TESTS)
    assert first(factories.user(narrow)).findings == []


def test_a_blocked_chain_is_not_handed_out_in_bulk(cinema, reader):
    stolen = factories.chain_of("SM", "odeum-S1").leaf
    BlockedCertificate.objects.create(thumbprint=stolen.public_key_thumbprint, reason="Stolen")
    names = zipfile.ZipFile(io.BytesIO(b"".join(reader.get("/api/v1/downloads/chains/")))).namelist()
    assert [name.partition(".")[2] for name in names] == ["missing.txt", "pem"]
