"""The page on which an owner merges two cinemas that are one: choose the other, see what changes, confirm."""

from typing import Any, cast

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.actors import Actor, actor_of
from accounts.admin.base import may_change
from facilities.admin.base import cinema_url
from facilities.admin.forms import reason_field
from facilities.changes import Source
from facilities.models import Facility
from facilities.namesakes import town
from flm_export.importing.doubles import Audience, Sharing, audience, merge_cinemas
from flmcore.findings import Refused
from plumbing.pages import form_page, posted, render_page, tell


class _CinemaField(forms.ModelChoiceField[Facility]):
    def label_from_instance(self, cinema: Any) -> str:
        return ", ".join(filter(None, (cinema.name, cinema.city))) + f" ({cinema.identifier})"


class ChoiceForm(forms.Form):
    double = _CinemaField(None, label=gettext_lazy("The other record of this cinema"))

    def __init__(self, kept: Facility, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        own = Facility.objects.editable_by(actor).filter(organisation=kept.organisation_id, archived_at=None)
        others = own.exclude(pk=kept.pk).annotate(city=town()).order_by("name", "pk")
        cast(_CinemaField, self.fields["double"]).queryset = others


class MergeForm(forms.Form):
    sharing = forms.TypedChoiceField(
        label=gettext_lazy("Who is to see the merged cinema?"), coerce=Sharing, widget=forms.RadioSelect
    )
    reason = reason_field()

    def __init__(self, seen: Audience, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        if not seen:
            del self.fields["sharing"]
            return
        choices = [(Sharing.KEPT, _("Those who see this cinema now"))]
        choices += [(Sharing.BOTH, _("Those who see either"))] if seen.of_double else []
        cast(forms.ChoiceField, self.fields["sharing"]).choices = choices


def merge_page(request: HttpRequest, kept: Facility) -> HttpResponse:
    actor = actor_of(request)
    if not (may_change(actor, kept) and actor.can_manage):
        raise PermissionDenied(_("Only an owner can merge cinemas."))
    choice = ChoiceForm(kept, actor, data=request.GET or None)
    if choice.is_valid():
        try:
            return _confirmation(request, kept, choice.cleaned_data["double"])
        except Refused as refusal:
            choice.add_error(None, str(refusal))
    return render_page(
        request,
        "admin/form_page.html",
        _("Merge another cinema into %(name)s") % {"name": kept},
        lead=_("For a cinema that is on file twice. You will see what changes before anything does."),
        form=choice,
        get=True,
        button=_("Show what would change"),
        back=cinema_url(kept),
        cinema=kept,
    )


def _confirmation(request: HttpRequest, kept: Facility, double: Facility) -> HttpResponse:
    actor, seen = actor_of(request), audience(kept, double)
    form = MergeForm(seen, **posted(request))

    def merge() -> str:
        tell(request, merge_cinemas(kept, double, actor, Source.ADMIN, **form.cleaned_data).findings)
        return _("The two are one cinema now, and either ID finds it.")

    return form_page(
        request,
        form,
        merge,
        title=_("Merge %(double)s into %(kept)s?") % {"double": double, "kept": kept},
        button=_("Merge"),
        back=cinema_url(kept),
        template="admin/flm_export/revision/merge.html",
        cinema=kept,
        double=double,
        seen=seen,
        preview=merge_cinemas(kept, double, actor, Source.ADMIN, dry_run=True),
    )
