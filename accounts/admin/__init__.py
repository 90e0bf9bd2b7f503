from accounts.admin import audit, invitations, members, organisations, tokens

__all__ = ["audit", "invitations", "members", "organisations", "tokens"]
