from accounts.models import Role
from kdms.models import FiledKdm
from tests import factories
from tests.factories import upload
from tests.kdms.checks.files import CPL, in_days, kdm, zipped
from tests.kdms.register.steps import ONE, TWO, file
from tests.kdms.register.test_fit import swap

LIST = "/admin/kdms/filedkdm/"


def test_filing_and_withdrawing(cinema, distributor, viewer, operator, owner, signed_in):
    client = signed_in(factories.user(distributor, Role.EDITOR))
    text = client.post(f"{LIST}add/", {"file": upload(zipped({"a": kdm(ONE), "b": b"%PDF"}))}).text
    assert "1 filed, 0 on file already, 1 refused." in text
    assert ("Été &lt;b&gt;" in text, "This is a PDF" in text) == (True, True)
    assert [signed_in(user).get(f"{LIST}add/").status_code for user in (viewer, operator)] == [403, 403]
    url = f"{LIST}{FiledKdm.objects.get().pk}/withdraw/"
    assert (signed_in(owner).post(url).status_code, client.post(url).status_code) == (403, 302)
    assert not FiledKdm.objects.exists()


def test_the_list_leads_to_the_stale_ones(cinema, distributor, viewer, signed_in):
    file(distributor, kdm(ONE, title="Alpha"))
    file(distributor, kdm(TWO, title="Beta"))
    client = signed_in(viewer)

    def shown(**query):
        text = client.get(LIST, query).text
        return [word for word in ("Alpha<", "Beta<", "Show the stale ones") if word in text]

    assert shown() == shown(q=CPL) == shown(facility=cinema.pk) == ["Alpha<", "Beta<"]
    swap(cinema)
    assert shown(q="alp") == ["Alpha<", "Show the stale ones"]
    assert (shown(match="retired"), shown(match="current"), shown(match="ended")) == (
        ["Alpha<"],
        ["Beta<"],
        [],
    )
    assert shown(facility="x") == shown(match="x") == shown(q="\0") == []


def test_a_kdm_for_next_week_is_no_cause_for_alarm(cinema, distributor, viewer, signed_in):
    file(distributor, kdm(ONE, opens=in_days(3)))
    text = signed_in(viewer).get(LIST).text
    assert ("Fits, opens later" in text, "with warnings" in text) == (True, False)
