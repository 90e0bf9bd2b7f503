"""Made-up answers for the OpenAPI document."""

from drf_spectacular.utils import OpenApiExample

REVISION = OpenApiExample(
    "A media block was swapped",
    response_only=True,
    value={
        "number": 4,
        "message_id": "urn:uuid:6f1c2a9e-3b7d-4c58-9e20-a4d5b6c7e8f9",
        "issued_at": "2027-03-22T09:15:30+00:00",
        "source": "api",
        "recipients_changed": True,
        "rekeyed_auditoriums": ["1"],
        "auditorium_events": [{"auditorium": "1", "event": "keys_changed", "was": None}],
        "author": "token “TMS” (flm_3fa85f…)",
        "reason": "Media block swap",
    },
)
