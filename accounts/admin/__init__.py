from accounts.admin import audit, members, organisations, tokens

__all__ = ["audit", "members", "organisations", "tokens"]
