"""Forms for a facility's rows. Saving one that was not touched changes nothing."""

import re
from typing import Any, TypeVar

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from facilities import fields
from facilities.admin.widgets import country_picker, time_zone_picker
from facilities.models.base import InventoryModel
from flmcore.text import mask_passwords, unmask_password

M = TypeVar("M", bound=InventoryModel)

_PLAIN_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def reason_field() -> forms.CharField:
    return forms.CharField(
        label=_("Why"),
        required=False,
        widget=forms.TextInput({"class": "vTextField"}),
        help_text=_("A few words for the history, such as “Projector swap”."),
    )


class ReasonForm(forms.Form):
    reason = reason_field()


class PartForm(forms.ModelForm[M]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        columns = self.instance._meta.concrete_fields
        self._text = {c.name: c for c in columns if isinstance(c, fields.Text) and c.name in self.fields}
        self._stored = {name: getattr(self.instance, name) for name in self._text}
        for name, column in self._text.items():
            field, stored = self.fields[name], self._stored[name]
            if name in self.instance.expected and (stored or self.instance._state.adding):
                field.required = True
            if isinstance(field, forms.CharField):
                field.strip = False  # the model trims, as XML does
                if isinstance(field.widget, forms.Textarea):
                    field.widget = _widget(column, stored or "")
                    field.widget.is_required = field.required
            if isinstance(column, fields.URI) and stored:
                self.initial[name] = mask_passwords(stored)

    def clean(self) -> dict[str, Any]:
        super().clean()
        for name in self._text.keys() & self.cleaned_data.keys():
            self.cleaned_data[name] = self._meant(name, _lines(self.cleaned_data[name] or ""))
        return self.cleaned_data

    def _meant(self, name: str, typed: str) -> str | None:
        """A browser cannot tell an empty element from none, and changes line ends. Keep what was not touched."""
        column, stored = self._text[name], self._stored[name]
        if isinstance(column, fields.URI) and stored:
            typed = unmask_password(typed, stored)
        if typed == _lines(stored or ""):
            return stored  # type: ignore[no-any-return]
        return typed if typed.strip() or not column.null else None


class RecordForm(PartForm[M]):
    """The form of a row that has a page of its own. It notices that somebody else saved meanwhile."""

    reason = reason_field()
    stamp = forms.CharField(widget=forms.HiddenInput, required=False)

    refusal: str | None = None  # why saving this very input has just failed

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._stamp = "" if self.instance._state.adding else self.instance.stamp()
        self.initial["stamp"] = self._stamp

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        if cleaned.get("stamp") and cleaned["stamp"] != self._stamp:
            raise ValidationError(self._overtaken(), "overtaken")
        if self.refusal:
            raise ValidationError(self.refusal, "refused")
        return cleaned

    def _overtaken(self) -> list[Any]:
        message = _(
            "Somebody else changed this while you were editing, so nothing was saved. What you typed is still "
            "below. Open the page again in a new tab, and make your change there."
        )
        differing = [name for name in self.changed_data if name not in ("stamp", "reason")]
        now = _("%(label)s is now: %(value)s")
        values = ((self[name].label, self.initial.get(name)) for name in differing)
        return [
            message,
            *(now % {"label": label, "value": "–" if v in (None, "") else v} for label, v in values),
        ]


def _lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _widget(column: "fields.Text[Any, Any]", stored: str) -> forms.Widget:
    if isinstance(column, fields.TimeZone):
        return time_zone_picker()
    if isinstance(column, fields.Country):
        return country_picker()
    if isinstance(column, fields.Date) and (not stored or _PLAIN_DATE.fullmatch(stored)):
        return forms.TextInput({"type": "date"})
    if isinstance(column, fields.Fragments):
        return forms.Textarea({"rows": 3, "class": "vLargeTextField code", "spellcheck": "false"})
    if "\n" in _lines(stored):
        return forms.Textarea({"rows": 3, "class": "vLargeTextField"})
    return forms.TextInput({"class": "vTextField"})
