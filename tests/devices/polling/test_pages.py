import pytest
from django.template import RequestContext, Template
from django.urls import reverse
from lxml import html

from devices.models import Omb
from devices.tasks import poll_due_ombs
from plumbing.pages import admin_url
from tests import factories
from tests.devices.pki.factory import chain
from tests.devices.polling.booth import thumbprint


def click(client, page, label):
    """Press a button of the page as it was when it was loaded."""
    [button] = html.fromstring(page.text).xpath("//main//button[normalize-space() = $label]", label=label)
    form = next(button.iterancestors("form"))
    return client.post(button.get("formaction") or form.action, dict(form.form_values()), follow=True)


@pytest.fixture
def client(signed_in, editor):
    return signed_in(editor)


def test_an_editor_gives_an_address_polls_and_stops(cinema, client, simulator):
    device, unit = factories.security_manager(cinema), simulator.add(own_key=False, product="<b>OMB</b>")
    add = f"{reverse('admin:devices_omb_add')}?device={device.pk}"
    typed = {"host": "omb:1", "port": unit.port, "interval_minutes": 5}
    assert "with no port" in client.post(add, typed).text
    page = client.post(add, typed | {"host": unit.host}, follow=True)
    assert "Not polled yet" in page.text
    poll_due_ombs()

    assert "A poll is queued" in click(client, page, "Poll now").text
    assert poll_due_ombs() == 1
    assert "&lt;b&gt;OMB" in client.get(admin_url(device.omb)).text

    client.post(admin_url(device.omb, "remove"))
    assert not Omb.objects.exists()


def test_the_add_form_opens_only_for_ones_own_device(client, rival):
    theirs = factories.security_manager(factories.cinema(rival, "theirs", 1))
    for device in (theirs.pk, "nonsense"):
        assert client.get(reverse("admin:devices_omb_add"), {"device": device}).status_code == 404


def test_old_and_new_stand_side_by_side_and_a_click_decides_on_what_was_seen(booth, client):
    old, first = booth.recipient, booth.show(chain())
    stale = client.get(admin_url(booth.poll()))
    left, right = html.fromstring(stale.text).xpath("//*[@class='side-by-side']/div")
    assert thumbprint(old) in left.text_content() and thumbprint(first) in right.text_content()

    second = booth.show(chain())
    booth.poll()
    page = click(client, stale, "Approve")
    assert "not the one that waits" in page.text and booth.recipient == old
    page = click(client, page, "Reject")
    assert "still shows a certificate that was rejected" in page.text
    click(client, click(client, page, "Take the rejection back"), "Approve")
    assert booth.recipient == second


def test_a_viewer_sees_and_cannot_decide(booth, signed_in, viewer):
    shown = booth.show(chain())
    client, omb = signed_in(viewer), booth.poll()
    page = client.get(admin_url(omb)).text
    assert thumbprint(shown) in page and "formaction" not in page and "Poll now" not in page
    assert (
        client.post(admin_url(omb, "approve"), {"certificate_thumbprint": thumbprint(shown)}).status_code
        == 403
    )


def test_the_list_filters_by_state(new_booth, simulator, client):
    healthy, off, swapped = new_booth(), new_booth(), new_booth(chain())
    simulator.switch_off(off.unit)
    poll_due_ombs()

    def listed(**query):
        return {
            omb.pk
            for omb in client.get(reverse("admin:devices_omb_changelist"), query).context["cl"].result_list
        }

    assert listed(state="unreachable") == {off.device.pk}
    assert listed(state="pending") == {swapped.device.pk}
    assert listed(q=healthy.device.serial) == {healthy.device.pk}
    assert len(listed()) == 3


def test_the_panel_is_the_exhibitors_alone(booth, cinema, editor, viewer, booker, rf):
    def panel(user, device):
        request = rf.get("/")
        request.user = user
        template = Template("{% load polling %}{% omb_panel device %}")
        return template.render(RequestContext(request, {"device": device})).strip()

    unpolled = factories.security_manager(cinema)
    assert booth.omb.address in panel(viewer, booth.device)
    assert f"?device={unpolled.pk}" in panel(editor, unpolled)
    assert panel(viewer, unpolled) == panel(booker, unpolled) == panel(booker, booth.device) == ""
