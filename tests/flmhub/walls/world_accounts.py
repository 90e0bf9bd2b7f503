from accounts.models import Invitation, Role
from flmhub.models import Digest, KeyChange, Notice, NoticeRun

OPERATORS_OWN = {Digest, KeyChange, Notice, NoticeRun}


def add_rows(facility):
    secret, exhibitor = facility.name, facility.organisation
    member = exhibitor.members.first()
    Invitation.objects.create(organisation=exhibitor, email=f"{secret}@example.com", role=Role.VIEWER)
    Notice.objects.create(user=member, event=secret)
    Digest.objects.create(membership=member.membership, told_through_run=0)
    NoticeRun.objects.create(pk=1)
