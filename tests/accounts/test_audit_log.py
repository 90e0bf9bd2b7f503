from accounts.models import AuditEntry
from plumbing.pages import admin_url
from tests import factories
from tests.forms import saved, submit, text_of

LOG = "/admin/accounts/auditentry/"


def test_an_owner_reads_its_own_log_as_text(owner, viewer, rival, signed_in):
    booth = factories.cinema(owner.organisation, screens=1, name="<b>Booth</b>")
    factories.token(rival)
    browser = signed_in(owner)
    saved(submit(browser, admin_url(viewer), only=booth.pk, role="editor"))
    log = text_of(browser.get(LOG))
    assert f"Changed the member {viewer} (editor of <b>Booth</b>)" in log
    assert "Created token" not in log


def test_an_editor_cannot_read_it_and_nobody_changes_it(editor, operator, signed_in):
    factories.token(editor.organisation)
    assert signed_in(editor).get(LOG).status_code == 403
    entry = AuditEntry.objects.get()
    for page in (f"{LOG}add/", admin_url(entry), admin_url(entry, "delete")):
        assert signed_in(operator).post(page, {"post": "yes", "action": "nothing"}).status_code == 403
