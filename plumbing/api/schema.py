"""What every operation of the OpenAPI document shares."""

from typing import Any

ERROR = {"$ref": "#/components/schemas/Error"}
_SENTENCES = {"type": "array", "items": {"type": "string"}}
_ERROR = {
    "type": "object",
    "description": "Either `detail`, or sentences for each field at fault.",
    "properties": {
        "detail": {"oneOf": [{"type": "string"}, _SENTENCES]},
        "findings": {
            "type": "array",
            "items": {"oneOf": [{"$ref": "#/components/schemas/Finding"}, {"type": "string"}]},
        },
    },
    "additionalProperties": _SENTENCES,
}
_ALWAYS = {
    "400": ("The request is malformed.", {"contacts[1].email": ["This is not an e-mail address."]}),
    "401": ("The token is missing, unknown, expired or revoked.", {"detail": "This token has expired."}),
    "403": (
        "The token lacks the right, or the facility is mirrored.",
        {"detail": "This token can only read."},
    ),
    "404": ("There is no such thing, or you may not see it.", {"detail": "Not found."}),
    "429": ("The token is over its rate limit.", {"detail": "Request was throttled."}),
    "503": ("The database is down, or was locked for too long.", {"detail": "Try again in a minute."}),
}
_WRITING = {
    "409": ("Another write came between.", {"detail": "Somebody else has just added the same."}),
    "415": ("The body is of another media type.", {"detail": "Unsupported media type."}),
    "413": ("The body is far too large.", {"detail": "This request is far too large."}),
    "507": ("The hub's disk is full. Nothing is half saved.", {"detail": "The disk is full."}),
}
_CONDITIONAL = {
    "412": ("If-Match is not the present ETag.", {"detail": "This has changed since you read it."})
}


def add_errors(result: dict[str, Any], **kwargs: Any) -> dict[str, Any]:
    """A postprocessing hook of drf-spectacular."""
    result["components"]["schemas"]["Error"] = _ERROR
    shared = result["components"]["responses"] = {
        f"Error{code}": {
            "description": description,
            "content": {"application/json": {"schema": ERROR, "example": example}},
        }
        for code, (description, example) in (_ALWAYS | _WRITING | _CONDITIONAL).items()
    }
    for name in ("Error429", "Error503"):
        shared[name]["headers"] = {"Retry-After": {"description": "Seconds.", "schema": {"type": "integer"}}}
    for operations in result["paths"].values():
        for method, operation in operations.items():
            conditional = any(each["name"] == "If-Match" for each in operation.get("parameters", ()))
            for code in (
                *_ALWAYS,
                *(_WRITING if method != "get" else ()),
                *(_CONDITIONAL if conditional else ()),
            ):
                operation["responses"].setdefault(code, {"$ref": f"#/components/responses/Error{code}"})
    return result


def add_plain_bytes(result: dict[str, Any], **kwargs: Any) -> dict[str, Any]:
    """A postprocessing hook. Generators drop an answer whose media type they do not know, but all know this one."""
    for operations in result["paths"].values():
        for operation in operations.values():
            for answer in operation["responses"].values():
                if (content := answer.get("content")) and "application/json" not in content:
                    content["application/octet-stream"] = {"schema": {"type": "string", "format": "binary"}}
    return result
