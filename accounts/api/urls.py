from django.urls import path

from accounts.api import people

urlpatterns = [
    path("organisation/", people.OrganisationView.as_view(), name="organisation"),
    path("members/", people.MembersView.as_view(), name="members"),
    path("members/<uuid:member_id>/", people.MemberView.as_view(), name="member"),
    path("invitations/", people.InvitationsView.as_view(), name="invitations"),
    path("invitations/<uuid:invitation_id>/", people.InvitationView.as_view(), name="invitation"),
]
