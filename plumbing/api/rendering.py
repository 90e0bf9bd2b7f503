from datetime import datetime
from typing import Any

from rest_framework import renderers
from rest_framework.utils import encoders


class JSONEncoder(encoders.JSONEncoder):
    """A time keeps its own offset, and UTC is written +00:00 like any other."""

    def default(self, obj: Any) -> Any:
        return obj.isoformat() if isinstance(obj, datetime) else super().default(obj)


class JSONRenderer(renderers.JSONRenderer):
    encoder_class = JSONEncoder
