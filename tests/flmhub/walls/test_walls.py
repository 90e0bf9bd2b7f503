"""The walls between organisations, for every model, admin page and route, found by enumerating them.

A model or route added later fails here until `world` has a row for it, or this file says why it needs none.
"""

import re
from uuid import UUID

import pytest
from django.apps import apps
from django.contrib import admin
from django.test import Client
from django.urls import URLResolver, get_resolver

from accounts.admin.base import WalledAdmin
from accounts.models import Membership, Organisation, Role, Token, User
from accounts.walls import WalledModel
from facilities.models import Facility
from facilities.sharing import share
from tests import factories
from tests.flmhub.walls.world import (
    OPEN_ROUTES,
    OPERATORS_OWN,
    SECRET,
    SHARED,
    UNOWNED,
    build_world,
    paths_for,
)

OURS = [
    model
    for model in apps.get_models()
    if model._meta.app_label in ("accounts", "facilities", "devices", "flm_export", "feeds", "kdms", "flmhub")
]


@pytest.fixture
def world(db):
    """A row of every model, all of one exhibitor, with SECRET in its text."""
    return build_world()


def outsiders(world):
    """Each has a cinema of its own in sight, so that an empty answer is the wall's doing."""
    rival = factories.organisation("rival")
    factories.cinema(rival, "rivals-own", 1)
    others = factories.organisation("others", "distributor")
    share(rival, others, None, factories.TESTS)
    narrow = factories.organisation("narrow", "distributor")
    share(world[Organisation], narrow, factories.cinema(world[Organisation], "shared", 1), factories.TESTS)
    return rival, others, narrow


def clients(organisation, role=Role.OWNER, *, write=True):
    """One client that is signed in and also carries a token, so that it suits every route."""
    full = write and not organisation.is_distributor
    secret = factories.token(organisation, write=full, can_manage=full)
    client = Client(headers={"Authorization": f"Bearer {secret}"})
    user = factories.user(organisation, role)
    client.force_login(user)
    return client


def limited(world):
    """An editor and a write token of the exhibitor itself, limited to another of its cinemas."""
    exhibitor = world[Organisation]
    cinemas = [str(factories.cinema(exhibitor, "local", 1).pk)]
    user = User.objects.create_user(
        "local@example.com", organisation=exhibitor, role=Role.EDITOR, cinemas=cinemas
    )
    return user, factories.token(exhibitor, write=True, cinemas=cinemas)


def limited_client(world):
    user, secret = limited(world)
    client = Client(headers={"Authorization": f"Bearer {secret}"})
    client.force_login(user)
    return client


def at_work_elsewhere(world, organisation):
    """An owner of the exhibitor, who has switched to another organisation."""
    client = clients(organisation)
    user = organisation.members.get()
    Membership.objects.create(id=UUID(int=0), user=user, organisation=world[Organisation], role=Role.OWNER)
    return client  # the ID makes the exhibitor its first, so that only the session keeps it out


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(pattern.pattern).removeprefix("^").removesuffix("$")
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, route)
        elif not re.match(OPEN_ROUTES, route):
            yield route


def writes_to(path):
    """Pages treat every method but GET as a POST, or not at all."""
    return ("post",) if path.startswith("/admin/") else ("post", "put", "patch", "delete")


def body(response):
    return b"".join(response.streaming_content) if response.streaming else response.content


def snapshot():
    noted = {"last_used_at", "last_login"}
    return {
        model: list(model.objects.order_by("pk").values(*({f.attname for f in model._meta.fields} - noted)))
        for model in OURS
    }


def test_every_model_and_admin_has_a_wall():
    assert [model for model in OURS if not issubclass(model, WalledModel)] == []
    assert [page for page in admin.site._registry.values() if not isinstance(page, WalledAdmin)] == []


def test_the_world_has_a_row_of_every_model(world):
    assert set(OURS) == set(world)


def test_no_row_is_visible_or_editable_to_an_outsider(world):
    for organisation in outsiders(world):
        factories.token(organisation, write=not organisation.is_distributor)
        for actor in (factories.user(organisation), Token.objects.get(organisation=organisation)):
            for model, row in world.items():
                assert not model.objects.visible_to(actor).filter(pk=row.pk).exists(), model
                assert not model.objects.editable_by(actor).filter(pk=row.pk).exists(), model


def test_no_row_is_visible_or_editable_beyond_a_limit(world):
    user, secret = limited(world)
    for actor in (user, Token.for_secret(secret)):
        for model, row in world.items():
            assert model.objects.visible_to(actor).filter(pk=row.pk).exists() == (model is Organisation), (
                model
            )
            assert not model.objects.editable_by(actor).filter(pk=row.pk).exists(), model


def test_the_owner_sees_its_rows_and_a_distributor_only_what_an_flm_says(world):
    owner = factories.user(world[Organisation])
    distributor = factories.organisation("granted", "distributor")
    share(world[Organisation], distributor, None, factories.TESTS)
    booker, viewer = factories.user(distributor), factories.user(world[Organisation], Role.VIEWER)
    for model, row in world.items():
        assert model.objects.visible_to(owner).filter(pk=row.pk).exists() == (model not in OPERATORS_OWN), (
            model
        )
        assert model.objects.visible_to(booker).filter(pk=row.pk).exists() == (model in SHARED), model
        for actor in (booker, viewer):
            assert not model.objects.editable_by(actor).filter(pk=row.pk).exists(), model

    Facility.objects.update(archived_at="2026-01-01T00:00Z")
    assert [model for model in SHARED if model.objects.visible_to(booker).exists()] == []


def test_no_route_shows_or_changes_anything_for_an_outsider(world):
    rival, others, narrow = outsiders(world)
    # These two see another of the exhibitor's cinemas, and whose that is.
    neighbours = [clients(narrow), limited_client(world)]
    everybody = [Client(), clients(others), at_work_elsewhere(world, rival), *neighbours]
    before = snapshot()
    for route in routes():
        for path, names_a_row in paths_for(route, world):
            for client in everybody if names_a_row or "?" not in path else everybody[2:]:
                for method in ("get", *writes_to(path)) if names_a_row else ("get",):
                    response = getattr(client, method)(path)
                    content = body(response).decode(errors="replace")
                    if client in neighbours:
                        content = content.replace(f'"slug":"{SECRET}"', "")
                    assert SECRET not in content.replace(path, ""), (method, path)
                    assert response.status_code >= 300 or not names_a_row, (method, path)
    assert snapshot() == before


def test_no_route_lets_a_reader_change_a_cinema(world):
    distributor = factories.organisation("granted", "distributor")
    share(world[Organisation], distributor, None, factories.TESTS)
    readers = [clients(distributor), clients(world[Organisation], Role.VIEWER, write=False)]
    before = snapshot()
    for route in routes():
        for path, names_a_row in paths_for(route, world):
            for client in readers if "?" not in path else ():
                assert not names_a_row or b'name="_save"' not in body(client.get(path)), path
                for method in writes_to(path):
                    assert getattr(client, method)(path).status_code < 500, (method, path)
    assert snapshot() == before


def test_every_route_that_names_a_row_opens_for_its_owner_or_the_operator(world, operator, signed_in):
    """Or the tests above would pass on a path that is merely misspelt."""
    insiders = [clients(world[Organisation]), signed_in(operator)]
    for route in routes():
        for path, names_a_row in paths_for(route, world):
            if names_a_row and not re.search(UNOWNED, route):
                assert any(client.get(path).status_code != 404 for client in insiders), path
