"""FLMs that obey the schema and the prose, made by walking the XSD. layout.py plays no part."""

import base64
import itertools
import uuid
from functools import cache
from xml.sax.saxutils import escape, quoteattr

import xmlschema
from hypothesis import strategies as st
from lxml import etree
from xmlschema.validators import XsdAnyElement

from devices.pki.certificates import load_certificate
from flm_export.formats.schema import schema_files
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE, HUB_NAMESPACE
from tests.devices.pki import factory

TYPE_SCOPE = "http://www.smpte-ra.org/schemas/433/2008/dcmlTypes/#device-type-tokens"
TEXTS = [
    "Rex",
    "Élysée & Fils",
    "예시 극장",
    "<b>1</b>",
    'a  "b"\n\tc',
    "]]>",
    "=1+1",
    "🎬",
    "007",
    "a\rb",
    "",
]
PHONES = ["+44 20 7946 0000", "+61 3 5550 1234 x12"]
URIS = ["urn:example:a", "http://example.com/a?b=c&d#e", "ftp://booth:secret@example.com/kdm", "Two words"]
BY_ELEMENT = {
    "FacilityName": TEXTS[:-1],
    "Manufacturer": TEXTS[:-1],
    "FacilityTimeZone": ["Europe/Berlin", "America/Argentina/Buenos_Aires", "UTC", "Asia/Calcutta"],
    "Phone1": PHONES,
    "Phone2": PHONES,
    "PhoneNumber": PHONES,
}
BY_TYPE = {
    "string": TEXTS,
    "anyURI": URIS,
    "boolean": ["true", "false", "1", "0"],
    "date": ["2016-02-29", "2024-12-31Z", "1999-01-01+05:30", "0001-01-01", "12000-01-01"],
    "dateTime": ["2024-05-02T09:15:30Z", "2024-05-02T09:15:30.125-08:00"],
    "decimal": ["14", "+014.50", ".5", "-0.0", "4.", "48.000000000000000001"],
    "positiveInteger": ["1", "+120", "0348", str(2**63 - 1)],
    "language": ["en", "fr-CA", "zh-Hant"],
    "EmailAddressType": ["kdm@example.com", "o'neil+{x}|y@a-b.example.org"],
    "ISO3166CountryCode": ["AU", "GB", "KR", "NO"],
}
EXTENSIONS = [
    "<x:Note>  spaces\n stay </x:Note>",
    '<x:Empty x:a="1" b="&quot;&#10;&lt;" xml:lang="fr"/>',
    '<x:Plain><child xmlns=""><inner>1</inner></child></x:Plain>',
    '<x:Typed xsi:type="xs:integer">007</x:Typed>',
    '<x:Typed xmlns="http://www.w3.org/2001/XMLSchema" xsi:type="boolean">1</x:Typed>',
    '<x:Names of="y:thing">y:other, ds: and hub: too</x:Names>',
    "<x:Mixed>a <y:b>bold</y:b> c<!-- gone --> d<![CDATA[<&>]]></x:Mixed>",
    f'<x:Device><x:TKR>True</x:TKR><Device xmlns="{FLM_NAMESPACE}"><Capabilities/></Device></x:Device>',
    '<Own xmlns="urn:example:own"><Inner><none xmlns=""/></Inner></Own>',
    '<ds:Other xmlns:ds="urn:example:not-dsig"><hub:a xmlns:hub="urn:example:not-ours"/></ds:Other>',
    f'<h:FromALaterVersion xmlns:h="{HUB_NAMESPACE}">1</h:FromALaterVersion>',
]


@cache
def reference_schema():
    """A second validator, which like anybody else's knows nothing of our extension."""
    files = {namespace: str(path) for namespace, path in schema_files().items()}
    locations = {name: path for name, path in files.items() if name not in (FLM_NAMESPACE, HUB_NAMESPACE)}
    return xmlschema.XMLSchema(files[FLM_NAMESPACE], locations=locations, allow="local")


def flms():
    """Whole files, as bytes. Sparse, middling and full ones come about equally often."""
    return st.randoms(use_true_random=True).map(generate_flm)


def generate_flm(rng, fullness=None):
    return _Generator(rng, fullness or rng.choice([0.2, 0.6, 1])).message()


def assert_reach_whole_schema(files):
    """Each element, attribute and extension point occurs, at every place where the schema allows it."""
    root = reference_schema().elements["FacilityListMessage"]
    seen = {path for data in files for path in _paths_in(etree.fromstring(data), "")}
    assert sorted(set(_paths_of(root, "")) - seen) == []


def _paths_of(declaration, above):
    if isinstance(declaration, XsdAnyElement) or declaration.target_namespace != FLM_NAMESPACE:
        yield f"{above}/*"
        return
    path = f"{above}/{declaration.local_name}"
    yield path
    yield from (f"{path}/@{name}" for name in declaration.attributes)
    for child in declaration.iterchildren():
        yield from _paths_of(child, path)


def _paths_in(element, above):
    if etree.QName(element).namespace != FLM_NAMESPACE:
        yield f"{above}/*"
        return
    path = f"{above}/{etree.QName(element).localname}"
    yield path
    yield from (f"{path}/@{name}" for name in element.attrib)
    for child in element.iterchildren("*"):
        yield from _paths_in(child, path)


