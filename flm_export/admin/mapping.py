"""Asking what a sheet's columns are."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from flm_export.formats.sheets.table import Header, Heading
from flm_export.formats.sheets.titles import our_titles
from flm_export.models import ImportJob


class MappingForm(forms.Form):
    """A field for each title. Those that are not understood come first."""

    def __init__(self, job: ImportJob, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.headers = [
            Header(**each | {"headings": tuple(Heading(**heading) for heading in each["headings"])})
            for each in job.headers
        ]
        by_title = {each.title: each for header in reversed(self.headers) for each in header.headings}
        self._headings = {f"column{number}": each for number, each in enumerate(by_title.values())}
        self._before = job.mapping
        for name, heading in self._headings.items():
            initial = job.mapping.get(heading.title, heading.read_as or heading.guess or "")
            titles = sorted({*our_titles(), initial, heading.read_as or ""} - {""}, key=str.casefold)
            self.fields[name] = forms.ChoiceField(
                label=heading.title,
                choices=[("", _("Leave it out")), *((title, title) for title in titles)],
                initial=initial,
                required=False,
            )

    def rows(self) -> list[dict[str, Any]]:
        rows = [
            {
                "field": self[name],
                "heading": heading,
                "is_open": heading.read_as is None and heading.title not in self._before,
            }
            for name, heading in self._headings.items()
        ]
        return sorted(rows, key=lambda row: not row["is_open"])

    def mapping(self) -> dict[str, str]:
        """Only what differs from our own reading."""
        chosen = ((heading, self.cleaned_data[name]) for name, heading in self._headings.items())
        return {heading.title: ours for heading, ours in chosen if ours != heading.read_as}

    def clean(self) -> None:
        names = {heading.title: name for name, heading in self._headings.items()}
        for header in self.headers:
            taken: dict[str, str] = {}
            for heading in header.headings:
                ours = self.cleaned_data.get(names[heading.title])
                if ours and taken.setdefault(ours, heading.title) != heading.title:
                    message = _("“%(other)s” is %(ours)s too. Keep one, and leave the other out.")
                    self.add_error(names[heading.title], message % {"other": taken[ours], "ours": ours})
