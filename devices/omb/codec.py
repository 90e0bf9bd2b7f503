"""Packs to bytes and back, with no I/O."""

from devices.omb.codes import Status
from devices.omb.items import Reader, Record
from devices.omb.packs import PACKS, Pack, Response

MAX_LENGTH = 0xFF_FFFF
HEADER_BYTES = 20

_SMPTE = bytes.fromhex("060e2b34")
_KEY_PREFIX = _SMPTE + bytes.fromhex("02050101 0c0302")
_REGISTRY_VERSION = 7
_FOUR_BYTE_BER = 0x83


class ProtocolError(Exception):
    """Bytes that are not ST 430-17. Only after one of the subclasses can the next pack be read."""


class Unencodable(ValueError):
    """Our own mistake: a value that its item or its pack cannot hold."""


class UnknownKey(ProtocolError):
    def __init__(self, key: bytes) -> None:
        super().__init__(f"the key {key.hex('.', 4)} is not one of ST 430-17")


class MalformedPack(ProtocolError):
    def __init__(self, kind: type[Pack], value: bytes, cause: str) -> None:
        super().__init__(f"in {kind.__name__}, {cause}")
        self.kind = kind
        self.request_id = int.from_bytes(value[:4], "big")


def _key(number: int) -> bytes:
    return _KEY_PREFIX + bytes([number]) + bytes(4)


def _without_version(key: bytes) -> bytes:
    """A label means the same whichever edition of the registry it cites."""
    return key[:_REGISTRY_VERSION] + key[_REGISTRY_VERSION + 1 :]


_KINDS = {_without_version(_key(number)): kind for number, kind in PACKS.items()}


def header(number: int, length: int) -> bytes:
    if length > MAX_LENGTH:
        raise Unencodable(f"a pack holds at most {MAX_LENGTH:,} bytes, not {length:,}")
    return _key(number) + bytes([_FOUR_BYTE_BER]) + length.to_bytes(3, "big")


def encode(pack: Pack) -> bytes:
    try:
        value = Record(type(pack)).write(pack)
    except ValueError as fault:
        raise Unencodable(str(fault)) from None
    return header(pack.number, len(value)) + value


class Decoder:
    """Takes a stream in pieces of any size, and gives its packs one by one."""

    def __init__(self, limit: int = MAX_LENGTH) -> None:
        self._limit = limit
        self._buffer = bytearray()

    @property
    def within_pack(self) -> bool:
        return bool(self._buffer)

    def feed(self, data: bytes) -> None:
        self._buffer += data

    def next_pack(self) -> Pack | None:
        """The next pack, or None until all of it has arrived."""
        head = bytes(self._buffer[:HEADER_BYTES])
        if not _SMPTE.startswith(head[: len(_SMPTE)]):
            raise ProtocolError("the data does not begin with a SMPTE key")
        if len(head) < HEADER_BYTES:
            return None
        if head[16] != _FOUR_BYTE_BER:
            raise ProtocolError(f"a length begins with 0x{head[16]:02X}, not 0x83")
        length = int.from_bytes(head[17:], "big")
        if length > self._limit:
            raise ProtocolError(f"a pack claims {length:,} bytes, and the limit is {self._limit:,}")
        end = HEADER_BYTES + length
        if len(self._buffer) < end:
            return None
        value = bytes(self._buffer[HEADER_BYTES:end])
        del self._buffer[:end]
        return _decode(head[:16], value)


def _decode(key: bytes, value: bytes) -> Pack:
    kind = _KINDS.get(_without_version(key))
    if kind is None:
        raise UnknownKey(key)
    reader = Reader(value)
    try:
        if issubclass(kind, Response):
            outcome: Response = Record(Response).read(Reader(value))
            if outcome.status != Status.RRP_SUCCESSFUL:
                # The other items are irrelevant (§6.1), so whatever stands in their place is no fault.
                return kind(request_id=outcome.request_id, status=outcome.status)
        pack: Pack = Record(kind).read(reader)
    except ValueError as fault:
        raise MalformedPack(kind, value, str(fault)) from None
    if reader.left:
        raise MalformedPack(kind, value, f"{reader.left:,} bytes follow the last item")
    return pack
