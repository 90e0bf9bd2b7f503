import re
import zoneinfo

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from flmcore.environment import data_folder

# Lets annotations such as ModelAdmin[Device] stand at run time.
django_stubs_ext.monkeypatch()

# Zones come from the tzdata package, so that every process of a hub has the same rules.
zoneinfo.reset_tzpath([])

env = environ.Env()


def whole_number(name: str, default: int) -> int:
    text = env.str(name, "").strip() or str(default)
    if not re.fullmatch(r"[0-9]{1,10}", text):
        raise ImproperlyConfigured(f"{name} must be a whole number, not {text!r}.")
    return int(text)


DATA_DIR = data_folder()
DEBUG: bool = env.bool("FLMHUB_DEBUG", False)
# Where people reach the hub, as in https://flm.example.com.
PUBLIC_URL: str = env.str("FLMHUB_URL", "").strip().rstrip("/").lower()
if PUBLIC_URL and not re.fullmatch(r"https?://([a-z0-9_.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?", PUBLIC_URL):
    raise ImproperlyConfigured("FLMHUB_URL must be of the form https://flm.example.com, with no path.")
