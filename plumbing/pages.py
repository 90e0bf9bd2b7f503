"""Our own pages inside the admin's frame."""

from collections.abc import Callable, Iterable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse

from flmcore.findings import Finding, Refused


def admin_url(row: models.Model, page: str = "change") -> str:
    return reverse(f"admin:{row._meta.app_label}_{row._meta.model_name}_{page}", args=[row.pk])


def render_page(request: HttpRequest, template: str, title: object, **context: Any) -> TemplateResponse:
    """One of our own pages, inside the admin's frame."""
    request.current_app = admin.site.name
    return TemplateResponse(
        request, template, {**admin.site.each_context(request), "title": title, **context}
    )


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


def confirm_page(
    request: HttpRequest, act: Callable[[], object], *, done: object, **page: Any
) -> HttpResponse:
    """A `form_page` with nothing to fill in: only a question, and the button that does it."""

    def confirmed() -> object:
        act()
        return done

    return form_page(request, forms.Form(**posted(request)), confirmed, **page)


def posted(request: HttpRequest) -> dict[str, Any]:
    """The arguments that bind a form to a POST, even an empty one, and leave it unbound otherwise."""
    return {"data": request.POST, "files": request.FILES} if request.method == "POST" else {}


def tell(request: HttpRequest, findings: Iterable[Finding]) -> None:
    for finding in findings:
        messages.warning(request, str(finding))
