from allauth.account.urls import urlpatterns as allauth_urls
from django.urls import include, path

from accounts.admin import account as views

# Named one by one, so that no page for signing up or changing an address arrives with an upgrade.
_FROM_ALLAUTH = {
    "account_login",
    "account_logout",
    "account_inactive",
    "account_reauthenticate",
    "account_change_password",
    "account_set_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}

urlpatterns = [
    path("", views.account_page, name="account_page"),
    path("organisations/", views.switch_organisation, name="switch_organisation"),
    path("invitation/<secret>/", views.accept_invitation, name="accept_invitation"),
    path("password/reset/", views.reset_password, name="account_reset_password"),
    path("2fa/", include("allauth.mfa.urls")),
    *(url for url in allauth_urls if url.name in _FROM_ALLAUTH),
]
