"""The settings that commands need even where they do not load Django."""

import os
from pathlib import Path

from platformdirs import user_data_dir


def data_folder() -> Path:
    return _path("FLMHUB_DATA_DIR") or Path(user_data_dir("flmhub")).resolve()


def identity_file() -> Path | None:
    return _path("FLMHUB_IDENTITY_FILE")


def _path(variable: str) -> Path | None:
    return Path(text).expanduser().resolve() if (text := os.environ.get(variable)) else None
