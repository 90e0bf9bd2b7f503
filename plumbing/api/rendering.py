from contextlib import suppress
from datetime import datetime
from typing import Any

import orjson
from rest_framework import renderers
from rest_framework.utils import encoders


class JSONEncoder(encoders.JSONEncoder):
    """A time keeps its own offset, and UTC is written +00:00 like any other."""

    def default(self, obj: Any) -> Any:
        return obj.isoformat() if isinstance(obj, datetime) else super().default(obj)


class JSONRenderer(renderers.JSONRenderer):
    encoder_class = JSONEncoder

    def render(
        self, data: Any, accepted_media_type: str | None = None, renderer_context: Any = None
    ) -> bytes:
        if data is not None and not self.get_indent(accepted_media_type or "", renderer_context or {}):
            # Ten times as fast, but it takes no key that is not text, and no number beyond 64 bits.
            with suppress(orjson.JSONEncodeError):
                return orjson.dumps(data, JSONEncoder().default)
        return super().render(data, accepted_media_type, renderer_context)
