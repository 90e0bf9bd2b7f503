"""A distributor's bookings, and what an exhibitor sees of them."""

from collections.abc import Sequence
from uuid import UUID

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin
from kdms.admin.booked_screens import line_page
from kdms.admin.booking_forms import BookingForm
from kdms.bookings import writing
from kdms.bookings.coverage import Verdict, arrivals, judge_booking, lines_of, tally, uncovered
from kdms.bookings.glances import glances
from kdms.downloads.screens import SCREEN_FORMATS, screens_response
from kdms.models import BookedScreen, Booking
from kdms.models.booking import books, has_not_ended
from kdms.register.servers import OnServer
from plumbing.pages import admin_url, confirm_page, form_page, posted, render_page, tell

_BOOKINGS, _SCREENS = 20, 50
_NEAR = "near"


@admin.register(Booking)
class BookingAdmin(WalledAdmin[Booking]):
    def may_write(self, actor: Actor) -> bool:
        return books(actor)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Booking]:
        return super().get_queryset(request).select_related("organisation")

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.list_view, "changelist"),
            self.route("add/", self.new_view, "add"),
            self.route("<object_id>/", self.coverage_view, "change"),
            self.route("<object_id>/edit/", self.edit_view, "edit"),
            self.route("<object_id>/remove/", self.remove_view, "remove"),
            self.route("<object_id>/look-again/", self.look_again_view, "look_again"),
            self.route("<object_id>/recipients/", self.recipients_view, "recipients"),
            self.route("<object_id>/lines/<uuid:line_id>/", self.line_view, "line"),
            self.route("<object_id>/lines/<uuid:line_id>/remove/", self.remove_line_view, "remove_line"),
        ]

    @property
    def home(self) -> str:
        return reverse("admin:kdms_booking_changelist")

    def list_view(self, request: HttpRequest) -> HttpResponse:
        actor, rows, ended = actor_of(request), self.get_queryset(request), "ended" in request.GET
        rows = (
            rows.exclude(has_not_ended()).order_by("-last_day", "pk")
            if ended
            else rows.filter(has_not_ended())
        )
        page = Paginator(rows, _BOOKINGS).get_page(request.GET.get("page"))
        is_exhibitor = not (actor.is_distributor or actor.is_operator)
        return render_page(
            request,
            "admin/kdms/booking/list.html",
            _("Past bookings") if ended else _("The coming week") if is_exhibitor else _("Bookings"),
            page=page,
            glances=glances(list(page), actor),
            ended=ended,
            is_exhibitor=is_exhibitor,
            may_write=books(actor),
        )

    def coverage_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        actor, booking = actor_of(request), self.get_object(request, object_id)
        verdicts = list(judge_booking(booking, actor))
        counts, shown = tally(verdicts), request.GET.get("show", "")
        near = [each for each in verdicts if each.line.is_near_match] if actor.is_distributor else []
        return render_page(
            request,
            "admin/kdms/booking/coverage.html",
            booking.title,
            booking=booking,
            counts=counts,
            arrivals=arrivals(verdicts),
            total=len(verdicts),
            dark=len(verdicts) - counts["covered"] - counts["in_doubt"],
            unresolved=sum(each.line.auditorium_id is None for each in verdicts),
            near=len(near),
            shown=shown if shown in (*counts, *OnServer.values, _NEAR) else "",
            page=Paginator(
                near if shown == _NEAR else _listed(verdicts, list(counts), shown), _SCREENS
            ).get_page(request.GET.get("page")),
            formats=SCREEN_FORMATS if uncovered(verdicts) else None,
            may_write=books(actor),
        )

    def new_view(self, request: HttpRequest) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        return self._form(
            request, Booking(organisation_id=actor_of(request).organisation_id), _("Add a booking")
        )

    def edit_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        booking = self.get_editable(request, object_id)
        return self._form(request, booking, _("Change %s") % booking)

    def _form(self, request: HttpRequest, booking: Booking, title: str) -> HttpResponse:
        form, is_new = BookingForm(instance=booking, **posted(request)), booking._state.adding

        def save() -> str:
            form.save()
            added = writing.add_lines(booking, form.lines, actor_of(request))
            tell(request, form.findings)
            if repeats := len(form.lines) - len(added):
                said = ngettext("Saved. %d line repeats another.", "Saved. %d lines repeat others.", repeats)
                return said % repeats
            return _("The booking is saved.")

        return form_page(
            request,
            form,
            save,
            title=title,
            button=_("Save"),
            back=admin_url(booking),
            template="admin/kdms/booking/form.html",
            cancel=self.home if is_new else admin_url(booking),
        )

    def remove_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        booking = self.get_editable(request, object_id)
        return confirm_page(
            request,
            booking.delete,
            title=_("Delete the booking of %s?") % booking,
            lead=_("Its KDMs stay in the register, and your corrections are still remembered."),
            button=_("Delete it"),
            done=_("The booking is deleted."),
            back=self.home,
        )

    @method_decorator(require_POST)
    def look_again_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        booking = self.get_editable(request, object_id)
        count = writing.look_again(booking, actor_of(request))
        messages.info(
            request, ngettext("%d more line was found.", "%d more lines were found.", count) % count
        )
        return redirect(admin_url(booking))

    def recipients_view(self, request: HttpRequest, object_id: str) -> HttpResponseBase:
        actor, booking = actor_of(request), self.get_object(request, object_id)
        if (format := request.GET.get("format", "chains")) not in SCREEN_FORMATS:
            raise Http404
        return screens_response(uncovered(judge_booking(booking, actor)), format, actor)

    def line_view(self, request: HttpRequest, object_id: str, line_id: UUID) -> HttpResponse:
        return line_page(request, self._line(request, object_id, line_id))

    def remove_line_view(self, request: HttpRequest, object_id: str, line_id: UUID) -> HttpResponse:
        line = self._line(request, object_id, line_id)
        return confirm_page(
            request,
            line.delete,
            title=_("Take “%s” out of the booking?") % line,
            button=_("Take it out"),
            done=_("The line is taken out."),
            back=admin_url(line.booking),
        )

    def _line(self, request: HttpRequest, object_id: str, line_id: UUID) -> BookedScreen:
        return get_object_or_404(
            lines_of(self.get_editable(request, object_id), actor_of(request)), pk=line_id
        )


def _listed(verdicts: Sequence[Verdict], order: list[str], shown: str) -> list[Verdict]:
    """The worst first, and otherwise in the order of the list."""
    shows_all = shown not in (*order, *OnServer.values)
    chosen = (each for each in verdicts if shows_all or shown in (each.standing, each.on_server))
    return sorted(chosen, key=lambda each: order.index(each.standing))
