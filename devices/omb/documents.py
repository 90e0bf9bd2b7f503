"""The little that the protocol needs from a CPL or a KDM. Judging them is the OMB's work."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from flmcore.findings import Refused, error
from flmcore.xml import Element, parse_xml

_KDM_FIELDS = "{*}AuthenticatedPublic/{*}RequiredExtensions/{*}KDMRequiredExtensions/{*}"


@dataclass(frozen=True)
class Cpl:
    id: UUID
    is_encrypted: bool


@dataclass(frozen=True)
class KdmTerms:
    cpl_id: UUID
    not_before: int
    not_after: int


def read_cpl(xml: bytes) -> Cpl:
    root = _root(xml, "CompositionPlaylist", "CPL")
    return Cpl(_uuid(root, "{*}Id"), root.find(".//{*}KeyId") is not None)


def read_kdm_id(xml: bytes) -> UUID:
    return _uuid(_root(xml, "DCinemaSecurityMessage", "KDM"), "{*}AuthenticatedPublic/{*}MessageId")


def read_kdm_terms(xml: bytes) -> KdmTerms:
    root = _root(xml, "DCinemaSecurityMessage", "KDM")
    return KdmTerms(
        _uuid(root, f"{_KDM_FIELDS}CompositionPlaylistId"),
        _timestamp(root, f"{_KDM_FIELDS}ContentKeysNotValidBefore"),
        _timestamp(root, f"{_KDM_FIELDS}ContentKeysNotValidAfter"),
    )


def _root(xml: bytes, name: str, kind: str) -> Element:
    root, _ = parse_xml(xml)
    if (found := _local_name(str(root.tag))) != name:
        raise Refused(error("wrong-kind-of-file", f"This is not a {kind}: its root is {found}, not {name}."))
    return root


def _uuid(root: Element, path: str) -> UUID:
    try:
        return UUID(root.findtext(path, "").strip().lower())
    except ValueError:
        raise _unreadable(path, "a UUID") from None


def _timestamp(root: Element, path: str) -> int:
    try:
        return int(datetime.fromisoformat(root.findtext(path, "").strip()).timestamp())
    except ValueError:
        raise _unreadable(path, "a time") from None


def _unreadable(path: str, expected: str) -> Refused:
    message = f"{_local_name(path)} is missing or is not {expected}. Fetch the file again."
    return Refused(error("omb-document-unreadable", message))


def _local_name(path: str) -> str:
    return path.rpartition("}")[2]
