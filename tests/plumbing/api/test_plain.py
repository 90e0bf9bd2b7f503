import json
from datetime import date

from rest_framework.serializers import Serializer

from devices.api.serializers import DeviceSerializer
from devices.models import Device
from devices.readiness import current_suites
from facilities.models import Auditorium
from kdms.api.targets import TargetSerializer
from kdms.targets import targets_for
from kdms.windows import Window
from plumbing.api.rendering import JSONRenderer
from tests.factories import TESTS
from tests.flmhub.walls.world import build_world


def rendered(data):
    return json.loads(JSONRenderer().render(data))


def test_plain_output_is_what_the_declared_fields_give(db):
    build_world()
    screens, window = (
        [*current_suites(TESTS), *Auditorium.objects.all()],
        Window(date(2030, 1, 1), date(2030, 1, 9)),
    )
    targets = [*targets_for(screens, TESTS), *targets_for(screens, TESTS, window)]
    assert len(targets) >= 4
    for serializer, rows in ((TargetSerializer(), targets), (DeviceSerializer(), Device.objects.all())):
        for row in rows:
            plain = rendered(serializer.to_representation(row))
            usual = rendered(Serializer.to_representation(serializer, row))
            assert plain | {"certificate": None} == usual | {"certificate": None}
