"""KDMs that hold no keys."""

import io
import zipfile
from datetime import UTC, datetime, timedelta
from functools import cache

from django.utils import timezone

from kdms.checks.specimens import unsigned_specimen
from tests.devices.pki.factory import authority
from tests.flm_export.formats.older_files import changed, signed, signer

CPL = "urn:uuid:77777777-e0cc-4549-b010-9cbd4a7c63ca"


def in_days(days):
    return (timezone.now() + timedelta(days=days)).isoformat(timespec="seconds")


@cache
def studio(not_before=datetime(2001, 1, 1, tzinfo=UTC), not_after=datetime(2059, 1, 1, tzinfo=UTC)):
    return authority().identity("CS.studio", key=signer().key, not_before=not_before, not_after=not_after)


def kdm(chain, *changes, opens=None, closes=None, identity=None, **contents):
    identity = identity or studio()
    window = {"not_before": opens or in_days(-0.1), "not_after": closes or in_days(7)}
    contents = {"title": "Été <b>", "cpl_id": CPL, **window, **contents}
    return signed(changed(unsigned_specimen(chain.leaf, identity.chain.leaf, **contents), *changes), identity)


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()
