"""Getting a secret link to a person: by mail if that works, and otherwise through whoever asked for it."""

from collections.abc import Callable

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from plumbing.mail import MailFailed, public_link
from plumbing.pages import render_page


def mailed(request: HttpRequest, address: str, send: Callable[[], None]) -> bool:
    """Call this outside any transaction: a slow mail server must hold no lock."""
    if not settings.SENDS_EMAIL:
        return False
    try:
        send()
    except MailFailed:
        messages.warning(request, _("The mail could not be sent. The hub’s log tells the operator why."))
        return False
    messages.success(request, _("The link was mailed to %(address)s.") % {"address": address})
    return True


def link_page(request: HttpRequest, address: str, path: str, *, note: object, back: str) -> HttpResponse:
    # In the answer itself: a message would put the secret into a cookie or the session.
    link = request.build_absolute_uri(public_link(path))
    title = _("Give this link to %(address)s") % {"address": address}
    return render_page(request, "admin/accounts/link.html", title, link=link, note=note, back=back)
