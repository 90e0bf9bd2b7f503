from django.db import models

from accounts.walls import WalledModel


class Heartbeat(WalledModel):
    """When a background process last showed that it works."""

    service = models.CharField(primary_key=True, max_length=20)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.service
