"""Whether the way to send a cinema its keys and films differs between two revisions."""

import hashlib
from collections.abc import Collection

from flm_export.models import Revision
from flmcore.xml import content_of, parse_xml

_LISTS = [f"{{*}}FacilityInfo/{{*}}Capabilities/{{*}}{kind}DeliveryMethodList" for kind in ("KDM", "DCP")]


def differing(pairs: Collection[tuple[int, int]]) -> set[tuple[int, int]]:
    """Of these pairs of revisions' keys. They are read from the FLMs, since rows keep no past."""
    wanted = {pk for pair in pairs if pair[0] != pair[1] for pk in pair}
    revisions = Revision._base_manager.filter(pk__in=wanted).only("gzipped")
    digests = {revision.pk: _digest(revision) for revision in revisions.iterator(chunk_size=20)}
    return {(one, other) for one, other in pairs if digests.get(one) != digests.get(other)}


def _digest(revision: Revision) -> bytes:
    root, _findings = parse_xml(revision.xml)
    lists = [[content_of(each) for each in root.findall(path)] for path in _LISTS]
    return hashlib.sha256(repr(lists).encode()).digest()
