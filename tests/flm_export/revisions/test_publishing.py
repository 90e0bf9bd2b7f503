import pytest
from django.core.exceptions import PermissionDenied

from facilities.archive import archive, unarchive
from facilities.changes import Source, changing
from facilities.models import Contact
from flm_export.importing.restoring import restore_revision
from flm_export.models import Publication
from flm_export.revisions.current import current_publications
from flm_export.revisions.history import changes_in
from tests import factories
from tests.factories import latest


def test_one_change_is_one_revision_with_who_and_why(cinema, editor):
    with changing(cinema, editor, Source.ADMIN, "Sent to ftp://booth:secret@example.com"):
        cinema.name = "Odeum Grand"
        cinema.save()
        Contact.objects.create(facility=cinema, name="Office")
    revision = latest(cinema)
    assert (revision.number, revision.author, revision.source) == (2, editor.email, "admin")
    assert revision.reason == "Sent to ftp://booth:********@example.com"
    assert len(changes_in(revision)) == 2
    assert not revision.recipients_changed


def test_a_save_that_changes_nothing_issues_none(cinema):
    before = Publication.objects.get().modified
    cinema.name = "  Odeum\n"
    cinema.save()
    assert (cinema.revisions.count(), Publication.objects.get().modified) == (1, before)


def test_a_failure_leaves_neither_rows_nor_revision(cinema, editor):
    def fail_midway():
        with changing(cinema, editor, Source.ADMIN):
            Contact.objects.create(facility=cinema, name="Office")
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        fail_midway()
    assert (cinema.contacts.count(), cinema.revisions.count()) == (1, 1)


def test_a_revision_cannot_be_changed_or_deleted(cinema):
    for action in (latest(cinema).save, latest(cinema).delete):
        with pytest.raises(TypeError):
            action()


def test_only_an_editor_of_the_exhibitor_gets_the_lock(cinema, viewer, booker, rival):
    for actor in (viewer, booker, factories.user(rival)):
        with pytest.raises(PermissionDenied), changing(cinema, actor, Source.ADMIN):
            pass


def test_taking_a_media_block_out_of_service_changes_the_recipients(cinema):
    block = factories.security_manager(cinema, "2")
    block.is_active = False
    block.save()
    assert (latest(cinema).recipients_changed, latest(cinema).rekeyed_auditoriums) == (True, ["2"])


def test_modified_moves_with_every_change_even_within_a_second(cinema):
    seen = []
    for name in "abc":
        cinema.name = name
        cinema.save()
        seen.append(Publication.objects.get().modified)
    assert seen == sorted(set(seen))


def test_no_flm_is_current_while_archived_or_without_auditoriums(cinema, editor):
    def current():
        return [publication.revision.number for publication in current_publications(editor)]

    for step, expected in ((archive, []), (unarchive, [1])):
        with changing(cinema, editor, Source.ADMIN):
            step(cinema)
        assert current() == expected
    for auditorium in cinema.auditoriums.all():
        auditorium.retire()
    assert current() == []


def test_restoring_issues_a_new_revision_with_the_old_content(cinema, editor):
    first, block = latest(cinema), factories.security_manager(cinema)
    block.retire()
    assert restore_revision(first, editor, Source.ADMIN, "Wrong screen").ok
    restored = latest(cinema)
    assert (restored.number, restored.reason) == (3, "Restored revision 1: Wrong screen")
    assert restored.content() == first.content()
    assert restored.message_id != first.message_id
    assert factories.security_manager(cinema) == block
