import base64
from typing import Any

from django.http import HttpRequest
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed

from accounts.models import Token


class TokenAuthentication(BaseAuthentication):
    """`Authorization: Bearer TOKEN`, or the token as the password of HTTP Basic. The token is the actor."""

    def authenticate(self, request: HttpRequest) -> tuple[Token, Token] | None:
        secret = presented_secret(request)
        if secret is None:
            return None
        token = Token.for_secret(secret)
        if token is None:
            raise AuthenticationFailed("This token is not known.")
        if not token.is_valid:
            raise AuthenticationFailed(
                "This token was revoked." if token.revoked_at else "This token has expired."
            )
        token.note_use()
        return token, token

    def authenticate_header(self, request: HttpRequest) -> str:
        return 'Bearer realm="flmhub", Basic realm="flmhub"'


def presented_secret(request: HttpRequest) -> str | None:
    scheme, _, credentials = request.headers.get("Authorization", "").strip().partition(" ")
    match scheme.lower():
        case "bearer":
            return credentials.strip()
        case "basic":
            try:
                return base64.b64decode(credentials).rpartition(b":")[2].decode("latin-1")
            except ValueError:
                raise AuthenticationFailed("The Basic credentials are not base64.") from None
    return None


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, Any]:
        return {"type": "http", "scheme": "bearer"}
