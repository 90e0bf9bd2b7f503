"""The real settings, in a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

os.environ["FLMHUB_DATA_DIR"] = tempfile.mkdtemp(prefix="flmhub-test-")
atexit.register(shutil.rmtree, os.environ["FLMHUB_DATA_DIR"], ignore_errors=True)

from flmhub.settings import *  # noqa: E402, F403
from flmhub.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, so that threads and other processes reach the same database; and one of this run's own.
_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
DATABASES["default"]["TEST"] = {
    "NAME": str(DATA_DIR / "test.sqlite3") if _sqlite else f"test_flmhub_{os.getpid()}"
}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
