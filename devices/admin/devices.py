from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from devices import booth, spares
from devices.admin.device_form import DeviceForm
from devices.admin.forms import save_in_place
from devices.admin.messages import tell_of_upload
from devices.admin.uploading import Answer, CertificateForm
from devices.certificates import (
    choose_recipient,
    recipient_certificate,
    replace_certificates,
    require_in_use,
)
from devices.downloads import chain_response
from devices.lookup import has_serial, has_thumbprint
from devices.models import Component, Device, ForensicMark, Watermark
from devices.models.certificate import with_chains
from devices.pki.files import CertificateFile
from devices.pki.names import describe_device
from devices.pki.units import Unit
from devices.readiness import held_findings
from devices.trust import Trust
from facilities.admin.base import PartInline, RetirableAdmin, RetiredFilter, cinema_url, folded
from facilities.admin.forms import reason_field
from facilities.changes import Source, changing
from facilities.models import Facility
from flmcore.findings import Refused
from plumbing.pages import admin_url, form_page, posted, render_page


class ComponentInline(PartInline[Component]):
    model = Component
    classes = ["collapse"]
    fieldsets = [
        (None, {"fields": ["description", "version", "kind", "manufacturer"]}),
        folded(_("Order and scopes"), "position", "kind_scope", "manufacturer_scope"),
    ]


class WatermarkInline(PartInline[Watermark]):
    model = Watermark
    classes = ["collapse"]
    fieldsets = [
        (None, {"fields": ["manufacturer", "kind", "model", "version"]}),
        folded(_("Order and scopes"), "position", "manufacturer_scope", "kind_scope"),
    ]


class ForensicMarkInline(PartInline[ForensicMark]):
    model = ForensicMark
    classes = ["collapse"]
    fields = ["algorithm", "mark_id", "position"]


class UploadForm(CertificateForm):
    reason = reason_field()


def _as_answered(device: Device, file: CertificateFile, answer: Answer | None, actor: Actor) -> Device:
    """The device that is to hold the file's certificates."""
    if answer in (None, Answer.KEEP):
        return device
    leaf = Unit(file.chains).leaf
    if answer is Answer.SWAP:
        new = spares.known_unit(file.chains, device.facility, actor) or booth.successor(device, leaf)
        with spares.moving([device.facility, new.facility], actor, Source.ADMIN):
            return spares.put_in(new, spares.place_of(device), device)[0]
    if answer is Answer.BESIDE and device.auditorium:
        return booth.add_audio_processor(device.auditorium, leaf)
    device.serial = describe_device(leaf).serial
    return device


