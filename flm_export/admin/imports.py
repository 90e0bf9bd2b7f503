"""Upload, read the differences and findings, confirm."""

import io
import logging
from typing import Any, cast

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from kombu.exceptions import OperationalError

from accounts.actors import Actor
from accounts.admin.base import WalledAdmin
from accounts.models import Organisation, User
from facilities.admin.forms import reason_field
from flm_export.formats.sheets.writer import SHEET_WRITERS
from flm_export.importing import jobs
from flm_export.merging import recipients
from flm_export.models import ImportJob
from flm_export.tasks.imports import run_import
from flmcore.findings import Refused
from plumbing.pages import admin_url, posted, render_page

logger = logging.getLogger(__name__)

_KEY_COOKIE = "import_key"


class UploadForm(forms.Form):
    organisation = forms.ModelChoiceField(
        Organisation.objects.filter(kind=Organisation.Kind.EXHIBITOR), label=_("Exhibitor")
    )
    file = forms.FileField(
        label=_("File"),
        allow_empty_file=True,
        help_text=_(
            "An FLM of any version, a spreadsheet, DCP-o-matic’s cinema list, certificates, or a zip of these."
        ),
    )

    def __init__(self, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        if not actor.is_operator:
            del self.fields["organisation"]


class ConfirmForm(forms.Form):
    force = forms.BooleanField(
        required=False, label=_("Also import what is older, or undoes edits made here")
    )
    reason = reason_field()


@admin.register(ImportJob)
class ImportAdmin(WalledAdmin[ImportJob]):
    list_display = ["file_name", "state", "author", "created_at"]
    list_select_related = ["user"]

    def is_offered_to(self, actor: Actor) -> bool:
        return actor.can_edit

    def may_write(self, actor: Actor) -> bool:
        return actor.can_edit

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).defer("sealed_file", "outcomes", "previewed")

    @admin.display(description=_("who"))
    def author(self, job: ImportJob) -> str:
        return str(job.user or "")

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("template/", self.template_view, "template"),
            self.route("<object_id>/progress/", self.progress_view, "progress"),
            *super().get_urls(),
        ]

    def template_view(self, request: HttpRequest) -> FileResponse:
        """A spreadsheet with every column and no row."""
        format = request.GET.get("format", "xlsx")
        if format not in SHEET_WRITERS:
            raise Http404
        SHEET_WRITERS[format]((), file := io.BytesIO())
        file.seek(0)
        return FileResponse(file, as_attachment=True, filename=f"cinemas.{format}")

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        user = cast(User, request.user)
        form = UploadForm(user, **posted(request))
        if form.is_valid():
            file = form.cleaned_data["file"]
            organisation = form.cleaned_data.get("organisation") or user.organisation
            try:
                job, key = jobs.create_job(file, file.name, cast(Organisation, organisation), user)
            except Refused as refusal:
                form.add_error("file", str(refusal))
            else:
                _start(request, job, key)
                response = redirect(admin_url(job))
                response.set_cookie(
                    _KEY_COOKIE,
                    key,
                    ImportJob.ABANDONED_AFTER,
                    path=admin_url(job),
                    secure=request.is_secure(),
                    httponly=True,
                    samesite="Lax",
                )
                return response
        return render_page(request, "admin/flm_export/importjob/upload.html", _("Import a file"), form=form)

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        job = self.get_editable(request, object_id)
        form = ConfirmForm(**posted(request))
        if form.is_valid():
            self._proceed(request, job, **form.cleaned_data)
            return redirect(admin_url(job))
        if not job.counts.get("conflict"):
            del form.fields["force"]
        title = _("Import %(file)s") % {"file": job.file_name}
        hidden = sum(job.counts.values()) - len(job.outcomes)
        rekeyed = []
        for outcome in job.outcomes:
            if changes := [each for each in outcome["findings"] if each["code"] in recipients.CODES]:
                rekeyed.append(outcome | {"findings": changes})
                outcome["findings"] = [each for each in outcome["findings"] if each not in changes]
        template = "admin/flm_export/importjob/job.html"
        return render_page(request, template, title, job=job, form=form, hidden=hidden, rekeyed=rekeyed)

    def _proceed(self, request: HttpRequest, job: ImportJob, reason: str, force: bool) -> None:
        if job.state != ImportJob.State.PREVIEWED and not job.is_stalled:
            return
        key = request.COOKIES.get(_KEY_COOKIE, "")
        if jobs.unseal(job, key) is None:
            messages.error(
                request, _("Only the browser that uploaded the file can import it. Upload it again.")
            )
        elif job.is_stalled or jobs.confirm(job, cast(User, request.user), reason, force=force):
            _start(request, job, key)

    def progress_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        job = self.get_object(request, object_id)
        running = job.is_running and not job.is_stalled
        return JsonResponse({"running": running, "done": job.files_done, "total": job.files_total})


def _start(request: HttpRequest, job: ImportJob, key: str) -> None:
    if jobs.is_small(job, key):
        jobs.run_job(job.pk, key)
        return
    moved_at = timezone.now()
    try:
        unlogged: dict[str, Any] = {"argsrepr": f"({job.pk}, …)"}
        run_import.apply_async((str(job.pk), key), **unlogged)
    except OperationalError:
        logger.exception("The broker did not take import %s", job.pk)
        messages.error(
            request, _("Background jobs cannot be started just now. Try again, or tell the operator.")
        )
        moved_at -= ImportJob.STALLED_AFTER
    ImportJob.objects.filter(pk=job.pk).update(moved_at=moved_at)
