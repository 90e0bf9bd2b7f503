from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.loader import render_to_string
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _
from kombu.exceptions import OperationalError

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin
from devices.drivers import PROTOCOLS, Protocol
from devices.models import Agent, Device, Omb
from devices.models.certificate import with_chains
from devices.models.omb import is_polled
from devices.polling.addresses import login_of, remove_address, set_address
from devices.polling.approval import approve, reconsider, reject
from devices.polling.findings import findings_of, sighting_of
from devices.polling.offers import Offer, barring, examine
from devices.polling.strays import is_at_odds
from devices.polling.verdicts import OnFile
from devices.tasks import BROKER_DOWN, poll_now
from devices.trust import Trust
from facilities.changes import Source
from facilities.lookup import has_words
from flmcore.findings import Refused
from plumbing.pages import admin_url, confirm_page, form_page, posted, render_page

Decision = Callable[[Device, str, Actor, Source], None]


def _protocol_choice(protocol: Protocol) -> str:
    gives = _("certificate") if "certificate" in protocol.gives else _("serial only, no certificate")
    tried = "" if protocol.has_met_a_device else _("; untried on a real device")
    return f"{protocol.label} ({gives}{tried})"


class AddressForm(forms.ModelForm[Omb]):
    user = forms.CharField(
        label=_("User name on the device"),
        required=False,
        max_length=200,
        widget=forms.TextInput({"autocomplete": "off"}),
        help_text=_(
            "For Dolby/Doremi SOAP and Barco, where the hub polls. An agent’s logins are set on the agent."
        ),
    )
    password = forms.CharField(
        label=_("Its password"),
        required=False,
        max_length=200,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("Never shown again. Leave both empty to keep the login; a new address needs it anew."),
    )

    class Meta:
        model = Omb
        fields = ["protocol", "host", "port", "agent", "interval_minutes"]

    def __init__(self, agents: QuerySet[Agent], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.fields["port"].required = False
        self.fields["protocol"] = forms.ChoiceField(
            label=_("Protocol"),
            required=False,
            choices=[(name, _protocol_choice(each)) for name, each in PROTOCOLS.items()],
        )
        self.fields["agent"] = forms.ModelChoiceField(
            agents, label=_("Read by"), required=False, empty_label=_("The hub itself")
        )


class StateFilter(admin.SimpleListFilter):
    title = _("state")
    parameter_name = "state"
    conditions = {
        "unreachable": Q(failing_since__isnull=False),
        "pending": ~Q(pending_thumbprint=""),
        "rejected": Q(offer__isnull=False, pending_thumbprint=""),
    }

    def lookups(self, request: HttpRequest, model_admin: Any) -> Any:
        return [
            ("unreachable", _("Unreachable")),
            ("pending", _("Waiting for approval")),
            ("rejected", _("Showing a rejected key")),
        ]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        condition = self.conditions.get(self.value() or "")
        return queryset.filter(is_polled(), condition) if condition else queryset


@admin.register(Omb)
class OmbAdmin(WalledAdmin[Omb]):
    list_display = ["__str__", "cinema", "auditorium", "address", "agent", "state", "last_polled"]
    list_filter = [StateFilter]
    list_select_related = ["device__facility", "device__auditorium", "last_poll", "agent"]
    search_fields = ["host"]  # shows the box; `get_search_results` does the search
    ordering = ["pk"]

    def is_offered_to(self, actor: Actor) -> bool:
        return not actor.is_distributor

    def may_write(self, actor: Actor) -> bool:
        return actor.can_edit

    def get_search_results(self, request: HttpRequest, queryset: QuerySet[Omb], search_term: str) -> Any:
        words = search_term.replace("\0", "").strip()
        matching = has_words(words, "device__facility__") | Q(host=words) | Q(device__serial=words)
        return (queryset.filter(matching) if words else queryset), False

    @admin.display(description=_("cinema"))
    def cinema(self, omb: Omb) -> object:
        return omb.device.facility

    @admin.display(description=_("auditorium"))
    def auditorium(self, omb: Omb) -> object:
        return omb.device.auditorium

    @admin.display(description=_("state"))
    def state(self, omb: Omb) -> str:
        return render_to_string(
            "admin/devices/omb/state.html", {"omb": omb, "findings": list(findings_of(omb))}
        )

    @admin.display(description=_("last polled"))
    def last_polled(self, omb: Omb) -> object:
        return omb.last_poll and omb.last_poll.at

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/address/", self.address_view, "address"),
            self.route("<object_id>/remove/", self.remove_view, "remove"),
            self.route("<object_id>/poll/", self.poll_view, "poll"),
            self._decision(approve, _("Approved. The certificate is now in the FLM.")),
            self._decision(reject, _("Rejected. The certificate on file stays.")),
            self._decision(reconsider, _("The certificate waits for approval again.")),
            *super().get_urls(),
        ]

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        omb = self.get_object(request, object_id)
        return render_page(
            request,
            "admin/devices/omb/omb.html",
            _("Polling of %(device)s") % {"device": omb.device},
            omb=omb,
            cinema=omb.device.facility,
            findings=list(findings_of(omb)),
            sighting=sighting_of(omb.device),
            polls=omb.polls.all(),
            is_polled=Omb.objects.filter(is_polled(), pk=omb.pk).exists(),
            may_edit=self.has_change_permission(request, omb),
            **_comparison(omb),
        )

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        if "device" not in request.GET:
            messages.info(request, _("Open the media block, and give it an address there."))
            return redirect("admin:devices_device_changelist")
        try:
            device = get_object_or_404(
                Device.objects.editable_by(actor_of(request)), pk=request.GET["device"]
            )
        except ValidationError:
            raise Http404 from None
        return self._address_page(request, device, Omb.objects.filter(device=device).first())

    def address_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        omb = self.get_editable(request, object_id)
        return self._address_page(request, omb.device, omb)

    def _address_page(self, request: HttpRequest, device: Device, omb: Omb | None) -> HttpResponse:
        agents = Agent.objects.visible_to(actor_of(request)).filter(
            organisation=device.facility.organisation_id
        )
        # A new address is likely read as its neighbours are.
        neighbour = (
            None if omb else agents.filter(ombs__device__facility=device.facility, revoked_at=None).first()
        )
        form = AddressForm(
            agents, **posted(request), instance=omb, initial=neighbour and {"agent": neighbour}
        )

        def save() -> object:
            sent = dict(form.cleaned_data)
            login = login_of(sent.pop("user"), sent.pop("password"))
            set_address(device, actor=actor_of(request), login=login, **sent)
            return _("The address is saved.")

        networks = ", ".join(device.facility.organisation.omb_networks.split())
        if networks:
            lead = _("The hub may reach these networks: %(networks)s. For others, use a site agent.") % {
                "networks": networks
            }
        else:
            lead = str(
                _(
                    "Choose a site agent, or polls will fail until the operator allows the hub to reach your network."
                )
            )
        response = form_page(
            request,
            form,
            save,
            title=_("Address of %(device)s") % {"device": device},
            lead=lead,
            button=_("Save"),
            back=admin_url(omb or device),
            cinema=device.facility,
        )
        return redirect("admin:devices_omb_change", device.pk) if form.is_valid() else response

    def remove_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        omb = self.get_editable(request, object_id)
        lead = _("Its address, its polls and any rejections are forgotten. Its certificates stay.")
        if is_at_odds(omb):
            lead = _(
                "Another unit than the one on file last answered here. Once the address and the polls are "
                "forgotten, nothing will warn of that, and keys will be made for the one on file. "
                "If the unit was swapped, put the new one on file first."
            )
        return confirm_page(
            request,
            lambda: remove_address(omb, actor_of(request)),
            title=_("Stop polling %(device)s?") % {"device": omb.device},
            lead=lead,
            button=_("Stop polling"),
            done=_("The device is no longer polled."),
            back=admin_url(omb.device),
            cinema=omb.device.facility,
        )

    def poll_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        done = _("A poll is queued. Reload in a few seconds to see it.")
        if self.get_editable(request, object_id).has_silent_agent:
            done = _(
                "The poll waits until the site agent is back. Check the agent, or choose another reader."
            )
        return self._click(request, object_id, poll_now, done)

    def _decision(self, decide: Decision, done: object) -> URLPattern:
        def view(request: HttpRequest, object_id: str) -> HttpResponse:
            seen, actor = request.POST.get("certificate_thumbprint", ""), actor_of(request)
            return self._click(
                request, object_id, lambda omb: decide(omb.device, seen, actor, Source.ADMIN), done
            )

        return self.route(f"<object_id>/{decide.__name__}/", view, decide.__name__)

    def _click(
        self, request: HttpRequest, object_id: str, act: Callable[[Omb], None], done: object
    ) -> HttpResponse:
        """A button of the OMB's page, which leads back to it."""
        omb = self.get_editable(request, object_id)
        if request.method == "POST":
            try:
                act(omb)
            except ValidationError as fault:
                messages.error(request, " ".join(fault.messages))
            except Refused as refusal:
                messages.error(request, str(refusal))
            except OperationalError:
                messages.error(request, BROKER_DOWN)
            else:
                messages.success(request, str(done))
        return redirect(admin_url(omb))


def _comparison(omb: Omb) -> dict[str, Any]:
    if (offer := Offer.of(omb)) is None:
        return {}
    findings = examine(offer.chain, offer.role, Trust.load())
    present = OnFile.of(list(with_chains(omb.device.certificates.all()))).playing(offer.role)
    return {
        "offer": offer,
        "offer_findings": findings,
        "is_barred": bool(barring(findings)),
        "present": present,
    }
