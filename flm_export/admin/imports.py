"""Upload, read the differences and findings, confirm."""

import io
from typing import Any, cast

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of, limit_of
from accounts.admin.base import WalledAdmin
from accounts.models import Organisation, User
from flm_export.admin.mapping import MappingForm
from flm_export.admin.preview import Preview, PreviewForm
from flm_export.formats.sheets.writer import SHEET_WRITERS, write_template
from flm_export.importing import jobs, mappings
from flm_export.models import ImportJob
from flm_export.tasks.imports import enqueue
from flmcore.findings import Refused
from plumbing.pages import admin_url, posted, render_page

State = ImportJob.State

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


@admin.register(ImportJob)
class ImportAdmin(WalledAdmin[ImportJob]):
    list_display = ["file_name", "state", "author", "created_at"]
    list_select_related = ["user", "token"]

    def is_offered_to(self, actor: Actor) -> bool:
        return actor.can_edit

    def may_write(self, actor: Actor) -> bool:
        return actor.can_edit

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).defer("sealed_file", "previewed")

    @admin.display(description=_("who"))
    def author(self, job: ImportJob) -> str:
        return str(job.user or job.token or "")

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("template/", self.template_view, "template"),
            self.route("<object_id>/progress/", self.progress_view, "progress"),
            self.route("<object_id>/columns/", self.columns_view, "columns"),
            *super().get_urls(),
        ]

    def template_view(self, request: HttpRequest) -> FileResponse:
        """A spreadsheet with a few example rows."""
        format = request.GET.get("format", "xlsx")
        if format not in SHEET_WRITERS:
            raise Http404
        write_template(format, file := io.BytesIO())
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
                    path=admin_url(job).removesuffix("change/"),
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
        if job.state == State.MAPPING:
            return redirect(admin_url(job, "columns"))
        preview = Preview(job, request.GET)
        form = PreviewForm(preview, **posted(request))
        if form.is_valid():
            form.save()
            if (query := form.next_view()) is not None:
                return redirect(f"{admin_url(job)}?{query}")
            if job.is_stalled and (key := _key(request, job)) and jobs.restart(job):
                _start(request, job, key)
            elif job.state == State.PREVIEWED and (key := _key(request, job)):
                self._proceed(request, job, key, preview)
            return redirect(admin_url(job))
        title = _("Import %(file)s") % {"file": job.file_name}
        return render_page(
            request, "admin/flm_export/importjob/job.html", title, job=job, form=form, preview=preview
        )

    def _proceed(self, request: HttpRequest, job: ImportJob, key: str, preview: Preview) -> None:
        if "ask_again" in request.POST:
            moves = jobs.preview_again(job, answers={})
        elif preview.has_new_answers():
            # Nobody has yet seen what these cinemas would become.
            messages.info(request, _("Nothing is imported yet. Check what your answers change, then import."))
            moves = jobs.preview_again(job)
        else:
            moves = "answer" not in request.POST and jobs.confirm(job, cast(User, request.user))
        if moves:
            _start(request, job, key)

    def columns_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        job = self.get_editable(request, object_id)
        if job.state not in (State.MAPPING, State.PREVIEWED) or not job.headers:
            return redirect(admin_url(job))
        form = MappingForm(job, **posted(request))
        if form.is_valid() and (key := _key(request, job)):
            if jobs.preview_again(job, mapping=form.mapping()):
                if limit_of(actor_of(request)) is None:  # it would bear on others' cinemas too
                    mappings.remember(job.organisation, form.headers, form.mapping())
                _start(request, job, key)
            return redirect(admin_url(job))
        title = _("Columns of %(file)s") % {"file": job.file_name}
        return render_page(request, "admin/flm_export/importjob/columns.html", title, job=job, form=form)

    def progress_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        job = self.get_object(request, object_id)
        running = job.is_running and not job.is_stalled
        figures = {"done": job.files_done, "total": job.files_total, "cinemas": sum(job.counts.values())}
        return JsonResponse({"running": running, **figures})


def _key(request: HttpRequest, job: ImportJob) -> str | None:
    key = request.COOKIES.get(_KEY_COOKIE, "")
    if jobs.unseal(job, key) is None:
        messages.error(request, _("Only the browser that uploaded the file can import it. Upload it again."))
        return None
    return key


def _start(request: HttpRequest, job: ImportJob, key: str) -> None:
    if jobs.is_small(job, key):
        jobs.run_job(job.pk, key)
    elif not enqueue(job, key):
        messages.error(
            request, _("Background jobs cannot be started just now. Try again, or tell the operator.")
        )
        ImportJob.objects.filter(pk=job.pk).update(moved_at=timezone.now() - ImportJob.STALLED_AFTER)
