import secrets
import socket
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import CommandError
from django.db import transaction

from accounts.actors import Service
from accounts.models import Organisation, Role, Token, User
from accounts.tokens import issue_token
from devices.pki.issuing import Authority
from facilities.sharing import share
from flmhub.demo.agent import running_servers
from flmhub.demo.booking import create_booking
from flmhub.demo.circuit import create_circuit
from flmhub.demo.events import complain, plan_closure, stock_shelf
from flmhub.demo.ombs import NETWORK, plan_ombs, running_ombs
from flmhub.supervisor import Child

EXHIBITOR, DISTRIBUTOR = "demo-lantern", "demo-northlight"

_DEMO = Service("the demo")


@contextmanager
def running_demo(listener: socket.socket) -> Iterator[tuple[list[str], list[Child]]]:
    """Keeps the demo's devices running. Gives the lines that say how to get in, and the processes to run."""
    lines, exhibitor = prepare_demo(), Organisation.objects.get(slug=EXHIBITOR)
    with running_ombs(_DEMO), running_servers(exhibitor, listener, _DEMO) as agents:
        yield lines, agents


@transaction.atomic
def prepare_demo() -> list[str]:
    """Fill an empty hub, give the demo's users new passwords, and say how to get in."""
    if not Organisation.objects.filter(slug=EXHIBITOR).exists():
        if Organisation.objects.exists() or User.objects.exists():
            raise CommandError(
                "This hub holds real data. Give the demo its own FLMHUB_DATA_DIR and no DATABASE_URL."
            )
        _create()
    exhibitor, distributor = (Organisation.objects.get(slug=slug) for slug in (EXHIBITOR, DISTRIBUTOR))
    lines = []
    for title, organisation in (("Exhibitor", exhibitor), ("Distributor", distributor), ("Operator", None)):
        email, password = f"{title.lower()}@example.com", secrets.token_urlsafe(12)
        user = User.objects.filter(email=email).first() or User.objects.create_user(
            email, organisation=organisation, role=Role.OWNER, is_operator=not organisation
        )
        user.memberships.filter(organisation=organisation).update(
            role=Role.OWNER, is_active=True, cinemas=None
        )
        user.is_active = True
        user.set_password(password)
        user.save()
        lines.append(f"  {title + ':':13}{email:26}{password}")
    distributor.tokens.filter(name="demo").delete()
    secret = issue_token(Token(organisation=distributor, name="demo", can_write=True), _DEMO)
    return ["Sign in with these; they are new at each start.", *lines, f"  {'API token:':13}{secret}"]


def _create() -> None:
    exhibitor = Organisation.objects.create(
        slug=EXHIBITOR, name="Lantern Cinemas", kind=Organisation.Kind.EXHIBITOR, omb_networks=NETWORK
    )
    distributor = Organisation.objects.create(
        slug=DISTRIBUTOR, name="Northlight Pictures", kind=Organisation.Kind.DISTRIBUTOR
    )
    authority = Authority.create("makers.demo.example")
    create_circuit(exhibitor, authority, _DEMO)
    plan_ombs(exhibitor, authority)
    share(exhibitor, distributor, None, _DEMO)
    create_booking(distributor, authority, _DEMO)
    stock_shelf(authority, _DEMO)
    plan_closure(_DEMO)
    complain(User.objects.create_user("distributor@example.com", organisation=distributor, role=Role.OWNER))
