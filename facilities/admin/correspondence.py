from typing import Any, cast

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin, may_change
from facilities import correspondence
from facilities.models import Auditorium, Facility
from facilities.models.correspondence import LONGEST_TEXT, AccessRequest, Message, ProblemReport
from plumbing.pages import form_page, posted, render_page


def _text(label: Any, help_text: Any = "", *, required: bool = True) -> forms.CharField:
    box = forms.Textarea({"rows": 4})
    return forms.CharField(
        label=label, help_text=help_text, required=required, max_length=LONGEST_TEXT, widget=box
    )


class AskForm(forms.Form):
    addressed_to = forms.CharField(
        label=_("Exhibitor"),
        max_length=500,
        help_text=_("Its name or short name on this hub, or the FacilityID of one of its cinemas."),
        widget=forms.TextInput({"autocapitalize": "off"}),
    )
    text = _text(_("Message"), _("Which cinemas you need and why, and how to reach you."))


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(
        label=_("Decision"),
        choices=[
            ("all", _("Share all cinemas, present and future")),
            ("some", _("Share the cinemas ticked below")),
            ("none", _("Decline")),
        ],
        widget=forms.RadioSelect({"class": "choices"}),
    )
    cinemas = forms.ModelMultipleChoiceField(
        Facility.objects.none(),
        label=_("Cinemas"),
        required=False,
        widget=forms.CheckboxSelectMultiple({"class": "choices"}),
    )
    answer = _text(_("Answer"), required=False)

    class Media:
        css = {"all": ["flmhub/people.css"]}

    def clean(self) -> dict[str, Any]:
        decision, cinemas = self.cleaned_data.get("decision"), self.cleaned_data.get("cinemas")
        if decision == "some" and not cinemas:
            raise ValidationError(_("Tick at least one cinema."))
        if decision == "all" and cinemas:
            raise ValidationError(
                _("You have ticked some cinemas, but chosen to share all. Which do you mean?")
            )
        return self.cleaned_data


class ReportForm(forms.Form):
    text = _text(
        _("What is wrong?"), _("Such as the film, the KDM and what the server said, and how to reach you.")
    )


class AnswerForm(forms.Form):
    answer = _text(_("Answer"), _("The distributor is mailed it, and the report is closed."))


class MessageAdmin(WalledAdmin[Any]):
    def may_write(self, actor: Actor) -> bool:
        return False  # not through Django's own forms

    def get_ordering(self, request: HttpRequest) -> Any:
        return [F("answered_at").desc(nulls_first=True), "-id"]

    @admin.display(description=_("message"))
    def gist(self, message: Message) -> str:
        return Truncator(message.text).chars(80)

    def show(self, request: HttpRequest, message: Message, title: object) -> HttpResponse | None:
        """The page of whoever cannot answer, or None for one who can."""
        if message.answered_at is None and may_change(actor_of(request), message):
            return None
        if request.method == "POST":
            raise PermissionDenied(_("This has been answered already, or is not yours to answer."))
        return render_page(request, "admin/facilities/message.html", title, message=message)


@admin.register(AccessRequest)
class AccessRequestAdmin(MessageAdmin):
    list_select_related = ["distributor"]

    def get_list_display(self, request: HttpRequest) -> Any:
        other_party = "addressed_to" if actor_of(request).is_distributor else "distributor"
        return [other_party, "state", "gist", "sent_at"]

    def is_offered_to(self, actor: Actor) -> bool:
        return correspondence.deals_with_access(actor)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.is_active and correspondence.may_send(actor_of(request))

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = AskForm(**posted(request))

        def ask() -> object:
            correspondence.ask_for_access(actor_of(request), **form.cleaned_data)
            return _("If that exhibitor is on this hub, its owners have your request.")

        return form_page(
            request,
            form,
            ask,
            title=_("Ask an exhibitor for access"),
            lead=_(
                "The hub does not tell who uses it, so check the spelling: a wrong name is never answered."
            ),
            button=_("Ask"),
            back=reverse("admin:facilities_accessrequest_changelist"),
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        actor, asked = actor_of(request), self.get_object(request, object_id)
        if page := self.show(request, asked, asked):
            return page
        form = DecisionForm(**posted(request))
        cinemas = Facility.objects.filter(organisation=asked.exhibitor_id, archived_at=None).order_by(
            "sort_key"
        )
        cast("forms.ModelMultipleChoiceField[Facility]", form.fields["cinemas"]).queryset = cinemas

        def decide() -> object:
            decision, answer = form.cleaned_data["decision"], form.cleaned_data["answer"]
            if decision == "none":
                correspondence.decline(asked, actor, answer)
                return _("The request is declined.")
            correspondence.grant(
                asked, actor, None if decision == "all" else form.cleaned_data["cinemas"], answer
            )
            return _("Shared with %(distributor)s.") % {"distributor": asked.distributor}

        return form_page(
            request,
            form,
            decide,
            title=asked,
            button=_("Answer"),
            back=reverse("admin:facilities_accessrequest_changelist"),
            template="admin/facilities/message.html",
            message=asked,
        )


@admin.register(ProblemReport)
class ProblemReportAdmin(MessageAdmin):
    list_display = ["screen", "state", "distributor", "gist", "sent_at"]
    list_select_related = ["distributor", "auditorium__facility"]

    @admin.display(description=_("screen"))
    def screen(self, report: ProblemReport) -> str:
        return str(report)

    @admin.display(description=_("state"))
    def state(self, report: ProblemReport) -> object:
        return _("Answered") if report.answered_at else _("Waiting")

    def get_urls(self) -> list[URLPattern]:
        return [self.route("on/<uuid:auditorium_id>/", self.report_view, "send"), *super().get_urls()]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """A report begins on a screen's card."""
        return redirect("admin:screens")

    def report_view(self, request: HttpRequest, auditorium_id: str) -> HttpResponse:
        actor = actor_of(request)
        screen = get_object_or_404(Auditorium.objects.visible_to(actor), pk=auditorium_id)
        if not correspondence.may_send(actor):
            raise PermissionDenied
        form = ReportForm(**posted(request))

        def send() -> object:
            correspondence.report_problem(actor, screen, form.cleaned_data["text"])
            return _("The exhibitor has your report. Its answer will stand on this screen.")

        return form_page(
            request,
            form,
            send,
            title=_("Report a problem on %(screen)s") % {"screen": screen},
            lead=_(
                "The exhibitor sees it on this screen, under your organisation’s name. No other distributor does."
            ),
            button=_("Send"),
            back=_card_of(screen),
            cinema=screen.facility,
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        report = self.get_object(request, object_id)
        title = _("A problem at %(screen)s") % {"screen": report}
        if page := self.show(request, report, title):
            return page
        form = AnswerForm(**posted(request))

        def answer() -> object:
            correspondence.answer_report(report, actor_of(request), form.cleaned_data["answer"])
            return _("%(distributor)s has your answer.") % {"distributor": report.distributor}

        return form_page(
            request,
            form,
            answer,
            title=title,
            button=_("Answer"),
            back=_card_of(report.auditorium),
            template="admin/facilities/message.html",
            message=report,
            cinema=report.auditorium.facility,
        )


def _card_of(screen: Auditorium) -> str:
    return f"{reverse('admin:cinema', args=[screen.facility_id])}#screen-{screen.pk}"
