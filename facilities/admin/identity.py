"""A cinema's IDs on one page: which are contested, giving one up, and changing the FacilityID."""

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.actors import actor_of
from accounts.admin.base import may_change
from facilities.admin.base import cinema_url
from facilities.admin.forms import reason_field
from facilities.changes import Source, changing
from facilities.claims import contest_findings
from facilities.identity import change_id
from facilities.models import Claim, Facility
from plumbing.pages import form_page, posted


class NewIDForm(forms.Form):
    identifier = forms.CharField(
        label=gettext_lazy("New FacilityID"),
        widget=forms.TextInput({"class": "vLargeTextField"}),
        help_text=gettext_lazy(
            "The present one becomes an alternate, unless it was another’s first. Distributors’ programs are told, "
            "and your files with the old ID still find this cinema."
        ),
    )
    reason = reason_field()


def ids_page(request: HttpRequest, facility: Facility) -> HttpResponse:
    actor = actor_of(request)
    may_edit = may_change(actor, facility)
    if "give_up" in request.POST:
        return _give_up(request, facility, request.POST["give_up"].replace("\0", ""))
    if request.method == "POST" and not (may_edit and actor.can_manage):
        raise PermissionDenied(_("Only an owner can change a FacilityID."))
    form = NewIDForm(**posted(request))

    def act() -> str:
        with changing(facility, actor, Source.ADMIN, form.cleaned_data["reason"]):
            change_id(stored := Facility.objects.get(pk=facility.pk), form.cleaned_data["identifier"])
        return _("The FacilityID is now %(id)s.") % {"id": stored.identifier}

    return form_page(
        request,
        form,
        act,
        title=_("IDs of %(name)s") % {"name": facility},
        button=_("Change the FacilityID"),
        back=cinema_url(facility),
        template="admin/facilities/facility/ids.html",
        cinema=facility,
        findings=contest_findings([facility], actor).get(facility.pk),
        lost=set(facility.claims.exclude(standing__in=Claim.ANSWERING).values_list("identifier", flat=True)),
        may_edit=may_edit,
        may_rename=may_edit and actor.can_manage,
    )


def _give_up(request: HttpRequest, facility: Facility, identifier: str) -> HttpResponse:
    with changing(facility, actor_of(request), Source.ADMIN, "Gave up an alternate ID"):
        facility.alternate_ids.filter(identifier=identifier).delete()
    messages.success(request, _("%(id)s is no longer an ID of this cinema.") % {"id": identifier})
    return redirect(request.path)
