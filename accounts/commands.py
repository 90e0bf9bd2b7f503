from argparse import ArgumentParser

from django.core.management import CommandError

from accounts.models import Organisation


def find_organisation(slug: str, kind: str | None = None) -> Organisation:
    organisation = Organisation.objects.filter(slug=slug).first()
    if organisation is None:
        raise CommandError(f"There is no organisation {slug!r}. `flmhub create_org` makes one.")
    if kind and organisation.kind != kind:
        raise CommandError(f"{slug!r} is of the kind {organisation.kind}; this needs the kind {kind}.")
    return organisation


def add_limit_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--facility",
        action="append",
        metavar="FACILITY_ID",
        help="limit it to this cinema; may be repeated (default: all, present and future)",
    )


def find_cinemas(organisation: Organisation, identifiers: list[str] | None) -> list[str] | None:
    """What `--facility` gave, as a limit."""
    if identifiers is None:
        return None
    found = dict(organisation.facilities.filter(identifier__in=identifiers).values_list("identifier", "pk"))
    for identifier in identifiers:
        if identifier not in found:
            raise CommandError(f"{organisation.slug!r} has no cinema with the FacilityID {identifier!r}.")
    return sorted(map(str, found.values()))
