from accounts.models import Invitation, Membership
from facilities.models import Share
from facilities.models.correspondence import AccessRequest, ProblemReport

PARAMETERS = {
    "member_id": Membership,
    "invitation_id": Invitation,
    "share_id": Share,
    "request_id": AccessRequest,
    "report_id": ProblemReport,
}


def add_rows(facility):
    parties = {"exhibitor": facility.organisation, "distributor": facility.shares.get().distributor}
    AccessRequest.objects.create(addressed_to=facility.name, text=facility.name, **parties)
    ProblemReport.objects.create(auditorium=facility.auditoriums.first(), text=facility.name, **parties)
