"""The types of a pack's items, and how a dataclass annotated with them becomes bytes and back."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cache
from typing import Annotated, Any, Protocol, TypeVar, get_args, get_type_hints
from uuid import UUID

T = TypeVar("T")


class Reader:
    """A pack's value, which no item can read beyond."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self.left = len(data)

    def take(self, size: int) -> bytes:
        if size > self.left:
            raise ValueError(f"needs {size:,} bytes where {self.left:,} are left")
        start = len(self._data) - self.left
        self.left -= size
        return self._data[start : start + size]


class Item(Protocol):
    def read(self, reader: Reader) -> Any: ...

    def write(self, value: Any) -> bytes: ...


@dataclass(frozen=True)
class Integer:
    size: int
    signed: bool = False

    def read(self, reader: Reader) -> int:
        return int.from_bytes(reader.take(self.size), "big", signed=self.signed)

    def write(self, value: int) -> bytes:
        try:
            return value.to_bytes(self.size, "big", signed=self.signed)
        except OverflowError:
            raise ValueError(f"cannot hold {value}") from None


UINT8 = Integer(1)
UINT32 = Integer(4)


@dataclass(frozen=True)
class Array:
    size: int

    def read(self, reader: Reader) -> bytes:
        return reader.take(self.size)

    def write(self, value: bytes) -> bytes:
        if len(value) != self.size:
            raise ValueError(f"has {len(value)} bytes, not {self.size}")
        return value


class Identifier:
    def read(self, reader: Reader) -> UUID:
        return UUID(bytes=reader.take(16))

    def write(self, value: UUID) -> bytes:
        return value.bytes


class Counted:
    """Two rows of a table: a UInt32 length, then a DataValue of that length."""

    def read(self, reader: Reader) -> bytes:
        return reader.take(UINT32.read(reader))

    def write(self, value: bytes) -> bytes:
        return UINT32.write(len(value)) + value


class CountedText:
    """The standard names no encoding. Bytes that are not UTF-8 are kept, as lone surrogates."""

    def read(self, reader: Reader) -> str:
        return Counted().read(reader).decode("utf-8", "surrogateescape")

    def write(self, value: str) -> bytes:
        return Counted().write(value.encode("utf-8", "surrogateescape"))


@dataclass(frozen=True)
class Batch:
    """Table 1."""

    element: Item
    size: int

    def read(self, reader: Reader) -> tuple[Any, ...]:
        count, size = UINT32.read(reader), UINT32.read(reader)
        if count and size != self.size:
            raise ValueError(f"has elements of {size} bytes, not {self.size}")
        elements = Reader(reader.take(count * size))
        return tuple(self.element.read(elements) for _ in range(count))

    def write(self, value: tuple[Any, ...]) -> bytes:
        return UINT32.write(len(value)) + UINT32.write(self.size) + b"".join(map(self.element.write, value))


@dataclass(frozen=True)
class Record:
    """A dataclass's items, in the order of its fields."""

    kind: type

    def read(self, reader: Reader) -> Any:
        values = {}
        for name, convert, item in _layout(self.kind):
            try:
                values[name] = convert(item.read(reader))
            except ValueError as fault:
                raise ValueError(f"{name} {fault}") from None
        return self.kind(**values)

    def write(self, value: Any) -> bytes:
        parts = []
        for name, _, item in _layout(self.kind):
            try:
                parts.append(item.write(getattr(value, name)))
            except ValueError as fault:
                raise ValueError(f"{name} {fault}") from None
        return b"".join(parts)


@cache
def _layout(kind: type) -> list[tuple[str, Callable[[Any], Any], Item]]:
    hints = get_type_hints(kind, include_extras=True)
    layout = []
    for field in fields(kind):
        python_type, item = get_args(hints[field.name])
        layout.append((field.name, python_type if isinstance(item, Integer) else _unchanged, item))
    return layout


def _unchanged(value: T) -> T:
    return value


UInt8 = Annotated[T, UINT8]
UInt32 = Annotated[T, UINT32]
Int32 = Annotated[int, Integer(4, signed=True)]
Timestamp = Annotated[int, Integer(8, signed=True)]
Uuid = Annotated[UUID, Identifier()]
Data = Annotated[bytes, Counted()]
Text = Annotated[str, CountedText()]


def ul_urn(label: bytes) -> str:
    """A Universal Label as ST 2029 writes it."""
    return f"urn:smpte:ul:{label.hex('.', 4)}"
