"""The one search box, and the filters under it."""

from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.walls import NOTHING
from devices import capabilities
from devices.admin.suites import STATES_ASKED
from devices.fleet.table import current_screens
from devices.holders import suite_recipients
from devices.lookup import has_serial, has_thumbprint, is_confirmed, is_made_as, start_of
from devices.models import Device
from devices.readiness import Judge
from facilities.lookup import has_words, words_of
from facilities.models import Auditorium, Facility, Suite
from flm_export.models import Revision

_MOST_DEVICES = 500
_LATELY = timedelta(days=7)
_CAPABILITIES = {
    "4k": ("4K", capabilities.has_4k()),
    "3d": ("3D", capabilities.has_3d()),
    "7.1": ("7.1", capabilities.has_audio_format("71")),
    "immersive": (
        _("Atmos or IAB"),
        capabilities.has_audio_format("Atmos") | capabilities.has_audio_format("IAB"),
    ),
    "captions": (_("Captions"), capabilities.has_closed_captions()),
    "narration": (_("Audio description"), capabilities.has_narration()),
    "hearing": (_("Hearing assistance"), capabilities.has_hearing_assistance()),
}


def next_month(start: datetime) -> datetime:
    return (start + timedelta(days=32)).replace(day=1)


class SearchForm(forms.Form):
    q = forms.CharField(required=False, max_length=500)
    facility = forms.UUIDField(required=False)
    ready = forms.ChoiceField(
        label=_("Readiness"),
        required=False,
        choices=[("", _("Any")), *((key, state.label) for key, state in STATES_ASKED.items())],
    )
    changed_since = forms.DateField(
        label=_("Keys changed since (UTC)"), required=False, widget=forms.DateInput({"type": "date"})
    )
    expires = forms.DateField(
        label=_("Certificate expires in"),
        required=False,
        input_formats=["%Y-%m"],
        widget=forms.DateInput({"type": "month", "placeholder": "2027-03"}),
    )
    confirmed = forms.ChoiceField(
        label=_("The unit showed its key"),
        required=False,
        choices=[
            ("", _("Any")),
            ("lately", _("In the last 7 days")),
            ("not_lately", _("Not in the last 7 days")),
            ("never", _("Never")),
        ],
    )
    has = forms.MultipleChoiceField(
        label=_("Can show"),
        required=False,
        choices=[(key, label) for key, (label, _condition) in _CAPABILITIES.items()],
        widget=forms.CheckboxSelectMultiple,
    )
    page = forms.IntegerField(required=False, min_value=1, max_value=100_000)

    def __init__(self, actor: Actor, data: Any) -> None:
        super().__init__(data)
        self._actor = actor

    def facilities(self) -> QuerySet[Facility]:
        asked = self.cleaned_data
        rows = Facility.objects.visible_to(self._actor).filter(archived_at=None)
        if asked["facility"]:
            rows = rows.filter(pk=asked["facility"])
        if asked["q"]:
            words = (has_words(word) | self._has_make(word, "facility") for word in words_of(asked["q"]))
            rows = rows.filter(Q(*words) | Q(pk__in=[device.facility_id for device in self._devices]))
        if asked["changed_since"]:
            rows = rows.filter(pk__in=self.rekeyings().values("facility"))
        if self._condition:
            rows = rows.filter(Exists(self.screens().filter(facility=OuterRef("pk"))))
        return rows

    def screens(self) -> QuerySet[Auditorium]:
        """Where a maker, a model, a serial or a thumbprint was found, only its own screens."""
        rows, asked = current_screens(self._actor).filter(self._condition), self.cleaned_data["q"]
        if not asked:
            return rows
        words = (
            has_words(word, "facility__") | self._has_make(word, "auditorium") for word in words_of(asked)
        )
        return rows.filter(Q(*words) | Q(pk__in=[device.auditorium_id for device in self._devices]))

    def rekeyings(self) -> QuerySet[Revision]:
        since = start_of(self.cleaned_data["changed_since"])
        # A first revision makes no KDM stale.
        return Revision.objects.filter(recipients_changed=True, number__gt=1, issued_at__gte=since)

    def _has_make(self, word: str, place: str) -> Q:
        if not self._makes:
            return NOTHING
        made = self._units.filter(is_made_as(word, self._makes))
        return Q(Exists(made.filter(**{place: OuterRef("pk")})))

    @cached_property
    def _makes(self) -> list[tuple[str, str]]:
        """The makers and models of the cinemas that have any of the words among theirs. Most searches have none."""
        named = Q(
            *(("equipment_text__contains", word) for word in words_of(self.cleaned_data["q"])),
            _connector=Q.OR,
        )
        cinemas = Facility.objects.visible_to(self._actor).filter(named)
        units = Device.objects.filter(facility__in=cinemas, retired_at=None).order_by()
        return list(units.values_list("manufacturer", "model").distinct())

    @property
    def _units(self) -> QuerySet[Device]:
        return Device.objects.visible_to(self._actor).filter(retired_at=None).order_by()

    @cached_property
    def _devices(self) -> list[Device]:
        """Loaded first: as part of the main query, it would keep the database from its indexes."""
        words = self.cleaned_data["q"]
        rows = self._units.only("facility", "auditorium")
        return [
            *rows.filter(has_serial(words))[:_MOST_DEVICES],
            *rows.filter(has_thumbprint(words))[:_MOST_DEVICES],
        ]

    @cached_property
    def _condition(self) -> Q:
        asked = self.cleaned_data
        condition = Q(*(_CAPABILITIES[key][1] for key in asked["has"]))
        if asked["ready"]:
            condition &= Judge(self._actor).auditoriums(STATES_ASKED[asked["ready"]])
        if asked["expires"]:
            start = start_of(min(asked["expires"], date(9999, 11, 1)))
            now = timezone.now()
            # For this month, as in the home page's chart: those that have not expired yet.
            first = now if start <= now < next_month(start) else start
            ending = suite_recipients().filter(valid_until__gte=first, valid_until__lt=next_month(start))
            condition &= Q(Exists(ending.filter(device__auditorium=OuterRef("pk"))))
        if asked["confirmed"]:
            condition &= _was_confirmed(asked["confirmed"])
        return condition


def _was_confirmed(when: str) -> Q:
    """An auditorium's key is confirmed if that of any of its suites is, since few audio processors can be polled."""
    since = None if when == "never" else timezone.now() - _LATELY
    suites = Suite.objects.filter(is_confirmed(since), auditorium=OuterRef("pk"), retired_at=None)
    return Q(Exists(suites)) if when == "lately" else ~Q(Exists(suites))
