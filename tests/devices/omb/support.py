"""Keys and documents for the tests of the OMB protocol."""

import socket
from functools import cache
from uuid import UUID

import pytest
from lxml import etree

from devices.omb.limits import Limits
from tests.devices.pki.factory import authority

QUICK = Limits(pause=0.001, total=20)
CPL_ID = UUID("11111111-2222-4333-8444-555555555555")
KDM_ID = UUID("aaaaaaaa-bbbb-4ccc-8ddd-eeeeeeeeeeee")


@cache
def hub_identity():
    """Under another root than the units', which neither side has been told of."""
    return authority("hub.example.com").identity("SMS CS.hub")


@cache
def sm_identity():
    return authority().identity("SM SPB.OMB-0001")


def cpl(*, encrypted=True):
    key = f"<KeyId>{KDM_ID.urn}</KeyId>" if encrypted else ""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
  <Id>{CPL_ID.urn}</Id>
  <ReelList><Reel><AssetList><MainSound>{key}</MainSound></AssetList></Reel></ReelList>
</CompositionPlaylist>""".encode()


def kdm(not_before="2020-01-01T00:00:00+00:00", not_after="2090-01-01T00:00:00+00:00"):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<DCinemaSecurityMessage xmlns="http://www.smpte-ra.org/schemas/430-3/2006/ETM">
  <AuthenticatedPublic>
    <MessageId>{KDM_ID.urn}</MessageId>
    <RequiredExtensions>
      <KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
        <CompositionPlaylistId>{CPL_ID.urn}</CompositionPlaylistId>
        <ContentKeysNotValidBefore>{not_before}</ContentKeysNotValidBefore>
        <ContentKeysNotValidAfter>{not_after}</ContentKeysNotValidAfter>
      </KDMRequiredExtensions>
    </RequiredExtensions>
  </AuthenticatedPublic>
</DCinemaSecurityMessage>""".encode()


def event_times(report):
    return [int(event.get("time")) for event in etree.fromstring(report)]


def on(kind, reply):
    """A unit's override that gives this reply to one kind of request."""
    return lambda request: reply if isinstance(request, kind) else None


def require_ipv6():
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        pytest.skip("this computer has no IPv6 loopback")
