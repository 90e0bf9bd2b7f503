"""What each revision changed."""

from flm_export.merging.differences import Difference, story
from flm_export.models import Revision


def changes_in(revision: Revision) -> list[Difference]:
    before = Revision.objects.filter(facility=revision.facility_id, number=revision.number - 1).first()
    return story(before.content() if before else None, revision.content())
