"""A facility's history in words, its FLMs, and going back to one."""

from typing import Any
from uuid import UUID

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin, may_change, render_page
from accounts.admin.pages import form_page, posted
from facilities.admin.base import cinema_url
from facilities.admin.forms import ReasonForm
from facilities.changes import Source
from facilities.models import Facility
from flm_export.downloads import current_flm_response, current_publications, flm_response, why_no_flm
from flm_export.history import changes_in, restore_revision
from flm_export.models import Revision
from flmcore.findings import Refused

_HISTORY_PAGE = 15


@admin.register(Revision)
class RevisionAdmin(WalledAdmin[Revision]):
    list_display = ["issued_at", "facility", "number", "source", "author", "reason", "recipients_changed"]
    list_select_related = ["facility"]
    ordering = ["-id"]

    def may_write(self, actor: Actor) -> bool:
        return False

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).defer("gzipped")

    def get_list_display(self, request: HttpRequest) -> Any:
        # Who works for an exhibitor, and what they note, is its own business.
        private = ("author", "reason") if actor_of(request).is_distributor else ()
        return [name for name in self.list_display if name not in private]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("of/<uuid:facility_id>/", self.facility_history_view, "of"),
            self.route("of/<uuid:facility_id>/flm/", self.current_flm_view, "current"),
            self.route("<object_id>/flm/", self.flm_view, "flm"),
            self.route("<object_id>/restore/", self.restore_view, "restore"),
            *super().get_urls(),
        ]

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        revision = self.get_object(request, object_id)
        return self._history(
            request, revision.facility, str(revision), revision.facility.revisions.filter(pk=revision.pk)
        )

    def facility_history_view(self, request: HttpRequest, facility_id: UUID) -> HttpResponse:
        facility = get_object_or_404(Facility.objects.visible_to(actor_of(request)), pk=facility_id)
        return self._history(request, facility, _("History"), facility.revisions)

    def _history(
        self, request: HttpRequest, facility: Facility, title: object, revisions: Any
    ) -> HttpResponse:
        page = Paginator(revisions.order_by("-number"), _HISTORY_PAGE).get_page(request.GET.get("page"))
        return render_page(
            request,
            "admin/flm_export/revision/history.html",
            title,
            cinema=facility,
            page=page,
            entries=[(revision, changes_in(revision)) for revision in page],
            latest=facility.publication.revision_id,
            can_edit=may_change(actor_of(request), facility),
        )

    def current_flm_view(self, request: HttpRequest, facility_id: UUID) -> HttpResponseBase:
        actor = actor_of(request)
        if publication := current_publications(actor).filter(pk=facility_id).first():
            return current_flm_response(request, publication)
        facility = get_object_or_404(Facility.objects.visible_to(actor), pk=facility_id)
        messages.error(request, why_no_flm(facility))
        return redirect(cinema_url(facility))

    def flm_view(self, request: HttpRequest, object_id: str) -> HttpResponseBase:
        revision = self.get_object(request, object_id)
        return flm_response(request, revision, revision.facility, revision.issued_at)

    def restore_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        actor, revision = actor_of(request), self.get_object(request, object_id)
        if not may_change(actor, revision.facility):
            raise PermissionDenied
        form = ReasonForm(**posted(request))

        def restore() -> object:
            outcome = restore_revision(revision, actor, Source.ADMIN, form.cleaned_data["reason"])
            if not outcome.ok:
                raise Refused(*outcome.findings)
            return _("The cinema is as it was in revision %(number)d.") % {"number": revision.number}

        return form_page(
            request,
            form,
            restore,
            title=_("Restore revision %(number)d?") % {"number": revision.number},
            button=_("Restore"),
            back=cinema_url(revision.facility),
            template="admin/flm_export/revision/restore.html",
            cinema=revision.facility,
            preview=None
            if form.is_valid()
            else restore_revision(revision, actor, Source.ADMIN, dry_run=True),
        )
