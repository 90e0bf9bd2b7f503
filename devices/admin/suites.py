from contextlib import suppress
from typing import Any

from django.contrib import admin
from django.core.exceptions import ValidationError
from django.db.models import Case, Value, When
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from devices.readiness import Judge, State, assess, bare_auditoriums
from facilities.admin.base import RetirableAdmin, RetiredFilter
from facilities.models import Auditorium, Suite

# As the lists' addresses spell them: ?ready=doubt.
STATES_ASKED = {"yes": State.READY, "doubt": State.IN_DOUBT, "no": State.NOT_READY}


class ReadyFilter(admin.SimpleListFilter):
    title = _("readiness")
    parameter_name = "ready"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Any:
        return [(key, state.label) for key, state in STATES_ASKED.items()]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        state = STATES_ASKED.get(self.value() or "")
        return queryset.filter(Judge(actor_of(request)).suites(state)) if state else queryset


@admin.register(Suite)
class SuiteAdmin(RetirableAdmin[Suite]):
    change_form_template = "admin/facilities/suite/change_form.html"
    change_list_template = "admin/facilities/suite/change_list.html"
    list_display = ["__str__", "cinema", "readiness"]
    list_filter = [ReadyFilter, RetiredFilter]
    ordering = ["auditorium__facility", "auditorium", "position"]
    fields = ["auditorium", "position"]

    def get_queryset(self, request: HttpRequest) -> Any:
        judge = Judge(actor_of(request))
        state = Case(*(When(judge.suites(each), then=Value(each.value)) for each in State))
        return super().get_queryset(request).select_related("auditorium__facility").annotate(state=state)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        bare = bare_auditoriums(actor_of(request)).count()
        return super().changelist_view(request, {"bare": bare, **(extra_context or {})})

    @admin.display(description=_("cinema"))
    def cinema(self, suite: Suite) -> str:
        return str(suite.auditorium.facility)

    @admin.display(description=_("readiness"))
    def readiness(self, suite: Any) -> str:
        return str(State(suite.state).label)

    def get_readonly_fields(self, request: HttpRequest, obj: Suite | None = None) -> Any:
        return ["auditorium"] if obj else []

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        rows = (
            Auditorium.objects.editable_by(actor_of(request))
            .filter(retired_at=None)
            .select_related("facility")
        )
        # The link on a cinema's page names the auditorium, which spares a large circuit a list of thousands.
        with suppress(ValidationError):
            if asked := request.GET.get("auditorium"):
                rows = rows.filter(pk=asked)
        field: Any = super().formfield_for_foreignkey(
            db_field, request, queryset=rows.order_by("facility", "position")
        )
        field.label_from_instance = lambda auditorium: f"{auditorium.facility}, {auditorium}"
        return field

    def shown_beside(self, request: HttpRequest, row: Suite) -> dict[str, Any]:
        return {"readiness": assess([row], actor_of(request))[0]}
