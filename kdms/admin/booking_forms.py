import re
from collections.abc import Callable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from flmcore.files import read_whole
from flmcore.findings import Finding, Refused
from kdms.bookings.writing import cpl_ids_in
from kdms.lookups.lines import Line, read_list
from kdms.models import Booking


class CplIdsField(forms.CharField):
    widget = forms.Textarea({"rows": 2, "placeholder": "urn:uuid:…", "spellcheck": "false"})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        return cpl_ids_in(re.findall(r"[^\s,;]+", super().clean(value)))


class BookingForm(forms.ModelForm[Booking]):
    """The film and its run, and a list of screens to add."""

    cpl_ids = CplIdsField(
        label=_("CPL IDs"),
        help_text=_(
            "One to a line, of those that will be played. A version file has a KDM of its own, so leave its "
            "original version out unless that plays too."
        ),
    )
    pasted = forms.CharField(
        label=_("Screens"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 7, "placeholder": _("Rialto, Leeds, 4, LDS-02"), "wrap": "off"}),
        help_text=_("Paste a line for each: cinema, city, screen and your own site code, or under a header."),
    )
    file = forms.FileField(label=_("Or a spreadsheet of them"), required=False, allow_empty_file=True)

    class Meta:
        model = Booking
        fields = [
            *("title", "cpl_ids", "needs", "immersive_audio"),
            *("first_day", "first_time", "last_day", "last_time"),
        ]
        widgets = {
            **{name: forms.DateInput({"type": "date"}, "%Y-%m-%d") for name in ("first_day", "last_day")},
            **{name: forms.TimeInput({"type": "time"}, "%H:%M") for name in ("first_time", "last_time")},
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.lines: list[Line] = []
        self.findings: list[Finding] = []
        if not self.instance._state.adding:
            self.fields["pasted"].label = _("More screens")

    def clean_pasted(self) -> str:
        if (text := self.cleaned_data["pasted"]).strip():
            self._read(lambda: f"{text}\n".encode())
        return str(text)

    def clean_file(self) -> None:
        if file := self.cleaned_data["file"]:
            self._read(lambda: read_whole(file))

    def _read(self, content: Callable[[], bytes]) -> None:
        try:
            lines, findings = read_list(content())
        except Refused as refusal:
            raise ValidationError([str(finding) for finding in refusal.findings]) from refusal
        self.lines += lines
        self.findings += findings

    def clean(self) -> None:
        ends = {name: self.cleaned_data.get(name) for name in self.Meta.widgets}
        for name in ("first_day", "last_day"):
            if (day := ends[name]) and not 2000 <= day.year < 3000:
                self.add_error(name, _("Write the year with four digits."))
        if self.has_error("first_day") or self.has_error("last_day"):
            return
        if Booking(**ends).window.is_empty:
            self.add_error("last_day", _("The window must end after it starts."))
