"""Schemathesis, seeded, over every operation of the schema, aimed at real rows.

Each request is rolled back. No worker runs, no name resolves and the organisations may reach no network,
so nothing is contacted.
"""

import os
import re
import socket
from contextlib import suppress
from itertools import product
from unittest.mock import patch

import pytest
import schemathesis
from django.core import signals
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import Phase, given, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from accounts.models import Organisation
from devices.models import Device
from facilities.models import Auditorium, Facility, Suite
from tests import factories
from tests.flmhub.walls.world import SECRET, build_world, rows_for

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
# For each operation, once within the schema and once against it. Set more for a long run.
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "3"))

_REFERENCES = {"facility": Facility, "auditorium": Auditorium, "suite": Suite, "device": Device}
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


@pytest.fixture
def schema(db):
    # As Django's own test client does, or the end of a request would close the test's connection.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", get_wsgi_application())
    schema.config.generation.update(with_security_parameters=False)
    with patch("celery.app.task.Task.apply_async"), patch("socket.getaddrinfo", side_effect=socket.gaierror):
        yield schema
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def aim(case, world):
    """Put real rows in place of made-up IDs, which would all be 404."""
    case.path_parameters = rows_for(case.path, world)
    for values in (case.body, case.query):
        for name, model in _REFERENCES.items():
            if isinstance(values, dict) and _UUID.fullmatch(str(values.get(name))):
                values[name] = str(world[model].pk)


def test_no_request_is_a_server_error_and_every_answer_is_as_documented(schema):
    world = build_world()
    callers = [Organisation.objects.get(slug=slug) for slug in (SECRET, f"{SECRET}-films", "buyer")]
    tokens = [factories.token(each, write=True, can_manage=True) for each in callers]
    reached = set()

    def fuzz(operation, mode, token):
        @settings(max_examples=EXAMPLES, phases=[Phase.generate])
        @given(operation.as_strategy(generation_mode=mode))
        def check(case):
            aim(case, world)
            with transaction.atomic():
                response = case.call(
                    headers={"Authorization": f"Bearer {token}", "Accept-Encoding": "identity"}
                )
                transaction.set_rollback(True)
            if response.status_code not in (401, 403, 404, 412):
                reached.add(operation.label)
            case.validate_response(response, checks=CHECKS)

        with suppress(Unsatisfiable):  # an operation that takes nothing has no wrong request
            check()

    operations = [result.ok() for result in schema.get_all_operations()]
    for operation, token in product(operations, tokens):
        if (
            token != tokens[2] or operation.label not in reached
        ):  # what is closed to one caller is tried by the next
            for mode in GenerationMode:
                fuzz(operation, mode, token)
    assert [each.label for each in operations if each.label not in reached] == []
