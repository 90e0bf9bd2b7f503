import io
from collections.abc import Iterator, Mapping
from typing import IO, Any

from rest_framework import parsers
from rest_framework.exceptions import ParseError, ValidationError

from flmcore import limits
from flmcore.text import printable

_DEPTH = 20


class JSONParser(parsers.JSONParser):
    """Bounded, and without the characters that JSON can spell but a database cannot keep."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        body = stream.read(limits.FILE_BYTES + 1)
        if len(body) > limits.FILE_BYTES:
            raise ParseError(f"The body is larger than {limits.FILE_BYTES // limits.MIB} MiB.")
        try:
            data = super().parse(io.BytesIO(body), media_type, {"encoding": "utf-8-sig"})
        except RecursionError:
            raise ParseError("The JSON is nested too deeply.") from None
        for path, text in _texts(data, ()):
            if "\0" in text or text.encode(errors="replace").decode() != text:
                fault: Any = ["This holds a NUL or half of a surrogate pair."]
                for step in reversed(path):
                    fault = {printable(step) if isinstance(step, str) else step: fault}
                raise ValidationError(fault)
        return data


def _texts(data: Any, path: tuple[str | int, ...]) -> Iterator[tuple[tuple[str | int, ...], str]]:
    if len(path) > _DEPTH:
        raise ParseError("The JSON is nested too deeply.")
    if isinstance(data, str):
        yield path, data
    elif isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _texts(key, (*path, key))
            yield from _texts(value, (*path, key))
