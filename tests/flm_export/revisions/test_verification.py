import pytest
from django.core.management import CommandError, call_command

from facilities.models import Auditorium
from flm_export.models import Revision


def test_rows_changed_behind_the_write_path_are_named_and_a_save_mends_it(cinema, capsys):
    call_command("verify_revisions")
    Auditorium.objects.filter(name="2").update(seating_capacity=7)
    with pytest.raises(CommandError, match="1 of 1"):
        call_command("verify_revisions")
    assert (
        f"{cinema.identifier}: Auditorium 2: seating capacity changed from 102 to 7"
        in capsys.readouterr().out
    )
    cinema.save()
    call_command("verify_revisions")


def test_a_damaged_revision_is_named(cinema, capsys):
    Revision.objects.update(gzipped=b"rot")
    with pytest.raises(CommandError):
        call_command("verify_revisions")
    assert "Revision 1 cannot be read" in capsys.readouterr().out
