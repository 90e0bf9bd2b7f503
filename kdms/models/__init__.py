from kdms.models.register import FiledKdm

__all__ = ["FiledKdm"]
