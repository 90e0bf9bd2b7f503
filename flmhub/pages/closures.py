"""Close a screen or a cinema between dates, change the dates, or call it off."""

from typing import Any, cast
from uuid import UUID

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from accounts.admin.base import may_change
from facilities import closures
from facilities.admin.base import cinema_url
from facilities.admin.forms import reason_field
from facilities.models import Auditorium, Facility
from facilities.models.closure import Closure
from facilities.sharing import distributors_of
from flmhub.pages.booth import editable
from plumbing.pages import confirm_page, form_page, posted


class ClosureForm(forms.ModelForm[Closure]):
    reason = reason_field()

    class Meta:
        model = Closure
        fields = ["auditorium", "first_day", "last_day"]
        widgets = dict.fromkeys(("first_day", "last_day"), forms.DateInput({"type": "date"}, "%Y-%m-%d"))
        help_texts = {
            "auditorium": "",
            "last_day": _("It reopens by itself at midnight, on the cinema’s clock."),
        }

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        screen = cast("forms.ModelChoiceField[Auditorium]", self.fields["auditorium"])
        screen.queryset = self.instance.facility.auditoriums.filter(retired_at=None).order_by("sort_key")
        self.fields["reason"].help_text = _("A few words for the audit log, such as “New seats”.")
        screen.empty_label = _("The whole cinema")


def close_page(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    facility = editable(request, Facility, facility_id)
    initial = {"auditorium": request.GET.get("screen"), "first_day": closures.day_at(facility)}
    return _closure_page(request, Closure(facility=facility), _("Close between dates"), initial)


def change_closure_page(request: HttpRequest, closure_id: UUID) -> HttpResponse:
    return _closure_page(request, _editable_closure(request, closure_id), _("Change a closure"), {})


def _closure_page(
    request: HttpRequest, closure: Closure, title: object, initial: dict[str, Any]
) -> HttpResponse:
    form = ClosureForm(instance=closure, initial=initial, **posted(request))

    def close() -> object:
        closures.close(closure, actor_of(request), form.cleaned_data["reason"])
        return f"{closure}."

    names = ", ".join(map(str, distributors_of(closure.facility)))
    lead = _("These distributors see the dates, but not why: %(names)s.") % {"names": names}
    return form_page(
        request,
        form,
        close,
        title=title,
        lead=lead if names else _("This cinema is shared with no distributor, so nobody is told."),
        button=_("Save"),
        back=cinema_url(closure.facility),
        cinema=closure.facility,
    )


def reopen_page(request: HttpRequest, closure_id: UUID) -> HttpResponse:
    closure = _editable_closure(request, closure_id)
    return confirm_page(
        request,
        lambda: closures.reopen(closure, actor_of(request)),
        done=_("The closure is called off."),
        title=_("Call this closure off?"),
        lead=f"{closure}.",
        button=_("Call it off"),
        back=cinema_url(closure.facility),
        cinema=closure.facility,
    )


def _editable_closure(request: HttpRequest, closure_id: UUID) -> Closure:
    closure: Closure = get_object_or_404(Closure.objects.visible_to(actor_of(request)), pk=closure_id)
    if not may_change(actor_of(request), closure):
        raise PermissionDenied
    return closure