@admin.register(Device)
class DeviceAdmin(RetirableAdmin[Device]):
    form = DeviceForm
    change_form_template = "admin/devices/device/change_form.html"
    list_display = ["__str__", "facility", "auditorium", "is_active"]
    list_filter = [RetiredFilter, "is_unassigned"]
    list_select_related = ["facility", "auditorium"]
    ordering = ["facility", "position"]
    inlines = [ComponentInline, WatermarkInline, ForensicMarkInline]

    def matching(self, words: str) -> Q:
        return super().matching(words) | has_serial(words) | has_thumbprint(words)

    def get_fieldsets(self, request: HttpRequest, obj: Device | None = None) -> Any:
        where = ["where"] if self.has_change_permission(request, obj) else ["facility", "auditorium"]
        questions = [] if obj else ["kept", "unit", "answer"]  # hidden until a file raises one
        kind = ["type", "other_type"] if where == ["where"] else ["kind"]
        common = [*kind, "manufacturer", "model", "serial", "resolution", "is_active"]
        return [
            (
                None,
                {"fields": [*questions, *where, *common, *([] if obj else ["certificate"])]},
            ),
            folded(
                _("Installation"),
                *(
                    "install_date",
                    "install_date_actual",
                    "integrator",
                    "vpf_finance_entity",
                    "vpf_start_date",
                ),
            ),
            folded(
                _("Identifiers, scopes and extensions"),
                *("identifier", "known_thumbprint", "position"),
                *(field.name for field in Device._meta.fields if field.name.endswith("_scope")),
                *("capability_extensions", "extensions", "legacy_fields"),
            ),
        ]

    @admin.display(description=_("type"))
    def kind(self, device: Device) -> str:
        return device.type_name

    def get_form(
        self, request: HttpRequest, obj: Device | None = None, change: bool = False, **kwargs: Any
    ) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        form.cinema = obj.facility if obj else self._cinema_asked_for(request)
        return form

    def _cinema_asked_for(self, request: HttpRequest) -> Facility | None:
        try:
            return (
                Facility.objects.editable_by(actor_of(request))
                .filter(pk=request.GET.get("facility", ""))
                .first()
            )
        except ValidationError:
            return None

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        if cinema := self._cinema_asked_for(request):
            return super().add_view(request, form_url, {"cinema": cinema})
        # The places on offer depend on the cinema.
        form = forms.Form()
        form.fields["facility"] = forms.ModelChoiceField(
            Facility.objects.editable_by(actor_of(request)),
            label=_("Cinema"),
            widget=AutocompleteSelect(Device._meta.get_field("facility"), self.admin_site),
        )
        return render_page(
            request, "admin/form_page.html", _("Add a device"), form=form, button=_("Next"), get=True
        )

    def save_record(self, row: Device, form: Any) -> None:
        save_in_place(row)
        file = form.cleaned_data["certificate"]
        form.done = replace_certificates(row, file.chains) if file else []

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        tell_of_upload(request, form.instance, form.cleaned_data["certificate"], form.done)

    def shown_beside(self, request: HttpRequest, row: Device) -> dict[str, Any]:
        trust, now = Trust.load(actor_of(request)), timezone.now()
        ever = list(with_chains(row.certificates.order_by("-is_recipient", "-id")))
        return {
            "certificates": [
                (held, held_findings(row, held, trust, now)) for held in ever if not held.retired_at
            ],
            "past_certificates": sorted(
                (held for held in ever if held.retired_at), key=lambda held: -held.pk
            ),
        }

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/certificates/", self.upload_view, "upload"),
            self.route("<object_id>/certificates/<int:held_id>/", self.chain_view, "chain"),
            self.route("<object_id>/certificates/<int:held_id>/choose/", self.choose_view, "choose"),
            *super().get_urls(),
        ]

    def upload_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        device = self.get_editable(request, object_id)
        form = UploadForm(**posted(request))
        moves_on = request.POST.get("answer") in (Answer.SWAP, Answer.BESIDE)

        def upload() -> object:
            reason = form.cleaned_data["reason"] or f"Certificate uploaded for {device}"
            with changing(device.facility, actor_of(request), Source.ADMIN, reason):
                device.refresh_from_db()
                require_in_use(device)
                file, answer = form.settle(device, may_swap=True)
                assert file  # the field is required
                holder = _as_answered(device, file, answer, actor_of(request))
                done = replace_certificates(holder, file.chains)
            tell_of_upload(request, holder, file, done)
            message = _("%(device)s now has the certificate %(name)s.")
            return message % {"device": holder, "name": recipient_certificate(holder)}

        return form_page(
            request,
            form,
            upload,
            title=_("Upload a certificate for %(device)s") % {"device": device},
            lead=_(
                "From now on keys are made for it. The present certificate stays in the device’s history."
            ),
            button=_("Upload"),
            back=cinema_url(device.facility) if moves_on else admin_url(device),
            template="admin/devices/device/upload.html",
            cinema=device.facility,
        )

    def chain_view(self, request: HttpRequest, object_id: str, held_id: int) -> HttpResponse:
        device = self.get_object(request, object_id)
        held = get_object_or_404(with_chains(device.certificates.all()), pk=held_id)
        try:
            return chain_response(device, held, actor_of(request))
        except Refused as refusal:
            messages.error(request, _("This chain is not handed out. %(cause)s") % {"cause": refusal})
            return redirect(admin_url(device))

    def choose_view(self, request: HttpRequest, object_id: str, held_id: int) -> HttpResponse:
        device = self.get_editable(request, object_id)
        leaf = get_object_or_404(device.certificates, pk=held_id, retired_at=None).certificate
        return self.act(
            request,
            device,
            lambda row: choose_recipient(row, leaf.certificate_thumbprint),
            _("Keys are now made for %(name)s.") % {"name": leaf},
            title=_("Make keys for %(name)s?") % {"name": leaf},
            lead=_("Distributors must make this screen’s KDMs again."),
            button=_("Use this certificate"),
        )
