"""Schemathesis, seeded, over every operation of the schema, aimed at real rows.

Each request is rolled back. No worker runs and the organisation may reach no network, so nothing is contacted.
"""

import os
import re
from collections import defaultdict
from unittest.mock import patch

import pytest
import schemathesis
from django.core import signals
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from accounts.models import Organisation
from devices.models import Device
from tests import factories
from tests.flmhub.walls.world import build_world

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
# For each operation, once within the schema and once against it. Set more for a long run.
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "3"))

_REFERENCES = {"facility": "facilities", "auditorium": "auditoriums", "suite": "suites"}
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


@pytest.fixture
def schema(db):
    # As Django's own test client does, or the end of a request would close the test's connection.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", get_wsgi_application())
    schema.config.generation.update(with_security_parameters=False)
    with patch("celery.app.task.Task.apply_async"):
        yield schema
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def aim(case, rows):
    """Put real rows in place of made-up IDs, which would all be 404."""
    for name in case.path_parameters or ():
        case.path_parameters[name] = 1 if name == "number" else rows[case.path.split("/")[3]]
    for values in (case.body, case.query):
        for name, route in _REFERENCES.items():
            if isinstance(values, dict) and _UUID.fullmatch(str(values.get(name))):
                values[name] = rows[route]


def test_no_request_is_a_server_error_and_every_answer_is_as_documented(schema):
    world = build_world()
    block = world[Device]
    rows = {
        "facilities": str(block.facility_id),
        "auditoriums": str(block.auditorium_id),
        "suites": str(block.suite_id),
        "devices": str(block.pk),
    }
    headers = {"Authorization": f"Bearer {factories.token(world[Organisation], write=True)}"}
    statuses = defaultdict(set)

    def fuzz(operation, mode):
        @settings(max_examples=EXAMPLES, phases=[Phase.generate])
        @given(operation.as_strategy(generation_mode=mode))
        def check(case):
            aim(case, rows)
            with transaction.atomic():
                response = case.call(headers=headers)
                transaction.set_rollback(True)
            statuses[operation.label].add(response.status_code)
            case.validate_response(response, checks=CHECKS)

        check()

    for result in schema.get_all_operations():
        for mode in GenerationMode:
            fuzz(result.ok(), mode)
    assert [label for label, seen in statuses.items() if not seen - {401, 403, 404, 412}] == []
