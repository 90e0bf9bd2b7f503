from django.core.management import CommandError

from accounts.models import Organisation


def find_organisation(slug: str, kind: str | None = None) -> Organisation:
    organisation = Organisation.objects.filter(slug=slug).first()
    if organisation is None:
        raise CommandError(f"There is no organisation {slug!r}. `flmhub create_org` makes one.")
    if kind and organisation.kind != kind:
        raise CommandError(f"{slug!r} is of the kind {organisation.kind}; this needs the kind {kind}.")
    return organisation
