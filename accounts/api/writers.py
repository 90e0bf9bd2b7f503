from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.actors import actor_of
from accounts.writers import writers


class ReadOrWrite(BasePermission):
    """Any token reads; a write token of either kind of organisation also writes."""

    message = "This token can only read."

    def has_permission(self, request: Request, view: object) -> bool:
        return request.auth is not None and (request.method in SAFE_METHODS or writers(actor_of(request)))
