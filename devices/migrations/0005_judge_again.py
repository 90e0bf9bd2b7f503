"""Judge what is on file by today's reading of serials and roles, and note the key that each OMB last showed."""

import base64
from typing import Any

from django.apps.registry import Apps
from django.db import migrations

from devices.evidence import weigh
from devices.pki.certificates import readable
from flmcore.batches import batched


def judge_certificates(apps: Apps, schema_editor: object) -> None:
    rows = apps.get_model("devices", "DeviceCertificate").objects
    current = rows.filter(is_recipient=True, retired_at=None)
    for keys in batched(list(current.values_list("pk", flat=True)), 500):
        weigh(rows.filter(pk__in=keys))
    for row in (
        rows.filter(can_receive_keys=False, retired_at=None).select_related("certificate").iterator(500)
    ):
        leaf = readable(bytes(row.certificate.der))
        if leaf and leaf.is_audio_processor and all(each["severity"] != "error" for each in row.findings):
            rows.filter(pk=row.pk).update(can_receive_keys=True)


def note_shown_keys(apps: Any, schema_editor: object) -> None:
    certificates = apps.get_model("devices", "Certificate").objects
    for omb in apps.get_model("devices", "Omb").objects.iterator(500):
        if omb.offer and omb.offer["role"] == "SM":
            shown = readable(base64.b64decode(omb.offer["chain"][0]))
        else:
            answer = omb.polls.filter(error_code="").order_by("-number").first() if omb.last_poll_id else None
            shown = (
                answer and certificates.filter(certificate_thumbprint=answer.certificate_thumbprint).first()
            )
        if shown:
            omb.shown_key = shown.public_key_thumbprint
            omb.save(update_fields=["shown_key"])


class Migration(migrations.Migration):
    dependencies = [("devices", "0004_doubts"), ("facilities", "0001_initial")]

    operations = [
        migrations.RunPython(judge_certificates, migrations.RunPython.noop),
        migrations.RunPython(note_shown_keys, migrations.RunPython.noop),
    ]
