"""Each user's one organisation becomes its first membership. That takes the user's ID, so rows can be led to it."""

from typing import Any

from django.db import migrations


def forwards(apps: Any, schema_editor: Any) -> None:
    users, membership = apps.get_model("accounts", "User").objects, apps.get_model("accounts", "Membership")
    membership.objects.bulk_create(
        membership(
            id=user.pk,
            user=user,
            organisation_id=user.organisation_id,
            role=user.role,
            is_active=user.is_active,
        )
        for user in users.exclude(organisation=None)
    )


def backwards(apps: Any, schema_editor: Any) -> None:
    """Only the oldest membership can be kept, and a limited one is suspended rather than widened."""
    users, memberships = (
        apps.get_model("accounts", "User").objects,
        apps.get_model("accounts", "Membership").objects,
    )
    for each in memberships.order_by("-id"):
        users.filter(pk=each.user_id).update(
            organisation=each.organisation_id,
            role=each.role,
            is_active=each.is_active and each.cinemas is None,
        )
    memberships.all().delete()


class Migration(migrations.Migration):
    dependencies = [("accounts", "0002_memberships")]

    operations = [migrations.RunPython(forwards, backwards)]
