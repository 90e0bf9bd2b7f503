from accounts.models import Token
from facilities import transfers
from facilities.models import Share
from facilities.sharing import share
from kdms.models import FiledKdm
from kdms.tasks import tidy_register
from tests import factories
from tests.factories import TESTS, api_client, auditorium_record, chain_of, codes, device_record
from tests.kdms.checks.files import kdm, zipped
from tests.kdms.register.steps import ONE, URL, file, listed, post
from tests.kdms.register.test_fit import fits, swap

CURRENT, STALE, UNKNOWN = [("current", "1")], [("retired", "1")], [("none", None)]


def with_the_same_unit(organisation):
    room = auditorium_record("9", device_record("SM", "odeum-S1"))
    return factories.cinema(organisation, "rex", auditoriums=(room,))


def test_two_who_file_one_kdm_learn_nothing_of_each_other(exhibitor, cinema, filer, writer):
    other = factories.organisation("southlight", "distributor")
    share(exhibitor, other, None, TESTS)
    data, client = kdm(ONE), api_client(other, write=True)
    first, second = post(filer, data), post(client, data)
    assert (second.status_code, second.json()["results"][0]["findings"]) == (201, [])
    assert client.get(f"{URL}{first.json()['results'][0]['id']}/file/").status_code == 404
    assert (listed(client), listed(writer)) == (CURRENT, CURRENT * 2)


def test_a_distributor_does_not_see_what_the_exhibitor_filed(exhibitor, cinema, filer):
    file(exhibitor, kdm(ONE))
    assert (listed(filer), fits(Share.objects.get().distributor)) == ([], {})


def test_an_outsider_gets_no_hint_and_reaches_nobody(exhibitor, rival, writer):
    for outsider in (rival, factories.organisation("stranger", "distributor")):
        client = api_client(outsider, write=True)
        data = zipped({"exact": kdm(ONE), "near": kdm(ONE, (f">{ONE.leaf.serial_number}<", ">5<"))})
        before = post(client, data).json()
        factories.cinema(exhibitor)
        assert post(client, data).json() == before
        assert (listed(client), listed(writer)) == (UNKNOWN * 2, [])


def test_a_kdm_finds_a_screen_that_comes_later(exhibitor, distributor, filer, writer):
    row = file(distributor, kdm(ONE))
    assert (listed(filer), listed(writer)) == (UNKNOWN, [])
    cinema = factories.cinema(exhibitor)
    assert (listed(filer), listed(writer), fits(distributor)) == (CURRENT, CURRENT, {"1": [(True, True)]})
    tidy_register()
    row.refresh_from_db()
    assert (row.exhibitor, row.suite.auditorium.facility) == (exhibitor, cinema)


def test_after_a_share_is_revoked_the_cinema_keeps_its_keys(cinema, distributor, filer, writer):
    file(distributor, kdm(ONE))
    Share.objects.all().delete()
    assert (listed(filer), listed(writer), fits(distributor)) == (UNKNOWN, CURRENT, {})
    swap(cinema)
    assert (listed(filer), listed(writer), listed(filer, facility=cinema.pk)) == (UNKNOWN, STALE, [])


def test_filing_anothers_certificate_draws_none_of_its_kdms(exhibitor, rival, distributor, filer, writer):
    share(rival, distributor, None, TESTS)
    file(distributor, kdm(ONE))
    factories.cinema(exhibitor)
    with_the_same_unit(rival)
    file(distributor, kdm(ONE))
    for _ in range(2):
        assert (listed(filer), listed(writer), listed(api_client(rival))) == (CURRENT * 2, CURRENT * 2, [])
        tidy_register()


def test_a_sold_unit_takes_no_kdm_along(cinema, rival, distributor, filer, writer):
    share(rival, distributor, None, TESTS)
    file(distributor, kdm(ONE))
    swap(cinema)
    with_the_same_unit(rival)
    assert (listed(filer), listed(writer), listed(api_client(rival))) == (STALE, STALE, [])
    assert fits(distributor) == {"1": [(False, False)]}


def test_a_sold_cinema_does(cinema, owner, rival, distributor, writer):
    file(distributor, kdm(ONE))
    transfers.accept(transfers.offer(cinema, rival.slug, owner), factories.user(rival))
    assert (listed(writer), listed(api_client(rival))) == ([], CURRENT)


def test_a_limited_token_sees_and_files_for_its_cinemas_alone(exhibitor, cinema, distributor):
    factories.cinema(exhibitor, "rex", 1)
    client, elsewhere = api_client(exhibitor, write=True), kdm(chain_of("SM", "rex-S1"))
    Token.objects.update(cinemas=[str(cinema.pk)])
    file(distributor, elsewhere)
    file(exhibitor, elsewhere)
    rows = post(client, zipped({"a": kdm(ONE), "b": elsewhere})).json()["results"]
    assert [(row["id"] is None, codes(row["findings"])) for row in rows] == [
        (False, set()),
        (True, {"kdm-not-filed"}),
    ]
    assert (listed(client), FiledKdm.objects.count()) == (CURRENT, 3)
