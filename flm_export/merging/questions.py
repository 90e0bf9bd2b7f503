"""What the hub asks where it cannot tell which cinema a file means."""

from dataclasses import dataclass
from typing import Any

ANOTHER = "new"


@dataclass(frozen=True)
class Choice:
    value: str  # the FacilityID of a cinema on file, or ANOTHER
    label: str


@dataclass(frozen=True)
class Question:
    key: str  # the same whenever this file is sent, so that an answer can name it
    text: str
    choices: tuple[Choice, ...]

    def as_json(self) -> dict[str, Any]:
        choices = [{"value": choice.value, "label": choice.label} for choice in self.choices]
        return {"key": self.key, "text": self.text, "choices": choices}
