import sys
from importlib import import_module

import pytest
from django.core.exceptions import ImproperlyConfigured

import flmhub

MAIL = {
    "EMAIL_URL": "smtp://mail.example",
    "FLMHUB_URL": "https://flm.example.com",
    "FLMHUB_FROM_EMAIL": "flmhub <flm@example.com>",
}


@pytest.fixture
def settings_with(monkeypatch):
    """Reads the settings afresh, and puts the modules in use back afterwards."""

    def read(**variables):
        for name, value in (MAIL | variables).items():
            monkeypatch.setenv(name, value)
        monkeypatch.setattr(flmhub, "settings", flmhub.settings)
        for name in [name for name in sys.modules if name.startswith("flmhub.settings")]:
            monkeypatch.delitem(sys.modules, name)
        return import_module("flmhub.settings")

    return read


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtps://a%40b:p%2Fw+@mail.example", ["mail.example", 465, "a@b", "p/w+", True, False]),
        ("smtp+tls://mail.example", ["mail.example", 587, "", "", False, True]),
        ("smtp://[::1]:2525", ["::1", 2525, "", "", False, False]),
    ],
)
def test_the_mail_url_is_read(settings_with, url, expected):
    read = settings_with(EMAIL_URL=url)
    names = ("HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_SSL", "USE_TLS")
    assert [getattr(read, f"EMAIL_{name}") for name in names] == expected
    assert (read.SENDS_EMAIL, read.EMAIL_TIMEOUT) == (True, 15)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("FLMHUB_URL", ""),
        ("FLMHUB_URL", "flm.example.com"),
        ("FLMHUB_URL", "https://example.com/hub"),
        ("FLMHUB_FROM_EMAIL", ""),
        ("FLMHUB_FROM_EMAIL", "flmhub"),
        ("FLMHUB_FROM_EMAIL", "a@example.com\nBcc: b@example.com"),
        ("FLMHUB_PROXY_COUNT", "-1"),
        ("EMAIL_URL", "mail.example"),
        ("EMAIL_URL", "smtp://me:hunter2@mail.example:port"),
    ],
)
def test_a_wrong_setting_is_named(settings_with, name, value):
    with pytest.raises(ImproperlyConfigured, match=name) as raised:
        settings_with(**{name: value})
    assert "hunter2" not in str(raised.value)
