"""What a job's page shows, and what a person decides on it: whom to hold back, and answers to questions."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.core.paginator import Page, Paginator
from django.db.models import Case, Count, Q, When
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from facilities.admin.forms import reason_field
from flm_export.importing.outcome import Status
from flm_export.merging import recipients
from flm_export.merging.wording import briefly
from flm_export.models import ImportJob, ImportResult
from flmcore.text import fold, printable

PAGE_SIZE = 100

# In the order of the totals, and of the list: each with its words, its colour and its rows.
_GROUPS = {
    "keys": (_("with keys that change"), "warning", Q(changes_keys=True)),
    "asks": (_("to be answered"), "doubt", Q(asks=True)),
    "conflict": (_("held back"), "warning", Q(status=Status.CONFLICT, asks=False)),
    "refused": (_("refused"), "error", Q(status=Status.REFUSED)),
    "updated": (_("changed"), "ok", Q(status=Status.UPDATED)),
    "created": (_("new"), "ok", Q(status=Status.CREATED)),
    "unchanged": (_("unchanged"), "", Q(status=Status.UNCHANGED)),
}
_ONLY_IF_ANY = ("asks", "conflict")


class Preview:
    """One page of a job's results. `view` may choose a group, a part of a name, and the page."""

    def __init__(self, job: ImportJob, view: QueryDict) -> None:
        self.job = job
        self.group = group if (group := view.get("show", "")) in _GROUPS else ""
        self.search = printable(view.get("q", "")).strip()
        self._number = view.get("page")

    @cached_property
    def counts(self) -> dict[str, int]:
        groups = {f"n_{name}": Count("pk", filter=rows) for name, (*_, rows) in _GROUPS.items()}
        counts = self.job.results.aggregate(**groups, n_all=Count("pk"))
        counts = {name.removeprefix("n_"): count for name, count in counts.items()}
        # A job from before results had rows of their own has only the first of them.
        counts |= self.job.counts
        return counts | {"conflict": self.job.counts.get("conflict", 0) - counts["asks"]}

    def totals(self) -> Iterator[dict[str, Any]]:
        for name, (label, tone, _rows) in _GROUPS.items():
            if (count := self.counts[name]) or name not in _ONLY_IF_ANY:
                yield {"name": name, "label": label, "count": count, "tone": tone if count else ""}

    @property
    def has_work(self) -> bool:
        return self.counts["all"] > self.counts["refused"] + self.counts["unchanged"]

    @cached_property
    def page(self) -> Page[ImportResult]:
        results = self.job.results.filter(name__contains=fold(self.search))
        if self.group:
            results = results.filter(_GROUPS[self.group][2])
        rank = Case(*(When(rows, then=number) for number, (*_, rows) in enumerate(_GROUPS.values())))
        return Paginator(results.order_by(rank, "pk"), PAGE_SIZE).get_page(self._number)

    @cached_property
    def entries(self) -> list[dict[str, Any]]:
        return list(map(self._entry, self.page))

    def _entry(self, result: ImportResult) -> dict[str, Any]:
        outcome: dict[str, Any] = result.outcome
        findings = [each for each in outcome["findings"] if each not in self.job.remarks]
        rekeyed = [each for each in findings if each["code"] in recipients.CODES]
        errors = [each for each in findings if each["severity"] == "error"]
        rest = [each for each in findings if each not in rekeyed + errors]
        question = outcome.get("question")
        is_waiting = self.job.state == ImportJob.State.PREVIEWED
        return outcome | {
            "pk": result.pk,
            # These are never folded away. A question says all that its error does.
            "first": [
                each | {"message": briefly(each["message"])}
                for each in rekeyed + ([] if question and is_waiting else errors)
            ],
            "findings": rest,
            "warnings": sum(each["severity"] == "warning" for each in rest),
            "may_hold": is_waiting
            and not question
            and result.status not in (Status.REFUSED, Status.UNCHANGED),
            "is_held": outcome["facility_id"] in self.job.held,
            "question": question if is_waiting else None,
            "answer": question and self.job.answers.get(question["key"]),
        }

    def has_new_answers(self) -> bool:
        questions = self.job.results.filter(asks=True).values_list("outcome__question", flat=True)
        return any(self.job.answers.get(each["key"]) in _values(each) for each in questions)


class PreviewForm(forms.Form):
    """Every button of the page sends this, so that ticks and answers outlast a turn of the page."""

    force = forms.BooleanField(
        required=False, label=_("Also import what is older, or undoes edits made here")
    )
    reason = reason_field()

    def __init__(self, preview: Preview, **kwargs: Any) -> None:
        job = preview.job
        super().__init__(initial={"force": job.force, "reason": job.reason}, **kwargs)
        self._preview = preview
        if not preview.counts["conflict"]:
            del self.fields["force"]

    def clean(self) -> None:
        # Another tab may have had the file read again, and a tick that names no row must not be passed over.
        listed = self.data.get("listed")
        is_waiting = self._preview.job.state == ImportJob.State.PREVIEWED
        if is_waiting and listed and listed != str(self._preview.entries and self._preview.entries[0]["pk"]):
            raise forms.ValidationError(
                _("The preview has changed since you opened it. Look through it again.")
            )

    def save(self) -> None:
        job, entries = self._preview.job, self._preview.entries
        offered = [each for each in entries if each["may_hold"]]
        ticked = {each["facility_id"] for each in offered if f"hold{each['pk']}" in self.data}
        job.held = sorted({*job.held} - {each["facility_id"] for each in offered} | ticked)
        for entry in entries:
            if entry["question"] and (value := self.data.get(f"answer{entry['pk']}")) in _values(
                entry["question"]
            ):
                job.answers[entry["question"]["key"]] = value
        ImportJob.objects.filter(pk=job.pk, state=ImportJob.State.PREVIEWED).update(
            held=job.held,
            answers=job.answers,
            reason=self.cleaned_data["reason"],
            force=self.cleaned_data.get("force", False),
        )

    def next_view(self) -> str | None:
        """The query string that the pressed button leads to, if it only looks at other rows."""
        if "show" in self.data:
            view = {"show": self.data["show"]}
        elif "page" in self.data:
            view = {"show": self._preview.group, "q": self._preview.search, "page": self.data["page"]}
        elif "find" in self.data:
            view = {"q": self.data.get("q", "")}
        else:
            return None
        return urlencode({name: value for name, value in view.items() if value})


def _values(question: dict[str, Any]) -> list[str]:
    return [choice["value"] for choice in question["choices"]]
