from kdms.admin import register

__all__ = ["register"]
