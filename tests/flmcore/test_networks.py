"""The guard only judges addresses. Nothing here connects or looks a name up."""

import socket

import pytest

from flmcore.findings import Refused
from flmcore.networks import permitted_addresses


@pytest.fixture
def resolves_to(monkeypatch):
    def answer(*addresses):
        monkeypatch.setattr(
            socket, "getaddrinfo", lambda *_, **__: [(0, 0, 0, "", (a, 0)) for a in addresses]
        )

    return answer


def test_nothing_is_allowed_by_default(monkeypatch):
    monkeypatch.delattr(socket, "getaddrinfo")
    with pytest.raises(Refused, match="outside the networks"):
        permitted_addresses("omb.example", [])


def test_only_the_allowed_addresses_of_a_name_are_given(resolves_to):
    resolves_to("127.0.1.1", "::ffff:127.0.0.2", "127.0.0.2")
    assert permitted_addresses("omb.example", ["127.0.0.0/24"]) == ["127.0.0.2"]


@pytest.mark.parametrize(
    "address",
    [
        "127.0.0.1",
        "::1",
        "::ffff:127.0.0.1",
        "0.0.0.0",
        "10.0.0.1",
        "fe80::1",
        "64:ff9b::7f00:1",
        "224.0.0.1",
    ],
)
def test_public_leaves_out_every_way_to_a_private_address(resolves_to, address):
    resolves_to(address)
    for host in (address, "feed.example"):
        with pytest.raises(Refused):
            permitted_addresses(host, [], public=True)