@cache
def _numbered_chain(number):
    return tuple(factory.chain(f"SM SPB.IMB-{number}").ders)


class _Generator:
    def __init__(self, rng, fullness):
        self.rng = rng
        self.fullness = fullness
        self.prefix = rng.choice(["", "flm:"])
        self.ds = rng.choice(["ds", "sig"])
        self.numbers = itertools.count(1)
        self.chain_numbers = itertools.count(1)
        self.device = {}

    def message(self):
        namespaces = {
            f"xmlns:{self.prefix}".rstrip(":"): FLM_NAMESPACE,
            f"xmlns:{self.ds}": DSIG_NAMESPACE,
            "xmlns:x": "urn:example:x",
            "xmlns:y": "http://example.com/y",
            "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
            "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
        }
        if self.maybe():
            namespaces["xsi:schemaLocation"] = f"{FLM_NAMESPACE} flm.xsd"
        root = reference_schema().elements["FacilityListMessage"]
        return self.tag(root.local_name, namespaces, self.children(root)).encode()

    def maybe(self):
        return self.rng.random() < self.fullness

    def count(self, particle):
        if not (particle.min_occurs or self.maybe()):
            return 0
        return 1 if particle.max_occurs == 1 else self.rng.choice([1, 1, 2])

    def tag(self, name, attributes, content):
        spelt = "".join(f" {key}={quoteattr(value)}" for key, value in attributes.items())
        return f"<{self.prefix}{name}{spelt}>{content}</{self.prefix}{name}>"

    def children(self, declaration):
        parts = []
        for child in declaration.iterchildren():
            count = self.count(child)
            if isinstance(child, XsdAnyElement):
                parts += self.rng.choices(EXTENSIONS, k=count)
            elif child.local_name == "KeyInfo":
                parts += map(self.key_info, self.device["chains"])
            elif child.local_name == "Device":
                manager = self.rng.randrange(count) if declaration.local_name == "Suite" else None
                for index in range(count):
                    self.plan_device(is_manager=index == manager)
                    parts.append(self.element(child))
            else:
                parts += (self.element(child) for _ in range(count))
        return self.rng.choice(["", "\n", "\n<!-- a comment -->\n"]).join(parts)

    def plan_device(self, is_manager):
        chains = [_numbered_chain(next(self.chain_numbers)) for _ in range(self.rng.choice([1, 1, 2]))]
        kinds = [({}, "PR"), ({"scope": TYPE_SCOPE}, "LD"), ({"scope": "urn:example:types"}, "SM")]
        identifiers = [
            ({"idtype": "DeviceUID"}, self.urn()),
            ({"idtype": "CertThumbprint"}, load_certificate(chains[0][0]).public_key_thumbprint),
        ]
        self.device = {
            "chains": chains,
            "DeviceTypeID": self.rng.choice(
                [({}, "SM"), ({"scope": TYPE_SCOPE}, "SM")] if is_manager else kinds
            ),
            "DeviceIdentifier": self.rng.choice(identifiers),
        }

    def urn(self):
        return uuid.UUID(int=self.rng.getrandbits(128), version=4).urn

    def element(self, declaration):
        name = declaration.local_name
        if name in self.device:
            return self.tag(name, *self.device[name])
        if not declaration.type.has_simple_content():
            return self.tag(name, {}, self.children(declaration))
        attributes = {
            key: self.value(attribute.type)
            for key, attribute in declaration.attributes.items()
            if attribute.use == "required" or self.maybe()
        }
        simple_type = declaration.type if declaration.type.is_simple() else declaration.type.content
        if name in ("MessageId", "FacilityID", "AlternateFacilityID"):
            text = self.urn()
        elif name == "AuditoriumNumberOrName":
            text = f"{self.rng.choice(TEXTS)}{next(self.numbers)}"
        else:
            text = self.rng.choice(BY_ELEMENT[name]) if name in BY_ELEMENT else self.value(simple_type)
        takes_space = not simple_type.patterns and simple_type.local_name in ("string", "boolean", "anyURI")
        space = self.rng.choice(["", "", "\n  "]) if takes_space else ""
        return self.tag(name, attributes, space + escape(text, {"\r": "&#13;"}) + space)

    def value(self, simple_type):
        return self.rng.choice(simple_type.enumeration or BY_TYPE[simple_type.local_name])

    def key_info(self, ders):
        ds = self.ds
        parts = [f"<{ds}:KeyName>key {next(self.numbers)}</{ds}:KeyName>"] if self.maybe() else []
        for der in self.rng.sample(ders, len(ders)):
            certificate = load_certificate(der)
            facts = (
                f"<{ds}:X509IssuerSerial><{ds}:X509IssuerName>{escape(certificate.issuer)}</{ds}:X509IssuerName>"
                f"<{ds}:X509SerialNumber>{certificate.serial_number}</{ds}:X509SerialNumber></{ds}:X509IssuerSerial>"
            )
            body = f"<{ds}:X509Certificate>{base64.encodebytes(der).decode()}</{ds}:X509Certificate>"
            parts.append(f"<{ds}:X509Data>{self.rng.choice(['', '', facts])}{body}</{ds}:X509Data>")
        name = f' Id="key-{next(self.numbers)}"' if self.maybe() else ""
        return f"<{ds}:KeyInfo{name}>{''.join(parts)}</{ds}:KeyInfo>"
