"""What an auditorium can show, as conditions on auditoriums. Each can be negated with `~`."""

from django.db.models import Exists, OuterRef, Q

from devices.models import Device
from facilities.models import AudioFormat
from facilities.models.auditorium import STANDARD_AUDIO_FORMATS


def has_4k() -> Q:
    """A projector in service is 4K. Only where no projector states its resolution does another device count."""
    stated = Device.objects.filter(
        auditorium=OuterRef("pk"), retired_at=None, is_active=True, resolution__isnull=False
    )
    projectors = stated.filter(type="PR")
    return Q(
        Exists(projectors.filter(resolution="4K"))
        | (~Exists(projectors) & Exists(stated.filter(resolution="4K")))
    )


def has_3d() -> Q:
    """A 3D system that is out of use does not count."""
    return Q(digital_3d_active=True)


def has_audio_format(name: str) -> Q:
    """By the name in the FLM, such as 71, or as people write it, such as 7.1."""
    codes = {str(label).lower(): code for code, label in STANDARD_AUDIO_FORMATS.items()}
    named = Q(name__iexact=name) | Q(name__iexact=codes.get(name.lower(), name))
    return Q(Exists(AudioFormat.objects.filter(named, auditorium=OuterRef("pk"))))


def has_closed_captions() -> Q:
    return Q(has_closed_captions=True)


def has_narration() -> Q:
    return Q(has_narration=True)


def has_hearing_assistance() -> Q:
    return Q(has_hearing_assistance=True)
