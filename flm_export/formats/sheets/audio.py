"""Audio formats, by ST 430-16's names and by those in brochures."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from flm_export.formats.document import AudioFormat
from flm_export.formats.sheets import vocabulary
from flmcore.text import fold
from flmcore.values import AUDIO_FORMAT_SCOPE

_STANDARD = {"51": "5.1", "71": "7.1", "61": "6.1", "SDS": "7.1 SDS", "M": "Mono"}
_CHANNELS = r"7[.,]1 ?sds|(?<![0-9.])[567][.,]1(?![0-9]|\.[0-9])"
_BETWEEN = re.compile(r"[;；、]|(?<![0-9]),|,(?!1(?![0-9]))")  # noqa: RUF001
_ALSO = re.compile(r"[/+&|\n]| (?:and|et|und|y|e) ")


def audio_name(audio: AudioFormat) -> str:
    return _STANDARD.get(audio.name, audio.name) if audio.name_scope == AUDIO_FORMAT_SCOPE else audio.name


def audio_formats(text: str, on_file: Sequence[AudioFormat]) -> tuple[AudioFormat, ...]:
    """Those on file keep their spelling and their scope."""
    standard = (AudioFormat(name=name, name_scope=AUDIO_FORMAT_SCOPE) for name in _STANDARD)
    known = {vocabulary.key(audio_name(each)): each for each in (*standard, *on_file)}
    parts = filter(None, map(str.strip, _BETWEEN.split(text)))
    names = (name for part in parts for name in _names_in(part) or [part])
    return tuple(dict.fromkeys(known.get(vocabulary.key(name)) or AudioFormat(name=name) for name in names))


def _names_in(text: str) -> list[str]:
    """ "Dolby Surround 7.1" is 7.1. Beside a format that is known, one that is not stays as it was typed."""
    pieces = {piece.strip(): list(_known_in(piece)) for piece in _ALSO.split(text) if piece.strip()}
    return (
        [name for piece, names in pieces.items() for name in names or [piece]] if any(pieces.values()) else []
    )


def _known_in(text: str) -> Iterator[str]:
    for found in _formats().findall(fold(text)):
        yield vocabulary.named("audio").get(vocabulary.key(found), found)


@cache
def _formats() -> re.Pattern[str]:
    spellings = [spelling for each in vocabulary.entries("audio").values() for spelling in each]
    return re.compile(f"{_CHANNELS}|{vocabulary.as_words(spellings).pattern}")
