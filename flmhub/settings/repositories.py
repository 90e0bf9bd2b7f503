"""The makers' certificate repositories. With none set, nothing is ever fetched."""

from django.core.exceptions import ImproperlyConfigured

from flmhub.settings.environment import env

# The address of each, by its maker's name.
REPOSITORIES: dict[str, str] = {
    maker.strip().lower(): url.strip()
    for entry in env.list("FLMHUB_REPOSITORIES", default=[])
    for maker, _, url in [entry.partition("=")]
}
REPOSITORY_HOST_KEYS: str = env.str("FLMHUB_REPOSITORY_HOST_KEYS", "")

if REPOSITORIES:  # only then, since these are slow to load
    from devices.repositories.fetching import check_repository
    from flmcore.findings import Refused

    try:
        for _maker, _url in REPOSITORIES.items():
            check_repository(_maker, _url, REPOSITORY_HOST_KEYS)
    except Refused as refusal:
        raise ImproperlyConfigured(f"FLMHUB_REPOSITORIES or FLMHUB_REPOSITORY_HOST_KEYS: {refusal}") from None
