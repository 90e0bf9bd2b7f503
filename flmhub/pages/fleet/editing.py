"""Editing many rows: choose the values, see what they would change, and save."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from accounts.actors import Actor, actor_of
from devices.api.fleet_filters import filters_in
from devices.fleet.edits import EDITABLE, Plan, apply_edit, plan_edit, require_few
from devices.fleet.table import Fleet
from devices.models import Device
from devices.readiness import Judge
from facilities.admin.widgets import time_zone_picker
from facilities.changes import Source
from facilities.models import Auditorium, Facility
from flmcore.findings import Refused
from flmhub.pages.fleet.controls import link, read_address
from plumbing.pages import render_page

_KEEP = ("", _("Leave as it is"))
_LEGENDS = {Device: _("The units"), Auditorium: _("Their screens"), Facility: _("Their cinemas")}
_FIELDS: dict[str, Any] = {
    name: model._meta.get_field(name) for model, names in EDITABLE.items() for name in names
}


class EditForm(forms.Form):
    component = forms.CharField(
        label=_("Component"), required=False, help_text=_("Such as Software. A unit that lacks it gains it.")
    )
    version = forms.CharField(label=_("Its version"), required=False)
    clear = forms.MultipleChoiceField(
        label=_("Empty these fields"),
        required=False,
        choices=[(name, capfirst(field.verbose_name)) for name, field in _FIELDS.items() if field.null],
        widget=forms.CheckboxSelectMultiple,
    )
    reason = forms.CharField(label=_("Reason, for the history"), required=False, max_length=2000)

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        self.fields |= {name: _control(field) for name, field in _FIELDS.items()}

    def sections(self) -> list[tuple[Any, list[forms.BoundField]]]:
        names = EDITABLE | {Device: (*EDITABLE[Device], "component", "version")}
        return [(legend, [self[name] for name in names[model]]) for model, legend in _LEGENDS.items()]

    def clean(self) -> None:
        for name in self.cleaned_data.get("clear", ()):
            if self.cleaned_data.get(name):
                self.add_error(name, _("Give it a value or empty it, but not both."))

    def values(self) -> dict[str, Any]:
        typed = {name: self.cleaned_data[name] for name in (*_FIELDS, "component", "version")}
        cleared = dict.fromkeys(self.cleaned_data["clear"])
        return {name: value for name, value in typed.items() if value != ""} | cleared


def _control(field: Any) -> forms.Field:
    usual: dict[str, Any] = {"label": capfirst(field.verbose_name), "required": False}
    if field.get_internal_type() == "BooleanField":
        choices = [_KEEP, ("yes", _("Yes")), ("no", _("No"))]
        return forms.TypedChoiceField(choices=choices, coerce=lambda answer: answer == "yes", **usual)
    if field.choices:
        return forms.ChoiceField(choices=[_KEEP, *field.choices], **usual)
    widgets = {"time_zone": time_zone_picker(), "install_date": forms.DateInput({"type": "date"})}
    return forms.CharField(widget=widgets.get(field.name), **usual)


def edit_page(request: HttpRequest) -> HttpResponse:
    actor, (query, faults) = actor_of(request), read_address(request)
    if not actor.can_edit:
        raise PermissionDenied(_("You may not change cinemas."))
    back = link(query)
    try:
        ids = _chosen(request, actor, None if faults else query)
    except ValidationError as fault:
        messages.error(request, fault.messages[0])
        return redirect(back)
    form, plan = EditForm(request.POST if "rows" in request.POST else None), None
    if form.is_valid():
        edit = (actor, ids, form.values())
        try:
            plan = plan_edit(*edit)
            if digest := request.POST.get("apply"):
                messages.success(
                    request, _saved(apply_edit(*edit, digest, Source.ADMIN, form.cleaned_data["reason"]))
                )
                return redirect(back)
        except ValidationError as fault:
            form.add_error(None, fault.messages)
        except Refused as refusal:
            form.add_error(None, [finding.message for finding in refusal.findings])
    title = ngettext("Edit %(count)d row", "Edit %(count)d rows", len(ids)) % {"count": len(ids)}
    rows = " ".join(pk.hex for pk in ids)
    return render_page(request, "pages/fleet/edit.html", title, form=form, plan=plan, rows=rows, back=back)


def _chosen(request: HttpRequest, actor: Actor, query: dict[str, Any] | None) -> list[UUID]:
    """“All that match” is settled once, here, so that a row which matches later is not edited unseen."""
    if request.POST.get("which") == "all" and query is not None:
        ids = Fleet(Judge(actor), filters_in(query)).ids()
    else:
        texts = {*request.POST.get("rows", "").split(), *request.POST.getlist("chosen")}
        ids = [forms.UUIDField().clean(text) for text in texts]
    if not ids:
        raise ValidationError(_("Tick at least one row to edit."))
    require_few(ids)
    return ids


def _saved(plan: Plan) -> str:
    cinemas = len(plan.cinemas)
    message = ngettext(
        "Saved the changes to %(count)d cinema.", "Saved the changes to %(count)d cinemas.", cinemas
    )
    return message % {"count": cinemas}
