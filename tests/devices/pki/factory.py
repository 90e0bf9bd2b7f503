"""Generated certificates for every test."""

from functools import cache

from devices.pki.issuing import Authority, random_public_key


@cache
def authority(organisation="ca.example.com"):
    return Authority.create(organisation)


def chain(common_name="SM SPB.IMB-1001", **kwargs):
    """Leaf, intermediate and root, for a new key each time. Takes not_before, not_after and hash."""
    return authority().certify(random_public_key(), common_name, **kwargs)
