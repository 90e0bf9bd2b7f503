"""The hub's own key and ST 430-2 chain, which it shows to OMBs and signs messages with."""

import fcntl
import os
import secrets
import tempfile
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from OpenSSL import SSL

from devices.omb.tls import client_context
from devices.pki.issuing import EXPONENT, KEY_BITS, LEAF_LIFE, Authority, Identity
from flmcore import environment
from flmcore.files import read_whole
from flmcore.findings import Refused, error
from flmcore.text import decode, marked_encoding

ROLES = "SMS CS"


@cache
def own(operators_file: Path | None, data_folder: Path) -> Identity:
    return load(operators_file) if operators_file else load_or_create(data_folder / "identity.pem")


def of_environment() -> Identity:
    """The hub's, for a command that does not load its settings."""
    return own(environment.identity_file(), environment.data_folder())


def load_or_create(path: Path) -> Identity:
    """The identity in this file, made first if there is none. An existing file is never replaced."""
    try:
        if not _is_taken(path):
            _create(path)
    except OSError as fault:
        message = f"The hub's identity cannot be stored ({fault.strerror}). Check the folder's permissions."
        raise Refused(error("identity-unusable", message, str(path))) from fault
    return load(path)


def load(path: Path) -> Identity:
    """A PEM file with an RSA key and its chain, in any order."""
    try:
        with path.open("rb") as stream:
            data = read_whole(stream)
        if encoding := marked_encoding(data):
            data = decode(data, encoding).encode()
        identity = Identity.from_pem(b"\n".join(line.strip() for line in data.splitlines()) + b"\n")
        _require_fit_for_tls(identity)
    except OSError as fault:
        message = f"The file cannot be read ({fault.strerror}). Check the path and its permissions."
        raise Refused(error("identity-unusable", message, str(path))) from fault
    except Refused as refusal:
        raise refusal.within(str(path)) from refusal
    return identity


def _require_fit_for_tls(identity: Identity) -> None:
    if (identity.key.key_size, identity.key.public_key().public_numbers().e) != (KEY_BITS, EXPONENT):
        message = f"The key must have {KEY_BITS} bits and the exponent {EXPONENT}. Issue another."
        raise Refused(error("identity-unusable", message, clause="ST 430-2 §6.2"))
    if not identity.chain.is_complete:
        message = "The chain does not lead to a root. Add the certificates of all its issuers to the file."
        raise Refused(error("identity-unusable", message))
    try:
        client_context(identity)
    except (ValueError, SSL.Error) as fault:
        message = f"A certificate cannot be used for TLS ({fault}). Have the chain issued again."
        raise Refused(error("identity-unusable", message)) from fault


def _is_taken(path: Path) -> bool:
    """A link that dangles is somebody's key on a missing volume, not an invitation to make another."""
    return path.exists() or path.is_symlink()


def _create(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with path.with_name(f"{path.name}.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if _is_taken(path):
            return
        authority = Authority.create("flmhub")
        identity = authority.identity(
            f"{ROLES}.flmhub-{secrets.token_hex(4)}",
            # It is made on first use, but signs revisions of any age, and meets OMBs with any clock.
            not_before=authority.chain.links[0].not_before,
            not_after=datetime.now(UTC) + LEAF_LIFE,
        )
        # mkstemp gives mode 0600 from the start, and the rename shows readers all or nothing.
        descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
        try:
            with os.fdopen(descriptor, "wb") as stream:
                stream.write(identity.to_pem())
                stream.flush()
                os.fsync(descriptor)
            Path(name).replace(path)
        finally:
            Path(name).unlink(missing_ok=True)
