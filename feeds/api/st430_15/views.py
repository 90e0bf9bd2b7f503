"""The ST 430-15 server, and the same for reading in FLM-x."""

from typing import Any, cast

from django.http import HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response
from django.utils.http import http_date
from rest_framework.request import Request

from accounts.models import Token
from facilities.models import Claim, Facility
from feeds.api.st430_15.errors import Fault, FeedError, error_response
from feeds.api.st430_15.writes import delete_flm, no_such_flm, post_flm
from feeds.site_list import UNTOUCHED, flm_path, site_list_response
from flm_export.formats.flmx_stand_ins import undressed
from flm_export.models import Publication
from flm_export.revisions.current import XML, answering_for, current_flm_response, to_download
from flm_export.revisions.other_formats import export_revision
from flmcore.files import require_size
from flmcore.values import forbidden_character
from plumbing.api.files import FileView

_XML_TYPES = ("application/xml", "text/xml")
_ACCEPTABLE = (*_XML_TYPES, "application/*", "text/*", "*/*")


class FeedView(FileView):
    schema = None  # the standard describes these, not our OpenAPI

    @property
    def token(self) -> Token:
        return cast(Token, self.request.auth)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        accepted = (f"{kind.main_type}/{kind.sub_type}" for kind in request.accepted_types)
        if request.headers.get("Accept") and not any(kind in _ACCEPTABLE for kind in accepted):
            raise FeedError(Fault.NOT_ACCEPTABLE, "Answers are application/xml, which Accept excludes.")
        if forbidden_character(kwargs.get("identifier", "")):
            raise no_such_flm()

    def check_permissions(self, request: Request) -> None:
        # No token would make a wrong method right, so that is said first.
        if request.auth and request.method not in self.allowed_methods:
            self.http_method_not_allowed(request)
        super().check_permissions(request)

    def handle_exception(self, exc: Exception) -> Any:
        return error_response(exc) or super().handle_exception(exc)


class SiteListView(FeedView):
    http_method_names = ["get", "head"]

    def get(self, request: Request) -> HttpResponseBase:
        return _unless_failed(site_list_response(request, self.token))


class FlmxListView(SiteListView):
    def get(self, request: Request) -> HttpResponseBase:
        return _unless_failed(site_list_response(request, self.token, as_flmx=True))


class _OneFlm(FeedView):
    def publication(self, identifier: str) -> Publication:
        publication = to_download(self.token, "facility__identifier", identifier)
        if publication is None or self._is_displaced(publication.facility):
            publication = self._rightful(identifier, is_taken=publication is not None)
        return publication

    def _is_displaced(self, facility: Facility) -> bool:
        return (
            facility.contest == Facility.Contest.DISPLACED
            and facility.organisation_id != self.token.organisation_id
        )

    def _rightful(self, identifier: str, *, is_taken: bool) -> Publication:
        """An FLM's address is its FacilityID. An alternate serves only where another has taken it for one."""
        found = list(answering_for(identifier, self.token)[:2])
        if len(found) != 1:
            raise no_such_flm()
        present = found[0].facility.identifier
        if is_taken or Claim.key_of(present) == Claim.key_of(identifier):
            return found[0]
        raise FeedError(Fault.GONE, f"This is an alternate ID. The FLM is at {flm_path(present)}.")


class FlmxView(_OneFlm):
    http_method_names = ["get", "head"]

    def get(self, request: Request, identifier: str) -> HttpResponseBase:
        publication = self.publication(undressed(identifier))
        assert publication.modified
        revision, modified = publication.current_revision, int(publication.modified.timestamp())
        etag = f'"{revision.message_id}-flmx"'
        response = get_conditional_response(request, etag=etag, last_modified=modified)
        if response is None:
            response = HttpResponse(export_revision(revision, "flmx"), XML)
        response["ETag"], response["Last-Modified"] = etag, http_date(modified)
        response["Cache-Control"] = UNTOUCHED
        return _unless_failed(response)


class FlmView(_OneFlm):
    http_method_names = ["get", "head", "post", "delete"]

    def get(self, request: Request, identifier: str) -> HttpResponseBase:
        return _unless_failed(current_flm_response(request, self.publication(identifier)))

    def post(self, request: Request, identifier: str) -> HttpResponseBase:
        force = request.query_params.get("force") == "true"
        if post_flm(self.token, identifier, _body(request), force=force):
            return HttpResponse(status=201, headers={"Location": flm_path(identifier)})
        return HttpResponse(status=204)

    def delete(self, request: Request, identifier: str) -> HttpResponseBase:
        delete_flm(self.token, identifier)
        return HttpResponse(status=204)


def _unless_failed(response: HttpResponseBase) -> HttpResponseBase:
    if response.status_code == 412:
        raise FeedError(Fault.PRECONDITION, "If-Match or If-Unmodified-Since does not hold.")
    return response


def _body(request: Request) -> bytes:
    length = request.META.get("CONTENT_LENGTH", "")
    if not length.isdecimal():
        raise FeedError(Fault.NO_LENGTH, "Send the FLM with a Content-Length, not in chunks.")
    if request.content_type.partition(";")[0].strip().lower() not in _XML_TYPES:
        raise FeedError(Fault.WRONG_TYPE, "Send the FLM as application/xml.")
    require_size(int(length))
    return request.read()
