"""Pages of one form and one action."""

from collections.abc import Callable, Iterable
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.admin.base import render_page
from flmcore.findings import Finding, Refused


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[], object],
    *,
    title: object,
    button: object,
    back: str,
    template: str = "admin/form_page.html",
    **context: Any,
) -> HttpResponse:
    """Show a form. When it comes back valid, `act`, tell what that returned, and go back.

    What `act` refuses is shown on the form, with all that was typed.
    """
    if form.is_valid():
        try:
            with transaction.atomic():
                done = act()
        except ValidationError as fault:
            form.add_error(None, fault.messages)
        except Refused as refusal:
            form.add_error(None, [str(finding) for finding in refusal.findings])
        else:
            messages.success(request, str(done))
            return redirect(back)
    return render_page(request, template, title, form=form, button=button, back=back, **context)


def posted(request: HttpRequest) -> dict[str, Any]:
    """The arguments that bind a form to a POST, even an empty one, and leave it unbound otherwise."""
    return {"data": request.POST, "files": request.FILES} if request.method == "POST" else {}


def tell(request: HttpRequest, findings: Iterable[Finding]) -> None:
    for finding in findings:
        messages.warning(request, str(finding))
