from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from flmcore.findings import Refused
from kdms.checks.checking import check_upload
from plumbing.pages import posted, render_page


class KdmForm(forms.Form):
    file = forms.FileField(
        label=_("KDM"),
        help_text=_("One KDM, or a zip, a bundle or a saved e-mail (.eml) of them."),
        allow_empty_file=True,
    )


def kdm_check_page(request: HttpRequest) -> HttpResponse:
    """Route it through the admin site's `admin_view`, which demands sign-in."""
    form, checks = KdmForm(**posted(request)), []
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            checks = check_upload(file, file.name, actor_of(request))
        except Refused as refusal:
            form.add_error("file", [str(finding) for finding in refusal.findings])
    checks.sort(key=lambda check: check.ok)
    return render_page(
        request,
        "admin/kdms/check.html",
        _("Check a KDM"),
        lead=_(
            "See which screen a KDM is for, and when it opens and closes there. Nothing is decrypted or kept."
        ),
        form=form,
        button=_("Check"),
        checks=checks,
    )
