"""The real settings, with the bare view that downloads are compared with."""

from flmhub.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
