"""Cinemas and their screens as the search finds them, and downloads of what it found."""

from collections import defaultdict
from dataclasses import dataclass
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounts.actors import Actor, actor_of
from devices.fleet.table import current_screens
from devices.precedence import earlier_first
from devices.readiness import bare_auditoriums, current_suites
from facilities.models import Auditorium, Facility
from feeds.subscriptions.staleness import Mirror, mirrors_of
from flm_export.revisions.other_formats import FORMATS
from flmcore.values import is_thumbprint
from flmhub.pages.cards import Card, cards_for
from flmhub.pages.search import SearchForm
from kdms.downloads.lists import LIST_FORMATS, list_response
from kdms.downloads.zips import chains_response, flms_response
from plumbing.pages import render_page

PAGE_SIZE = 15

_DOWNLOADS = {**FORMATS, **LIST_FORMATS, "chains": _("Certificate chains (PEM)")}


@dataclass(frozen=True)
class Result:
    facility: Facility
    cards: list[Card]
    removed: list[str]  # auditoriums that lost their keys by going away
    mirror: Mirror | None


def screens_page(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    form = SearchForm(actor, request.GET)
    number, found = 1, []
    if form.is_valid():
        number = form.cleaned_data["page"] or 1
        # One more than is shown tells whether there is a next page, without counting them all.
        page = form.facilities().order_by("sort_key", "pk")[(number - 1) * PAGE_SIZE : number * PAGE_SIZE + 1]
        found = list(page.values_list("pk", flat=True))
    return render_page(
        request,
        "pages/screens.html",
        _("Cinemas"),
        form=form,
        results=_results(found[:PAGE_SIZE], form, actor) if found else [],
        number=number,
        has_more=len(found) > PAGE_SIZE,
        formats=_DOWNLOADS,
    )


def _results(ids: list[UUID], form: SearchForm, actor: Actor) -> list[Result]:
    screens = list(form.screens().filter(facility__in=ids).order_by("sort_key", "position"))
    removed: dict[UUID, list[str]] = defaultdict(list)
    if form.cleaned_data["changed_since"]:
        rekeyings = form.rekeyings().filter(facility__in=ids).values_list("facility", "rekeyed_auditoriums")
        changed = {(facility, name) for facility, names in rekeyings for name in names}
        screens = [screen for screen in screens if (screen.facility_id, screen.name) in changed]
        present = Auditorium.objects.filter(facility__in=ids, retired_at=None).values_list("facility", "name")
        for facility, name in sorted(changed.difference(present)):
            removed[facility].append(name)
    cards = defaultdict(list)
    for card in cards_for(screens, actor):
        cards[card.auditorium.facility_id].append(card)
    facilities = (
        Facility.objects.select_related("publication", "organisation")
        .prefetch_related("addresses")
        .in_bulk(ids)
    )
    mirrors = mirrors_of(facilities.values())
    results = [Result(facilities[pk], cards[pk], removed[pk], mirrors.get(pk)) for pk in ids]
    words = form.cleaned_data["q"]
    if words:  # it may be an ID or a thumbprint, and whoever had that first comes first
        results.sort(key=lambda result: result.facility.contest >= Facility.Contest.LATER)
    return earlier_first(results, words if is_thumbprint(words) else None, lambda result: result.facility)


class DownloadForm(forms.Form):
    format = forms.ChoiceField(choices=_DOWNLOADS)
    which = forms.ChoiceField(choices=[("all", "all"), ("chosen", "chosen")])
    chosen = forms.ModelMultipleChoiceField(Facility.objects.none(), required=False)

    def __init__(self, actor: Actor, data: QueryDict) -> None:
        data = data.copy()
        if data.get("which") == "all":
            data.setlist("chosen", [])
        super().__init__(data)
        self.fields["chosen"].queryset = Facility.objects.visible_to(actor)  # type: ignore[attr-defined]


@require_POST
def download_screens(request: HttpRequest) -> HttpResponseBase:
    """Whole cinemas, since an FLM with fewer screens would say that the others are gone."""
    actor = actor_of(request)
    search, form = SearchForm(actor, request.GET), DownloadForm(actor, request.POST)
    if not (
        search.is_valid()
        and form.is_valid()
        and (form.cleaned_data["which"] == "all" or form.cleaned_data["chosen"])
    ):
        gone = _("A cinema that you ticked is no longer yours to see. Untick all, and choose again.")
        messages.error(
            request, gone if "chosen" in form.errors else _("Tick at least one cinema to download.")
        )
        return redirect(f"{reverse('admin:screens')}?{request.GET.urlencode()}")
    format = form.cleaned_data["format"]
    facilities = search.facilities() if form.cleaned_data["which"] == "all" else form.cleaned_data["chosen"]
    if format in FORMATS:
        return flms_response(facilities, format, actor)
    if format in LIST_FORMATS:
        return list_response(facilities, format, actor)
    # A cinema that was ticked under an earlier search comes whole, or it would silently be left out.
    earlier = current_screens(actor).exclude(facility__in=search.facilities())
    screens = search.screens() if form.cleaned_data["which"] == "all" else search.screens() | earlier
    suites = current_suites(actor).filter(auditorium__in=screens, auditorium__facility__in=facilities)
    bare = bare_auditoriums(actor).filter(pk__in=screens, facility__in=facilities)
    return chains_response(suites, actor, bare)
