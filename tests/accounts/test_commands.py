import io

import pytest
from django.core.management import CommandError, call_command

from accounts.models import AuditEntry, Organisation, Token, User
from facilities.models import Facility
from tests import factories


def test_an_organisation_a_user_and_a_token(db, capsys, monkeypatch):
    call_command("create_org", "roxy", "--kind", "exhibitor", "--omb-network", "10.1.0.0/16")
    monkeypatch.setattr("sys.stdin", io.StringIO("a long password\n"))
    call_command("create_user", "Booth@Roxy.example", "--org", "roxy", "--role", "editor", "--password-stdin")
    call_command("create_token", "--org", "roxy", "--write")

    secret = capsys.readouterr().out.removesuffix("\n")
    assert Token.for_secret(secret).can_edit
    assert User.objects.get(email="booth@roxy.example").check_password("a long password")
    assert Organisation.objects.get().omb_networks == "10.1.0.0/16"
    call_command("revoke_token", secret[:10])
    assert not Token.for_secret(secret).is_valid
    assert AuditEntry.objects.count() == 4


def test_without_a_password_one_is_generated(db, capsys):
    call_command("create_user", "ops@hub.example", "--operator")
    assert User.objects.get(is_operator=True).check_password(capsys.readouterr().out.strip())


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("create_org riverside --kind exhibitor", "already exists"),
        ("create_org a/b --kind exhibitor", "slug"),
        ("create_org roxy --kind exhibitor --omb-network 10.0.0.1/8", "not a network"),
        ("create_user nobody --org riverside --role viewer", "email"),
        ("create_user a@example.com --org nowhere --role viewer", "no organisation"),
        ("share northlight riverside", "kind"),
        ("share riverside northlight --facility urn:none", "no facility"),
        (
            "share riverside northlight --revoke --facility urn:x-facilityID:example.com:odeum",
            "sees all cinemas",
        ),
    ],
)
def test_bad_input_gets_its_cause(cinema, distributor, line, cause):
    with pytest.raises(CommandError, match=cause):
        call_command(*line.split())


def test_sharing_chosen_facilities_then_all_then_none(cinema, exhibitor):
    booker = factories.user(factories.organisation("indie", "distributor"))

    def sees_after(*flags):
        call_command("share", "riverside", "indie", *flags)
        return Facility.objects.visible_to(booker).count()

    factories.cinema(exhibitor, "annex")
    assert sees_after("--facility", cinema.identifier) == 1
    assert sees_after() == sees_after() == 2
    factories.cinema(exhibitor, "future")
    assert Facility.objects.visible_to(booker).count() == 3
    assert sees_after("--revoke") == 0
