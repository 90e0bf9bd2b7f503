from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from tests import factories
from tests.calls import send, url
from tests.devices.pki.factory import chain
from tests.factories import latest, security_manager, upload


def test_a_stale_writer_changes_nothing(cinema, writer):
    path = url("facilities", cinema)
    stale = writer.get(path)["ETag"]
    send(writer.patch, path, {"contacts": [{"name": "Office"}]}, If_Match=stale)
    for etag in (stale, "", "unquoted"):
        for method in (writer.put, writer.patch, writer.delete):
            send(method, path, {"name": "Lost"}, 412, If_Match=etag)
    assert latest(cinema).number == 2
    for etag in ("*", f'"other", W/{writer.get(path)["ETag"]}'):
        send(writer.patch, path, {}, If_Match=etag)


def test_a_devices_etag_follows_its_certificates_and_its_retirement(cinema, writer):
    block = security_manager(cinema)
    path, first = url("devices", block), writer.get(url("devices", block))["ETag"]
    won, lost = (
        writer.post(f"{path}certificates/", {"file": upload(chain().pem)}, headers={"If-Match": first})
        for _ in range(2)
    )
    assert (won.status_code, lost.status_code, writer.get(path)["ETag"]) == (201, 412, won["ETag"])
    send(writer.delete, path, status=204, If_Match=won["ETag"])
    send(writer.post, f"{path}reinstate/", status=412, If_Match=won["ETag"])


@pytest.mark.django_db(transaction=True)
def test_of_writers_who_saw_the_same_one_wins(cinema, exhibitor):
    clients = [factories.api_client(exhibitor, write=True) for _ in range(4)]
    path, start = url("facilities", cinema), Barrier(len(clients))
    etag = clients[0].get(path)["ETag"]

    def rename(client):
        start.wait()
        try:
            return client.patch(
                path, {"name": str(id(client))}, format="json", headers={"If-Match": etag}
            ).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(clients)) as pool:
        assert sorted(pool.map(rename, clients)) == [200, 412, 412, 412]
