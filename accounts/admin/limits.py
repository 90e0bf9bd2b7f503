from typing import Any, cast
from uuid import UUID

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from accounts.models import Organisation

LIMIT_FIELDS = ["is_limited", "only"]


class LimitForm(forms.ModelForm[Any]):
    """For a membership, an invitation or a token."""

    is_limited = forms.BooleanField(label=_("Limit to some cinemas"), required=False)
    only = forms.MultipleChoiceField(
        label=_("Cinemas"),
        required=False,
        widget=forms.CheckboxSelectMultiple({"class": "choices"}),
        help_text=_("Nothing of any other cinema is shown, and none can be added."),
    )

    class Media:
        css = {"all": ["flmhub/people.css"]}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        organisation = self._organisation()
        if organisation is None or organisation.is_distributor:
            self.fields["is_limited"].widget = forms.HiddenInput()
            self.fields["only"].widget = forms.MultipleHiddenInput()
            return
        cinemas = organisation.facilities.only("name", "identifier").order_by("sort_key")
        cast(forms.ChoiceField, self.fields["only"]).choices = [(str(each.pk), str(each)) for each in cinemas]
        self.initial.update(is_limited=self.instance.cinemas is not None, only=self.instance.cinemas or [])

    def _organisation(self) -> Organisation | None:
        """Among those that the form offers, so that no other's cinemas can be listed."""
        field = self.fields.get("organisation")
        if not isinstance(field, forms.ModelChoiceField):
            return self.instance.organisation  # type: ignore[no-any-return]
        assert field.queryset is not None
        try:
            return field.queryset.filter(pk=UUID(str(self["organisation"].value()))).first()
        except ValueError:
            return None

    def clean(self) -> dict[str, Any]:
        super().clean()
        chosen, is_limited = self.cleaned_data.get("only"), self.cleaned_data.get("is_limited")
        if chosen and not is_limited and self.instance.cinemas is None:
            is_limited = True  # whoever ticks cinemas does not mean all
        if is_limited and not chosen and self.instance.cinemas is None:
            raise ValidationError(_("Tick at least one cinema."))
        if not self.errors:
            self.instance.cinemas = chosen if is_limited else None
        return self.cleaned_data
