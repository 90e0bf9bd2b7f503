from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.password_validation import validate_password
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin
from accounts.models import User


class NewMemberForm(forms.ModelForm[User]):
    first_password = forms.CharField(
        label=_("Password"), strip=False, widget=forms.PasswordInput, validators=[validate_password]
    )

    def save(self, commit: bool = True) -> User:
        self.instance.set_password(self.cleaned_data["first_password"])
        return super().save(commit)


@admin.register(User)
class MemberAdmin(OwnerAdmin[User]):
    list_display = ["email", "name", "organisation", "role", "is_active", "last_login"]
    list_select_related = ["organisation"]
    search_fields = ["email", "name"]

    def get_form(
        self, request: HttpRequest, obj: User | None = None, change: bool = False, **kwargs: Any
    ) -> Any:
        return super().get_form(request, obj, change, **kwargs, **({} if obj else {"form": NewMemberForm}))

    def get_fields(self, request: HttpRequest, obj: User | None = None) -> Any:
        fields = ["email", "name", "organisation", "role", "is_active" if obj else "first_password"]
        return [*fields, "is_operator"] if actor_of(request).is_operator else fields

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> Any:
        return ["email"] if obj else []
