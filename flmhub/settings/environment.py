from pathlib import Path

import django_stubs_ext
import environ
from platformdirs import user_data_dir

# Lets annotations such as ModelAdmin[Device] stand at run time.
django_stubs_ext.monkeypatch()

env = environ.Env()

DATA_DIR = Path(env.str("FLMHUB_DATA_DIR", "") or user_data_dir("flmhub")).expanduser().resolve()
DEBUG: bool = env.bool("FLMHUB_DEBUG", False)
# Where people reach the hub, as in https://flm.example.com.
PUBLIC_URL: str = env.str("FLMHUB_URL", "").rstrip("/")
