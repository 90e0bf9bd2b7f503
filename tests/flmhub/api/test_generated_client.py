"""The client that openapi-python-client makes of the schema calls every route, and reads every answer."""

import importlib
import io
import json
import subprocess
import sys
import zipfile
from types import SimpleNamespace
from unittest.mock import patch

import httpx
import pytest
from django.db import transaction
from django.test import Client

from accounts.models import Organisation
from devices.models import BlockedCertificate
from facilities.models import Facility
from tests import factories
from tests.flmhub.walls.world import SECRET, build_world, rows_for
from tests.kdms.checks.files import kdm
from tests.passes import on_sqlite


@pytest.fixture
def schema(tmp_path, monkeypatch):
    """Also makes its client, as the package `generated`."""
    served = Client().get("/api/v1/schema/", headers={"Accept": "application/json"}).content
    (tmp_path / "schema.json").write_bytes(served)
    (tmp_path / "config.json").write_text('{"post_hooks": []}')  # they only format
    options = "--path schema.json --config config.json --meta none --output-path generated --fail-on-warning"
    subprocess.run(
        [sys.executable, "-m", "openapi_python_client", "generate", *options.split()],
        cwd=tmp_path,
        check=True,
    )
    monkeypatch.syspath_prepend(tmp_path)
    with patch("celery.app.task.Task.apply_async"):
        yield json.loads(served)


def client_of(organisation):
    def answer(request):
        headers = {name: value for name, value in request.headers.items() if name != "accept-encoding"}
        kind, path = headers.pop("content-type", ""), request.url.raw_path.decode()
        with transaction.atomic():
            response = Client().generic(request.method, path, request.read(), kind, headers=headers)
            content = response.getvalue()
            transaction.set_rollback(True)
        return httpx.Response(response.status_code, headers=list(response.items()), content=content)

    return importlib.import_module("generated").AuthenticatedClient(
        "http://testserver",
        factories.token(organisation, write=True, can_manage=True),
        raise_on_unexpected_status=True,
        httpx_args={"transport": httpx.MockTransport(answer)},
    )


def uploads(world):
    models, types = (importlib.import_module(f"generated.{name}") for name in ("models", "types"))

    def file(data):
        return types.File(io.BytesIO(data), "upload")

    chain = factories.chain_of("SM", "1001")
    pem, key, flm = chain.pem.encode(), kdm(chain), factories.flm(factories.facility_record(screens=1))
    return {
        "imports_create": lambda: models.ImportUploadRequest(file(flm)),
        "devices_certificates_create": lambda: models.UploadRequest(file(pem), "A swap"),
        "kdm_checks_create": lambda: models.KdmUploadRequest(file(key)),
        "kdms_create": lambda: models.KdmUploadRequest(file(key)),
        "trusted_roots_create": lambda: models.NewRootRequest(file(pem)),
        "spares_create": lambda: models.NewSparesRequest(file(pem), world[Facility].pk),
        "set_ups_create": lambda: models.SetUpRequest(
            "Élysée", "Paris", "FR", [file(pem)], [f"{chain.leaf.certificate_thumbprint}:1"]
        ),
    }


@on_sqlite
def test_it_calls_every_route(db, schema):
    world = build_world()
    BlockedCertificate.objects.all().delete()  # or no chain is given out
    clients = [client_of(world[Organisation]), client_of(Organisation.objects.get(slug=f"{SECRET}-films"))]
    bodies, answers, refused = uploads(world), {}, {}
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            name, tag = operation["operationId"], operation["tags"][0].replace("-", "_")
            call = importlib.import_module(f"generated.api.{tag}.{name}").sync_detailed
            body = bodies.get(name, lambda: SimpleNamespace(to_dict=dict))
            for client in clients:
                sent = {"body": body()} if "requestBody" in operation else {}
                answers[name] = answer = call(*rows_for(path, world).values(), client=client, **sent)
                if answer.status_code < 300:
                    break
            else:
                # An empty body may be refused, and the client has then read the refusal.
                if method == "get" or name in bodies:
                    refused[name] = answer.content
    assert refused == {}
    assert answers["kdm_targets_list"].parsed.results[0].recipient.serial == SECRET
    assert answers["facilities_flm_retrieve"].parsed.payload.read() == factories.latest(world[Facility]).xml
    assert answers["devices_chain_retrieve"].parsed.payload.read().startswith(b"-----BEGIN CERTIFICATE")
    assert len(zipfile.ZipFile(answers["downloads_flms_retrieve"].parsed.payload).namelist()) == 1
    assert answers["imports_create"].parsed.results[0].status == "created"
