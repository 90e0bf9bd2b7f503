"""Naming the XML files that people mistake for an FLM."""

from flmcore.findings import Refused, error
from flmcore.text import mask_passwords
from flmcore.xml import Element, local_name, namespace_of

FLMX_NAMESPACE = "http://isdcf.com/2010/06/FLM"
DRAFT_NAMESPACE = "http://www.smpte-ra.org/schemas/430-7/20XX/FLM"
INTEROP_KDM_NAMESPACE = "http://www.digicine.com/PROTO-ASDCP-KDM-20040311#"

_BY_ROOT = {
    "assetmap": "a DCP's asset map (ASSETMAP)",
    "cinemas": "a DCP-o-matic cinema list",
    "compositionplaylist": "a composition playlist (CPL)",
    "dcinemasecuritymessage": "a D-Cinema security message",
    "dcsubtitle": "a subtitle file",
    "packinglist": "a packing list (PKL)",
    "schema": "an XML schema",
    "sitelist": "an ST 430-15 SiteList",
    "subtitlereel": "a subtitle file",
    "volumeindex": "a DCP's volume index (VOLINDEX)",
}
_BY_CONTENT = {
    "KDMRequiredExtensions": "a key delivery message (KDM)",
    "FLMRequiredExtensions": "an ST 430-7 FLM",
}
_BY_NAMESPACE = {
    FLMX_NAMESPACE: "an FLM-x file",
    DRAFT_NAMESPACE: "an FLM of the 2015 draft",
}


def wrong_kind(root: Element, wanted: str) -> Refused:
    message = mask_passwords(f"This is {xml_kind(root)}, not {wanted}.")
    return Refused(error("wrong-kind-of-file", message, local_name(root), line=root.sourceline))


def xml_kind(root: Element) -> str:
    """What the file is, as in "a packing list (PKL)"."""
    name, namespace = local_name(root), namespace_of(root)
    for marker, kind in _BY_CONTENT.items():
        if root.find(f"*/*/{{*}}{marker}") is not None:
            return kind
    unknown = f"XML whose root is {name}" + (f" in the namespace {namespace}" if namespace else "")
    if namespace == INTEROP_KDM_NAMESPACE:
        return "an Interop key delivery message (KDM)"
    return _BY_ROOT.get(name.lower()) or _BY_NAMESPACE.get(namespace) or unknown
