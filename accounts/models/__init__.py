from accounts.models.audit import AuditEntry
from accounts.models.organisation import Organisation
from accounts.models.token import Token
from accounts.models.user import Role, User

__all__ = ["AuditEntry", "Organisation", "Role", "Token", "User"]
