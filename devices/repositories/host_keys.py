"""Apart from `sftp`, so that the settings can be checked without loading paramiko."""

import re

from flmcore.findings import Refused, error

_HOST_KEY = re.compile(r"\b(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp(?:256|384|521))\s+(AAAA[A-Za-z0-9+/]+=*)")


def host_keys(text: str) -> dict[str, str]:
    """The type of each key, by its base64, from lines as in known_hosts."""
    if keys := {key: kind for kind, key in _HOST_KEY.findall(text)}:
        return keys
    message = (
        "The repository’s SSH host key is not set. Get it from the maker, in the form “ssh-ed25519 AAAA…”."
    )
    raise Refused(error("repository-not-set-up", message))
