import pytest

from devices.keyring import store_certificates
from devices.models import TrustedRoot
from tests import factories
from tests.devices.fetches.steps import MAKER
from tests.devices.repositories.conftest import ftp, listen, put, sftp

__all__ = ["ftp", "listen", "put", "sftp"]


@pytest.fixture
def exhibitor(db):
    return factories.organisation("riverside", omb_networks="127.0.0.1/32")


@pytest.fixture
def turned_on(settings, ftp, db):
    """Dolby's and GDC's repositories are one FTP server on loopback, and the makers' root is trusted."""
    settings.REPOSITORIES = {"dolby": ftp.anonymous.url, "gdc": ftp.account.url}
    stored = store_certificates(MAKER.chain.ders)
    TrustedRoot.objects.create(certificate=stored[MAKER.chain.root.fingerprint])
    return ftp


@pytest.fixture
def manager(exhibitor):
    return factories.api_client(exhibitor, write=True, can_manage=True)
