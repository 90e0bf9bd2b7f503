"""Admin pages for a facility's rows: each save is one change, under the facility's lock."""

from typing import Any, TypeVar

from django.contrib import admin
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin, may_change
from facilities.admin.forms import PartForm, ReasonForm, RecordForm
from facilities.changes import Source, changing, lock
from facilities.lookup import has_words
from facilities.models import Facility
from facilities.models.base import InventoryModel, Retirable
from flmcore.findings import Refused
from plumbing.pages import form_page, posted

M = TypeVar("M", bound=InventoryModel)
R = TypeVar("R", bound=Retirable)


def cinema_url(facility: Facility) -> str:
    return reverse("admin:cinema", args=[facility.pk])


def folded(title: object, *fields: object) -> Any:
    return title, {"fields": fields, "classes": ["collapse"]}


class PartInline(admin.StackedInline[M, Any]):
    """A small list inside its parent's page, and so behind its parent's wall."""

    form: Any = PartForm
    extra = 0

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # Django asks this for every row and every button.
        answers = request.__dict__.setdefault("_may_change", {})
        if obj is None or obj._state.adding:
            return actor_of(request).can_edit
        if obj not in answers:
            answers[obj] = may_change(actor_of(request), obj)
        return bool(answers[obj])

    has_add_permission = has_delete_permission = has_change_permission


class InventoryAdmin(WalledAdmin[M]):
    form: Any = RecordForm
    change_form_template = "admin/inventory_form.html"
    search_fields = ["pk"]  # shows the box; `matching` does the search

    def may_write(self, actor: Actor) -> bool:
        return actor.can_edit

    def matching(self, words: str) -> models.Q:
        path = self.model.facility_path
        return has_words(words, f"{path}__" if path else "")

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> Any:
        words = search_term.replace("\0", "").strip()
        return (queryset.filter(self.matching(words)) if words else queryset), False

    def get_form(
        self, request: HttpRequest, obj: M | None = None, change: bool = False, **kwargs: Any
    ) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        return type(form.__name__, (form,), {"refusal": request.__dict__.get("_refusal")})

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        if request.method != "POST":
            return super().changeform_view(request, object_id, form_url, extra_context)
        try:
            with transaction.atomic():
                if object_id:
                    # Before Django loads the row, so that the form is checked against the latest.
                    lock(
                        self.get_object(request, object_id).owning_facility(), actor_of(request), Source.ADMIN
                    )
                return super().changeform_view(request, object_id, form_url, extra_context)
        except (ValidationError, Refused, IntegrityError) as fault:
            # What only the whole FLM shows, or a race. The form comes back with all that was typed.
            cause = " ".join(fault.messages) if isinstance(fault, ValidationError) else str(fault)
            if isinstance(fault, IntegrityError):
                cause = str(_("Somebody else has just added the same."))
            request.__dict__["_refusal"] = _("Nothing was saved. %(cause)s") % {"cause": cause}
            return super().changeform_view(request, object_id, form_url, extra_context)

    def save_model(self, request: HttpRequest, obj: M, form: Any, change: bool) -> None:
        """The row is saved together with its lists, in `save_related`."""

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        row = form.instance
        with changing(row.owning_facility(), actor_of(request), Source.ADMIN, form.cleaned_data["reason"]):
            self.save_record(row, form)
            super().save_related(request, form, formsets, change)

    def save_record(self, row: M, form: Any) -> None:
        row.save()

    def audit(self, request: HttpRequest, row: M, action: str) -> None:
        """The revision is the trail."""

    def response_post_save_add(self, request: HttpRequest, obj: M) -> Any:
        return redirect(cinema_url(obj.owning_facility()))

    response_post_save_change = response_post_save_add

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> Any:
        if row := context["original"]:
            context |= {"cinema": row.owning_facility(), "title": str(row), "subtitle": None}
            context |= self.shown_beside(request, row)
        return super().render_change_form(request, context, *args, **kwargs)

    def shown_beside(self, request: HttpRequest, row: M) -> dict[str, Any]:
        """What the page of a stored row shows besides its form."""
        return {}

    def act(self, request: HttpRequest, row: M, action: Any, done: object, **page: Any) -> HttpResponse:
        """Ask why, then do `action` to the row as one change."""
        form, facility = ReasonForm(**posted(request)), row.owning_facility()

        def act() -> object:
            with changing(facility, actor_of(request), Source.ADMIN, form.cleaned_data["reason"]):
                action(type(row).objects.get(pk=row.pk))
            return done

        return form_page(request, form, act, back=cinema_url(facility), cinema=facility, **page)


class RetiredFilter(admin.SimpleListFilter):
    title = _("state")
    parameter_name = "retired"
    column = "retired_at"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Any:
        return [("yes", _("Retired"))]

    def choices(self, changelist: Any) -> Any:
        current, *others = super().choices(changelist)
        return [{**current, "display": _("In use")}, *others]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        return queryset.filter(**{f"{self.column}__isnull": self.value() != "yes"})


class RetirableAdmin(InventoryAdmin[R]):
    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/retire/", self.retire_view, "retire"),
            self.route("<object_id>/reinstate/", self.reinstate_view, "reinstate"),
            *super().get_urls(),
        ]

    def retire_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        row = self.get_editable(request, object_id)
        return self.act(
            request,
            row,
            Retirable.retire,
            _("%(name)s is retired.") % {"name": row},
            title=_("Retire %(name)s?") % {"name": row},
            lead=_(
                "It leaves the FLM, with all that is in it, and gets no more keys. You can reinstate it later."
            ),
            button=_("Retire"),
        )

    def reinstate_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        row = self.get_editable(request, object_id)
        return self.act(
            request,
            row,
            Retirable.reinstate,
            _("%(name)s is back in use.") % {"name": row},
            title=_("Reinstate %(name)s?") % {"name": row},
            lead=_("It goes back into the FLM, with all that was retired together with it."),
            button=_("Reinstate"),
        )
