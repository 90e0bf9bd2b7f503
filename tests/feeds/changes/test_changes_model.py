"""Whatever happens, and whenever a client reads, applying the pages gives it an exact copy."""

import random
from collections import defaultdict

import pytest

from accounts.models import Token
from facilities.models import Share
from facilities.sharing import share, withdraw
from feeds.changes import ledger
from flm_export.revisions.current import current_publications
from tests import factories
from tests.factories import TESTS
from tests.feeds.support import Follower, identifier, put, set_archived

STEPS = 60


class KeyMaker(Follower):
    """Makes KDMs again only where the feed says that it must."""

    def __init__(self, organisation, world):
        super().__init__(organisation)
        self.world, self.made_for, self.zones, self.could_see = world, defaultdict(dict), {}, set()
        self.actor = Token.objects.filter(organisation=organisation).first()

    def truth(self):
        rows = current_publications(self.actor)
        return dict(rows.values_list("facility__identifier", "revision__number"))

    def step(self, size):
        for change in self.read(size):
            name = change["facility_id"]
            assert name in self.could_see
            if change["kind"] == "removed":
                self.made_for.pop(name, None), self.zones.pop(name, None)
                continue
            for screen in change["rekeyed_auditoriums"]:
                self.made_for[name].pop(screen, None)
                if screen in self.world.blocks[name]:
                    self.made_for[name][screen] = self.world.blocks[name][screen]
            if change["time_zone_changed"] or name not in self.zones:
                self.zones[name] = self.world.zones[name]
        if not self.more:
            assert self.copy == self.truth()
            for name in self.copy:
                assert (self.made_for[name], self.zones[name]) == (
                    self.world.blocks[name],
                    self.world.zones[name],
                )


class World:
    def __init__(self, chance, exhibitors, distributors):
        self.chance, self.exhibitors, self.distributors = chance, exhibitors, distributors
        self.cinemas, self.blocks, self.zones = {}, {}, {}

    def edit(self):
        number = self.chance.randrange(6)
        name = identifier(number)
        blocks = self.chance.choice(["a", "a", "b", "aa", "ab"])
        self.zones[name] = self.chance.choice(["Europe/Berlin"] * 3 + ["Asia/Kolkata"])
        self.blocks[name] = {str(n): block for n, block in enumerate(blocks, 1)}
        owner, title = self.exhibitors[number % 2], self.chance.choice("XYZ")
        self.cinemas[name] = put(owner, str(number), blocks, time_zone=self.zones[name], name=title)

    def any_cinema(self):
        return self.chance.choice(list(self.cinemas.values()))

    def archive_or_restore(self):
        set_archived(self.any_cinema(), self.chance.random() < 0.5)

    def retire_a_screen(self):
        cinema = self.any_cinema()
        if screen := cinema.auditoriums.filter(retired_at=None).last():
            screen.retire()
            del self.blocks[cinema.identifier][screen.name]

    def share(self):
        cinema = self.any_cinema()
        what = self.chance.choice([cinema, None])
        share(cinema.organisation, self.chance.choice(self.distributors), what, TESTS)

    def revoke(self):
        if grants := list(Share.objects.all()):
            withdraw(self.chance.choice(grants), TESTS)


@pytest.mark.parametrize("seed", range(2))
def test_a_client_that_applies_the_pages_holds_an_exact_copy(exhibitor, rival, monkeypatch, seed):
    monkeypatch.setattr(ledger, "BATCH", 2)
    chance = random.Random(seed)
    distributors = [factories.organisation(slug, "distributor") for slug in ("north", "south")]
    world = World(chance, [exhibitor, rival], distributors)
    clients = [KeyMaker(organisation, world) for organisation in (exhibitor, *distributors, *distributors)]
    world.edit()
    actions = [
        *[world.edit] * 3,
        world.archive_or_restore,
        world.retire_a_screen,
        *[world.share, world.revoke] * 2,
    ]
    for _ in range(STEPS):
        for client in clients:
            client.could_see |= set(client.truth())
        if chance.random() < 0.5:
            ledger.settle()
        if chance.random() < 0.7:
            chance.choice(clients).step(chance.choice([1, 1, 2, 100]))
        chance.choice(actions)()
    for client in clients:
        client.could_see |= set(client.truth())
        client.step(1)
        while client.more:
            client.step(1)
    assert any(client.copy for client in clients)
