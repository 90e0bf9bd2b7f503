from accounts.models.audit import AuditEntry
from accounts.models.invitation import Invitation
from accounts.models.membership import Membership
from accounts.models.organisation import Organisation
from accounts.models.token import Token
from accounts.models.user import Role, User

__all__ = ["AuditEntry", "Invitation", "Membership", "Organisation", "Role", "Token", "User"]
