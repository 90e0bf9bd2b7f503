"""A facility's history in words, its FLMs, and going back to one."""

from typing import Any, cast
from uuid import UUID

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin, may_change
from facilities.admin.base import cinema_url
from facilities.admin.forms import ReasonForm
from facilities.changes import Source
from facilities.models import Facility
from flm_export.admin.doubles import merge_page
from flm_export.importing.restoring import restore_revision
from flm_export.models import Revision
from flm_export.revisions.current import (
    current_flm_response,
    current_publications,
    export_response,
    flm_response,
    why_no_flm,
)
from flm_export.revisions.history import changes_in
from flm_export.revisions.other_formats import USUAL_FORMAT, export_revision
from flmcore.findings import Refused
from plumbing.pages import form_page, posted, render_page

_HISTORY_PAGE = 15


class PartialFlmForm(forms.Form):
    auditoriums = forms.MultipleChoiceField(label=_("Auditoriums"), widget=forms.CheckboxSelectMultiple)
    annotation = forms.CharField(
        label=_("Purpose"),
        required=False,
        help_text=_(
            "Why the FLM leaves auditoriums out. Its reader sees this. Not needed if you tick them all."
        ),
    )
    certificates_only = forms.BooleanField(
        label=_("Certificates only"), required=False, help_text=_("Leave out makers, serials and versions.")
    )

    def __init__(self, facility: Facility, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        names = facility.auditoriums.filter(retired_at=None).values_list("name", flat=True)
        cast(forms.ChoiceField, self.fields["auditoriums"]).choices = [(name, name) for name in names]


@admin.register(Revision)
class RevisionAdmin(WalledAdmin[Revision]):
    list_display = ["issued_at", "facility", "number", "source", "author", "reason", "news"]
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

    @admin.display(description=_("screens"))
    def news(self, revision: Revision) -> str:
        return "; ".join(revision.news)

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("of/<uuid:facility_id>/", self.facility_history_view, "of"),
            self.route("of/<uuid:facility_id>/flm/", self.current_flm_view, "current"),
            self.route("of/<uuid:facility_id>/flm/partial/", self.partial_flm_view, "partial"),
            self.route("of/<uuid:facility_id>/merge/", self.merge_view, "merge"),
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
        publication = current_publications(actor_of(request)).filter(pk=facility_id).first()
        if publication is None:
            return _no_flm(request, facility_id)
        return _in_other_format(request, publication.current_revision) or current_flm_response(
            request, publication
        )

    def partial_flm_view(self, request: HttpRequest, facility_id: UUID) -> HttpResponse:
        publication = current_publications(actor_of(request)).filter(pk=facility_id).first()
        if publication is None:
            return _no_flm(request, facility_id)
        facility = publication.facility
        form = PartialFlmForm(facility, data=request.GET or None)
        if form.is_valid():
            try:
                data = export_revision(publication.current_revision, "st430-7", **form.cleaned_data)
            except Refused as refusal:
                form.add_error(None, str(refusal))
            else:
                return export_response(data, facility, "st430-7")
        return render_page(
            request,
            "admin/form_page.html",
            _("Signed FLM of chosen auditoriums"),
            lead=_(
                "An ST 430-7 message, signed by this hub. A partial one tells its reader to remove nothing."
            ),
            form=form,
            get=True,
            button=_("Download"),
            back=cinema_url(facility),
            cinema=facility,
        )

    def merge_view(self, request: HttpRequest, facility_id: UUID) -> HttpResponse:
        return merge_page(
            request, get_object_or_404(Facility.objects.visible_to(actor_of(request)), pk=facility_id)
        )

    def flm_view(self, request: HttpRequest, object_id: str) -> HttpResponseBase:
        revision = self.get_object(request, object_id)
        return _in_other_format(request, revision) or flm_response(
            request, revision, revision.facility, revision.issued_at
        )

    def restore_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        actor, revision = actor_of(request), self.get_object(request, object_id)
        if not may_change(actor, revision.facility):
            raise PermissionDenied
        form = ReasonForm(**posted(request))

        def restore() -> object:
            outcome = restore_revision(revision, actor, Source.ADMIN, form.cleaned_data["reason"])
            if not outcome.ok:
                raise Refused(*outcome.errors)
            done = _("The cinema is as it was in revision %(number)d.") % {"number": revision.number}
            return " ".join([*map(str, outcome.recipient_changes), done])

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


def _in_other_format(request: HttpRequest, revision: Revision) -> HttpResponse | None:
    """The answer to `?format=`, unless that asks for the FLM as it is stored."""
    format = request.GET.get("format") or USUAL_FORMAT
    if format == USUAL_FORMAT:
        return None
    try:
        return export_response(export_revision(revision, format), revision.facility, format)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(cinema_url(revision.facility))


def _no_flm(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    facility = get_object_or_404(Facility.objects.visible_to(actor_of(request)), pk=facility_id)
    messages.error(request, why_no_flm(facility))
    return redirect(cinema_url(facility))
