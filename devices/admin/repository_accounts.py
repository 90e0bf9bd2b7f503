from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import OwnerAdmin
from accounts.models import Organisation
from devices.drivers import Login
from devices.fetches.accounts import keeps_accounts, makers_in_use, remove_account, set_account
from devices.models import RepositoryAccount
from plumbing.pages import confirm_page, form_page, posted

_LIST = "admin:devices_repositoryaccount_changelist"


class AccountForm(forms.Form):
    organisation = forms.Field()
    maker = forms.Field()
    user = forms.CharField(label=_("User name"), max_length=200)
    password = forms.CharField(
        label=_("Password"),
        max_length=200,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("FTP sends it in clear, so use it for nothing else."),
    )

    def __init__(self, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.fields["organisation"] = forms.ModelChoiceField(
            Organisation.objects.visible_to(actor).filter(kind=Organisation.Kind.EXHIBITOR),
            label=_("Exhibitor"),
            initial=actor.organisation_id,
            widget=None if actor.is_operator else forms.HiddenInput,
        )
        makers = [(maker.name, maker.label) for maker in makers_in_use()]
        self.fields["maker"] = forms.ChoiceField(label=_("Maker"), choices=makers)


@admin.register(RepositoryAccount)
class RepositoryAccountAdmin(OwnerAdmin[RepositoryAccount]):
    list_display = ["maker", "organisation", "set_at"]

    def is_offered_to(self, actor: Actor) -> bool:
        return keeps_accounts(actor) and bool(
            makers_in_use() or self.model.objects.visible_to(actor).exists()
        )

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = AccountForm(actor_of(request), **posted(request))

        def save() -> object:
            sent = form.cleaned_data
            login = Login(sent["user"], sent["password"])
            account = set_account(sent["organisation"].pk, sent["maker"], login, actor_of(request))
            return _("The account with %s is set.") % account

        return form_page(
            request,
            form,
            save,
            title=_("Set an account with a maker"),
            lead=_("It takes the place of any before it, is stored encrypted, and is never shown again."),
            button=_("Save"),
            back=reverse(_LIST),
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        account = self.get_editable(request, object_id)
        return confirm_page(
            request,
            lambda: remove_account(account, actor_of(request)),
            title=_("Forget the account with %s?") % account,
            lead=_("To change its password, add the account again instead."),
            button=_("Forget it"),
            done=_("The account is forgotten."),
            back=reverse(_LIST),
        )
