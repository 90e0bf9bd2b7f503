from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin
from accounts.models import Organisation
from devices.models import Agent, Omb
from devices.models.agent import may_enrol
from devices.polling.agents import add_agent, renew_code, revoke
from devices.polling.findings import findings_of
from plumbing.mail import public_link
from plumbing.pages import admin_url, confirm_page, posted, render_page


class AgentForm(forms.ModelForm[Agent]):
    class Meta:
        model = Agent
        fields = ["organisation", "name"]

    def __init__(self, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        exhibitors = Organisation.objects.visible_to(actor).filter(kind=Organisation.Kind.EXHIBITOR)
        self.fields["organisation"] = forms.ModelChoiceField(
            exhibitors,
            label=_("Exhibitor"),
            initial=actor.organisation_id,
            widget=None if actor.is_operator else forms.HiddenInput,
        )


@admin.register(Agent)
class AgentAdmin(WalledAdmin[Agent]):
    list_display = ["name", "organisation", "standing", "last_seen_at", "version"]
    list_select_related = ["organisation"]

    def is_offered_to(self, actor: Actor) -> bool:
        return not actor.is_distributor

    def may_write(self, actor: Actor) -> bool:
        return may_enrol(actor)

    def get_list_display(self, request: HttpRequest) -> Any:
        return [name for name in self.list_display if name != "organisation" or actor_of(request).is_operator]

    @admin.display(description=_("state"))
    def standing(self, agent: Agent) -> str:
        return render_to_string("admin/devices/agent/state.html", {"agent": agent})

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/code/", self.code_view, "code"),
            self.route("<object_id>/revoke/", self.revoke_view, "revoke"),
            *super().get_urls(),
        ]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = AgentForm(actor_of(request), **posted(request))
        if form.is_valid():
            return _code_page(request, add_agent(**form.cleaned_data, actor=actor_of(request)))
        return render_page(
            request,
            "admin/form_page.html",
            _("Add a site agent"),
            lead=_(
                "It runs on a small machine in the cinema, and reads the devices that the hub cannot reach."
            ),
            form=form,
            button=_("Make its code"),
            back=reverse("admin:devices_agent_changelist"),
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        agent = self.get_object(request, object_id)
        ombs = Omb.objects.visible_to(actor_of(request)).filter(agent=agent)
        ombs = ombs.select_related("device__facility", "device__auditorium", "last_poll", "agent")
        return render_page(
            request,
            "admin/devices/agent/agent.html",
            _("Site agent “%(name)s”") % {"name": agent},
            agent=agent,
            served=[
                (omb, list(findings_of(omb)))
                for omb in ombs.order_by("device__facility", "device__auditorium__position", "pk")
            ],
            may_manage=self.has_change_permission(request, agent),
        )

    def code_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        agent = self.get_editable(request, object_id)
        if request.method == "POST":
            return _code_page(request, renew_code(agent, actor_of(request)))
        return render_page(
            request,
            "admin/form_page.html",
            _("A new code for “%(name)s”?") % {"name": agent},
            lead=_(
                "The machine that uses it takes over this agent’s devices, and the one before is locked out."
            ),
            form=forms.Form(),
            button=_("Make a new code"),
            back=admin_url(agent),
        )

    def revoke_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        agent = self.get_editable(request, object_id)
        return confirm_page(
            request,
            lambda: revoke(agent, actor_of(request)),
            title=_("Revoke “%(name)s”?") % {"name": agent},
            lead=_(
                "Its machine is locked out at once. Its devices are not read until one enrols with a new code."
            ),
            button=_("Revoke"),
            done=_("The agent is revoked."),
            back=admin_url(agent),
        )


def _code_page(request: HttpRequest, agent: Agent) -> HttpResponse:
    # In the answer itself: a message would put the code into a cookie or the session.
    title = _("Enrol “%(name)s”") % {"name": agent}
    return render_page(request, "admin/devices/agent/code.html", title, agent=agent, hub=public_link(""))
