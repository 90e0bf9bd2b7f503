"""Saying which screen a line of a booking means."""

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.actors import Actor, actor_of
from facilities.lookup import has_words
from facilities.models import Auditorium, Facility
from flmcore.text import printable
from kdms.bookings.writing import correct, line_of
from kdms.lookups.resolving import resolve
from kdms.models import BookedScreen
from plumbing.pages import admin_url, form_page, posted

_MOST_CINEMAS = 10


def line_page(request: HttpRequest, line: BookedScreen) -> HttpResponse:
    actor, words = actor_of(request), printable(request.GET.get("q", "")).strip()
    rooms = Auditorium.objects.visible_to(actor).filter(retired_at=None)
    form = forms.Form(**posted(request))
    form.fields["auditorium"] = forms.ModelChoiceField(
        rooms, error_messages={"required": _("Choose a screen.")}
    )
    cinemas = _found(words, actor) if words else _likely(line, actor)

    def save() -> str:
        count = correct(line, form.cleaned_data["auditorium"], actor)
        said = ngettext(
            "Remembered. That settled %d more line.", "Remembered. That settled %d more lines.", count
        )
        return said % count if count else _("Remembered.")

    return form_page(
        request,
        form,
        save,
        title=_("Which screen is “%s”?") % line,
        button=_("This one"),
        back=admin_url(line.booking),
        template="admin/kdms/booking/line.html",
        line=line,
        words=words,
        choices=[(cinema, rooms.filter(facility=cinema)) for cinema in cinemas[:_MOST_CINEMAS]],
        has_more=len(cinemas) > _MOST_CINEMAS,
    )


def _found(words: str, actor: Actor) -> list[Facility]:
    return list(_cinemas(actor).filter(has_words(words))[: _MOST_CINEMAS + 1])


def _likely(line: BookedScreen, actor: Actor) -> list[Facility]:
    [found] = resolve([line_of(line)], actor)
    likely = [each.cinema.pk for each in found.candidates]
    if line.auditorium:
        likely.append(line.auditorium.facility_id)
    return list(_cinemas(actor).filter(pk__in=likely)) or (_found(line.city, actor) if line.city else [])


def _cinemas(actor: Actor) -> QuerySet[Facility]:
    cinemas = Facility.objects.visible_to(actor).select_related("organisation")
    return cinemas.prefetch_related("addresses").order_by("sort_key", "pk")
