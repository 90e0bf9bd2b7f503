"""What a hub answers, as far as that does not depend on the date."""

import hashlib

from django.test import Client

from accounts.models import User
from devices.identity import hub_identity
from devices.models import Omb
from tests.factories import PASSWORD

_OF_TODAY = ("findings", "ready")


def read_hub(token, cursor):
    client = Client(headers={"Authorization": f"Bearer {token}", "Host": "localhost"})

    def results(route, **query):
        return _timeless(client.get(f"/api/v1/{route}/", query).json()["results"])

    answers = {
        route: results(route) for route in ("facilities", "auditoriums", "suites", "devices", "kdm-targets")
    }
    revisions = [
        f"facilities/{facility['id']}/revisions/{revision['number']}/flm/"
        for facility in answers["facilities"]
        for revision in results(f"facilities/{facility['id']}/revisions")
    ]
    return answers | {
        "changes": results("changes", cursor=cursor),
        "revisions": {path: _digest(client.get(f"/api/v1/{path}").content) for path in revisions},
        "password works": User.objects.get().check_password(PASSWORD),
        "identity": hub_identity().chain.leaf.fingerprint,
        "ombs": [omb.address for omb in Omb.objects.all()],
    }


def _timeless(value):
    if isinstance(value, dict):
        return {key: _timeless(each) for key, each in value.items() if key not in _OF_TODAY}
    if isinstance(value, list):
        return list(map(_timeless, value))
    return _digest(value.encode()) if isinstance(value, str) and len(value) > 200 else value


def _digest(data):
    return hashlib.sha256(data).hexdigest()
