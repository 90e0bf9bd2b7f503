"""The register's pages: the list, filing, and one KDM."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin, may_change
from facilities.models import Facility
from flmcore.findings import Refused
from kdms.admin.checks import KdmForm
from kdms.checks.checking import Match
from kdms.models import FiledKdm
from kdms.register.files import kdm_response, kdms_response
from kdms.register.filing import KEPT_AFTER_END, file_upload, may_file, withdraw
from kdms.register.search import as_urn, kdms_matching
from kdms.register.verdicts import judge
from plumbing.pages import confirm_page, posted, render_page

_PAGE = 50
_ENDED = "ended"


class SearchForm(forms.Form):
    q = forms.CharField(required=False, max_length=200)
    match = forms.ChoiceField(
        label=_("Show"),
        required=False,
        choices=[
            ("", _("All that have not ended")),
            (Match.CURRENT.value, _("Current")),
            (Match.RETIRED.value, _("Stale")),
            (Match.NONE.value, _("For no known screen")),
            (_ENDED, _("Ended")),
        ],
    )
    facility = forms.UUIDField(required=False, widget=forms.HiddenInput)
    page = forms.IntegerField(required=False, min_value=1, max_value=10**6)

    def cinemas(self, actor: Actor) -> QuerySet[Facility] | None:
        chosen = self.cleaned_data.get("facility")
        return Facility.objects.visible_to(actor).filter(pk=chosen) if chosen else None

    def found(self, actor: Actor, match: str) -> QuerySet[FiledKdm]:
        if self.errors:
            return FiledKdm.objects.none()
        ended, words = match == _ENDED, self.cleaned_data["q"]
        rows = kdms_matching(actor, match="" if ended else match, ended=ended, facilities=self.cinemas(actor))
        if urn := as_urn(words):
            return rows.filter(Q(cpl_id=urn) | Q(message_id=urn))
        return rows.filter(*(Q(title__icontains=word) for word in words.split()))


@admin.register(FiledKdm)
class FiledKdmAdmin(WalledAdmin[FiledKdm]):
    def may_write(self, actor: Actor) -> bool:
        return may_file(actor)

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("zip/", self.zip_view, "zip"),
            self.route("<uuid:object_id>/file/", self.file_view, "file"),
            self.route("<uuid:object_id>/withdraw/", self.withdraw_view, "withdraw"),
            *super().get_urls(),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        actor, form = actor_of(request), SearchForm(request.GET)
        form.is_valid()
        match, number = form.cleaned_data.get("match", ""), form.cleaned_data.get("page") or 1
        rows = list(form.found(actor, match).order_by("-pk")[(number - 1) * _PAGE : number * _PAGE + 1])
        cinemas = form.cinemas(actor)
        return render_page(
            request,
            "admin/kdms/register.html",
            _("KDMs"),
            form=form,
            cinema=None if cinemas is None else cinemas.first(),
            verdicts=judge(rows[:_PAGE], actor),
            number=number,
            has_more=len(rows) > _PAGE,
            has_stale=not match and form.found(actor, Match.RETIRED).exists(),
            may_file=may_file(actor),
            days_kept=KEPT_AFTER_END.days,
        )

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form, verdicts = KdmForm(**posted(request)), []
        if form.is_valid():
            file = form.cleaned_data["file"]
            try:
                verdicts = file_upload(file, file.name, actor_of(request))
            except Refused as refusal:
                form.add_error("file", [str(finding) for finding in refusal.findings])
        filed = [verdict for verdict in verdicts if verdict.filed]
        return render_page(
            request,
            "admin/kdms/filing.html",
            _("File KDMs"),
            lead=_(
                "File the KDMs that you made or received, to learn when one goes stale. Each is seen only by your "
                "organisation and the exhibitor whose screen it is for. Nothing is decrypted."
            ),
            form=form,
            button=_("File"),
            back=reverse("admin:kdms_filedkdm_changelist"),
            verdicts=verdicts,
            faulty=[verdict for verdict in verdicts if not verdict.ok],
            sound=[verdict for verdict in verdicts if verdict.ok],
            new=sum(verdict.is_new for verdict in filed),
            known=sum(not verdict.is_new for verdict in filed),
            refused=len(verdicts) - len(filed),
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        actor, row = actor_of(request), self.get_object(request, object_id)
        [verdict] = judge([row], actor)
        return render_page(
            request, "admin/kdms/filed.html", str(row), check=verdict, may_withdraw=may_change(actor, row)
        )

    def file_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return kdm_response(self.get_object(request, object_id))

    def zip_view(self, request: HttpRequest) -> HttpResponseBase:
        actor, form = actor_of(request), SearchForm(request.GET)
        if not form.is_valid():
            raise Http404
        return kdms_response(form.found(actor, Match.CURRENT), actor)

    def withdraw_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        actor, row = actor_of(request), self.get_object(request, object_id)
        if not may_change(actor, row):
            raise PermissionDenied
        return confirm_page(
            request,
            lambda: withdraw(row, actor),
            title=_("Withdraw the KDM for %(title)s?") % {"title": row},
            lead=_(
                "It leaves the register, for the exhibitor too. Copies that have been downloaded still play."
            ),
            button=_("Withdraw"),
            done=_("The KDM was withdrawn."),
            back=reverse("admin:kdms_filedkdm_changelist"),
        )
