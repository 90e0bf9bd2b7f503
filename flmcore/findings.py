"""The one way in which files, certificates and suites report what is wrong."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from enum import StrEnum
from typing import Any, ClassVar, Protocol, Self, TypeVar


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    severity: Severity
    message: str
    where: str = ""
    line: int | None = None
    clause: str = ""

    def within(self, place: str) -> Self:
        """The same finding, seen from the file or device that holds its place."""
        return replace(self, where=", ".join(filter(None, (place, self.where))))

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        return cls(**{**data, "severity": Severity(data["severity"])})

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.where, f"line {self.line}" if self.line else "")))
        clause = f" ({self.clause})" if self.clause else ""
        return f"{place}: {self.message}{clause}" if place else f"{self.message}{clause}"


def error(code: str, message: str, where: str = "", *, line: int | None = None, clause: str = "") -> Finding:
    return Finding(code, Severity.ERROR, message, where, line, clause)


def warning(
    code: str, message: str, where: str = "", *, line: int | None = None, clause: str = ""
) -> Finding:
    return Finding(code, Severity.WARNING, message, where, line, clause)


def info(code: str, message: str, where: str = "", *, line: int | None = None, clause: str = "") -> Finding:
    return Finding(code, Severity.INFO, message, where, line, clause)


def has_errors(findings: Iterable[Finding]) -> bool:
    return any(finding.severity is Severity.ERROR for finding in findings)


class _Graded(Protocol):
    @property
    def severity(self) -> Severity: ...


G = TypeVar("G", bound=_Graded)
_WORST_FIRST = tuple(Severity)


def errors_first(findings: Iterable[G]) -> list[G]:
    return sorted(findings, key=lambda finding: _WORST_FIRST.index(finding.severity))


class Refused(Exception):
    """Input that cannot be taken, with the findings that say why."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def within(self, place: str) -> "Refused":
        return Refused(*(finding.within(place) for finding in self.findings))

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


class Failure(Exception):
    """What went wrong with a device, and what to do about it. Each kind has its code and its usual advice."""

    code: ClassVar[str]
    advice: ClassVar[str]

    def __init__(self, what: str, advice: str = "") -> None:
        super().__init__(what, advice)
        self.what = what
        self.message = f"{what} {advice or self.advice}"

    def __str__(self) -> str:
        return self.message
