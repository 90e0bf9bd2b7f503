import pytest

from tests.flmhub.notices.smtp import serving_mail


@pytest.fixture
def smtp(settings):
    with serving_mail(settings) as server:
        yield server
