"""What a command found, as JSON or for reading."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from flmcore.text import printable


@dataclass(frozen=True)
class Outcome:
    """Print `render()` even where there is a problem: the data may name records that exist nowhere else."""

    data: dict[str, Any]
    as_json: bool
    code: str = ""
    problem: str = ""

    def render(self) -> str:
        if not self.as_json:
            return printable("\n".join(_lines(self.data)))
        error = {"code": self.code, "message": self.problem} if self.problem else None
        return json.dumps({"ok": not self.problem, "error": error, **self.data}, indent=2)


def _lines(data: dict[str, Any], indent: str = "") -> Iterator[str]:
    for key, value in data.items():
        name = f"{indent}{key.replace('_', ' ')}:"
        if key == "pem":
            yield value.rstrip()
        elif isinstance(value, list) and value:
            yield name
            for item in value:
                yield from _lines(item, f"{indent}  ") if isinstance(item, dict) else [f"{indent}  {item}"]
        else:
            yield f"{name} {'none' if value in (None, []) else value}"
