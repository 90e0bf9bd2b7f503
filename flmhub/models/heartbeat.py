from django.db import models

from accounts.walls import WalledModel


class Heartbeat(WalledModel):
    """When a background process last showed that it works."""

    service = models.CharField(primary_key=True, max_length=20)
    seen_at = models.DateTimeField()
    key_mark = models.CharField(max_length=64, default="")  # tells whether two processes have one secret key

    def __str__(self) -> str:
        return self.service
