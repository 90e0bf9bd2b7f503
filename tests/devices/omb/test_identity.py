"""The hub's own identity, and an operator's."""

import subprocess
import sys
from pathlib import Path

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from devices.omb.identity import load, load_or_create
from devices.pki.chains import Chain
from devices.pki.issuing import Identity
from flmcore.findings import Refused
from tests.devices.omb.support import hub_identity, sm_identity
from tests.devices.pki.factory import authority

CREATE = (
    "import pathlib, sys; from devices.omb.identity import load_or_create;"
    "print(load_or_create(pathlib.Path(sys.argv[1])).chain.leaf.fingerprint)"
)


def test_processes_that_start_together_get_one_private_identity(tmp_path):
    path = tmp_path / "new" / "identity.pem"
    command, root = [sys.executable, "-c", CREATE, path], Path(__file__).parents[3]
    starts = [
        subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True, umask=0) for _ in range(3)
    ]
    seen = {start.communicate()[0].strip() for start in starts}
    chain = load_or_create(path).chain
    assert seen == {chain.leaf.fingerprint}
    assert path.stat().st_mode & 0o777 == 0o600
    assert (chain.is_complete, len(chain.ders), set(chain.leaf.roles)) == (True, 3, {"SMS", "CS"})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_operators_file_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "own.pem"
    path.write_text(hub_identity().to_pem().decode(), encoding=encoding, newline="\r\n")
    assert load(path) == hub_identity()


def encrypted():
    encryption = serialization.BestAvailableEncryption(b"secret")
    return hub_identity().key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"", "no readable private key"),
        (lambda: hub_identity().chain.pem.encode(), "no readable private key"),
        (encrypted, "encrypted"),
        (lambda: Identity(hub_identity().key, sm_identity().chain).to_pem(), "matches its private key"),
        (
            lambda: Identity(hub_identity().key, Chain(hub_identity().chain.ders[:1])).to_pem(),
            "lead to a root",
        ),
        (
            lambda: authority().identity("SMS.x", key=rsa.generate_private_key(65537, 1024)).to_pem(),
            "2048 bits",
        ),
    ],
)
def test_unusable_file_is_refused_and_kept(tmp_path, content, cause):
    path, data = tmp_path / "own.pem", content()
    path.write_bytes(data)
    with pytest.raises(Refused, match=f"own.pem: .*{cause}"):
        load_or_create(path)
    assert path.read_bytes() == data


def test_link_to_a_missing_file_is_not_replaced(tmp_path):
    (tmp_path / "own.pem").symlink_to(tmp_path / "volume" / "own.pem")
    with pytest.raises(Refused, match="cannot be read"):
        load_or_create(tmp_path / "own.pem")


def test_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(Refused, match="cannot be stored"):
        load_or_create(tmp_path / "file" / "identity.pem")
