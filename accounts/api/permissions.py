from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.actors import actor_of


class ReadOrEdit(BasePermission):
    """Any token reads; an exhibitor's write token also edits. Which rows is the walls' business."""

    message = "This token can only read."

    def has_permission(self, request: Request, view: object) -> bool:
        return request.auth is not None and (request.method in SAFE_METHODS or actor_of(request).can_edit)
