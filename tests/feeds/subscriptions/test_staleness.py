"""Those who make keys from a mirrored cinema learn when it has fallen behind."""

from datetime import timedelta
from importlib import import_module

import pytest
from django.db.models import F

from feeds.models import Mirror, Subscription
from feeds.subscriptions.staleness import mirrors_of
from plumbing.pages import admin_url
from tests.calls import results, url
from tests.factories import codes
from tests.feeds.source import next_run
from tests.flmhub.notices.smtp import serving_mail
from tests.flmhub.notices.steps import after
from tests.kdms.api.test_downloads import files_of
from tests.upgrades import todays_apps


@pytest.fixture
def mirrored(source, subscription):
    source.put("a", "a")
    source.put("b", "b")
    next_run(subscription)
    return subscription


def age(**span):
    Mirror.objects.update(agreed_at=F("agreed_at") - timedelta(**span))


def states(reader):
    targets = sorted(results(reader, "kdm-targets"), key=lambda target: target["facility_id"])
    for target in targets:
        assert ("mirror-stale" in codes(target["findings"])) == (target["mirror"]["state"] != "current")
    return [target["mirror"]["state"] for target in targets]


def test_a_failing_list_shows_in_targets_zips_and_gauges_until_it_mends(
    mirrored, source, reader, client, settings
):
    assert states(reader) == ["current"] * 2
    agreed = set(Mirror.objects.values_list("agreed_at"))
    source.answers["/"] = 500, {}, b""
    next_run(mirrored)
    assert (states(reader), set(Mirror.objects.values_list("agreed_at"))) == (["failing"] * 2, agreed)
    assert "127.0.0.1" not in reader.get(url("kdm-targets")).text
    assert sum(name.endswith(".stale.txt") for name in files_of(reader.get(url("downloads/chains")))) == 2
    settings.METRICS_TOKEN = "right"
    lines = client.get("/metrics", headers={"Authorization": "Bearer right"}).text.splitlines()
    assert 'flmhub_mirrors{state="failing"} 2' in lines
    assert f"flmhub_mirror_oldest_agreement_timestamp_seconds {int(min(agreed)[0].timestamp())}" in lines
    source.answers.clear()
    age(days=3)
    next_run(mirrored)
    assert states(reader) == ["current"] * 2


@pytest.mark.parametrize("fault", ["flm", "entry"])
def test_one_cinema_fails_in_a_feed_that_works(mirrored, source, reader, fault):
    source.put("b", "c")
    if fault == "flm":
        source.answers["/b"] = 200, {}, b"<broken"
    else:
        source.answers["/"] = 200, {}, source.site_list().replace(b"00:00:03", b"never")
    before = Mirror.objects.get(identifier__endswith=":b").agreed_at
    next_run(mirrored)
    assert states(reader) == ["current", "failing"]
    assert Mirror.objects.get(identifier__endswith=":b").agreed_at == before
    source.answers.clear()
    next_run(mirrored)
    assert states(reader) == ["current"] * 2


def test_checks_that_do_not_happen_and_a_list_that_lost_everything(mirrored, source, reader):
    age(hours=1)
    assert states(reader) == ["overdue"] * 2
    source.sites.clear()
    next_run(mirrored)
    assert states(reader) == ["failing"] * 2
    Subscription.objects.update(is_active=False)
    assert states(reader) == ["paused"] * 2


def test_a_cinema_that_is_not_mirrored_costs_no_query(cinema, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert mirrors_of([cinema]) == {}


def test_the_owner_is_mailed_once_for_each_outage(mirrored, source, owner, editor, settings):
    with serving_mail(settings) as smtp:
        for _outage in range(2):
            source.answers["/"] = 500, {}, b""
            next_run(mirrored)
            assert after(smtp) == []
            age(hours=2)
            [mail] = after(smtp)
            assert mail["To"] == owner.email
            assert (
                "2 cinemas no longer follow" in mail.get_content()
                and admin_url(mirrored) in mail.get_content()
            )
            next_run(mirrored)
            assert after(smtp) == []
            source.answers.clear()
            next_run(mirrored)
            assert after(smtp) == []


def test_the_owner_is_mailed_of_a_cinema_that_never_arrives(source, subscription, owner, settings):
    source.put("a")
    source.answers["/a"] = 200, {}, b"<broken"
    with serving_mail(settings) as smtp:
        assert [len(next_run(subscription) and after(smtp)) for _ in range(4)] == [0, 0, 1, 0]


def test_the_upgrade_dates_a_mirror_by_its_last_clean_run(mirrored):
    Mirror.objects.update(agreed_at=None)
    import_module("flm_export.migrations.0002_mirror_agreed_at").date_by_last_clean_run(todays_apps, None)
    assert {row.agreed_at for row in Mirror.objects.all()} == {mirrored.runs.get().started_at}
