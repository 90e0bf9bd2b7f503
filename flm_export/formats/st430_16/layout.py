"""ST 430-16's tables, bound to the fields of a document. The reader and the writer both follow this."""

from flm_export.formats import document as doc
from flm_export.formats.st430_16 import spellings as as_
from flm_export.formats.st430_16.rows import (
    Attribute,
    Each,
    Extensions,
    Group,
    KeyInfos,
    LegacyFields,
    Row,
    Value,
    tag_of,
)
from flm_export.formats.st430_16.spellings import Spelling, one_of


def scoped(name: str, field: str, spelling: Spelling = as_.TEXT, *, required: bool = False) -> Value:
    return Value(name, field, spelling, Attribute("scope", f"{field}_scope", as_.SCOPE), required=required)


def user_text(name: str, field: str, *, required: bool = False) -> Value:
    language = Attribute("language", f"{field}_language", as_.LANGUAGE, default="en")
    return Value(name, field, as_.TEXT, language, required=required)


def measure(name: str, field: str, spelling: Spelling, units: Spelling) -> Value:
    return Value(name, field, spelling, Attribute("units", f"{field}_units", units, required=True))


def list_of(name: str, field: str, record: type, element: Value | Group, **having: str) -> Group:
    dispensable = record is not doc.Device
    return Group(name, Each(field, record, element, required=True, having=having, dispensable=dispensable))


COMPONENT = Group(
    "Component",
    scoped("ComponentKind", "kind", one_of("Firmware", "Software", "Hardware")),
    scoped("ComponentManufacturer", "manufacturer"),
    Value("Description", "description", required=True),
    Value("Version", "version", required=True),
    clause="5.21",
)

WATERMARKING = Group(
    "Watermarking",
    scoped("WatermarkManufacturer", "manufacturer", required=True),
    scoped("WatermarkKind", "kind", one_of("Picture", "Audio")),
    Value("WatermarkModel", "model"),
    Value("WatermarkVersion", "version"),
    clause="5.22",
)

FORENSIC_MARK = Group(
    "hub:ForensicMark",
    Value("hub:AlgorithmId", "algorithm", as_.URI, required=True),
    Value("hub:MarkId", "mark_id", as_.whole_number(0, 2**19 - 1), required=True),
)

_TYPE_SCOPE = Attribute("scope", "type_scope", as_.DEVICE_TYPE_SCOPE)
_ID_TYPE = Attribute("idtype", "identifier_type", as_.TOKEN)
_ACTUAL = Attribute("actual", "install_date_actual", as_.TRUE_IF_EMPTY, default=True)

DEVICE = Group(
    "Device",
    Value("DeviceTypeID", "type", as_.TOKEN, _TYPE_SCOPE, required=True),
    Value("DeviceIdentifier", "identifier", as_.KEY_TOKEN, _ID_TYPE, required=True),
    Value("DeviceSerial", "serial", as_.KEY_TEXT),
    scoped("Manufacturer", "manufacturer", required=True),
    Value("ModelNumber", "model", required=True),
    Value("InstallDate", "install_date", as_.DATE, _ACTUAL),
    Value("IsActive", "is_active", as_.TRUE_IF_EMPTY, required=True),
    scoped("Integrator", "integrator"),
    scoped("VPFFinanceEntity", "vpf_finance_entity"),
    Value("VPFStartDate", "vpf_start_date", as_.DATE),
    list_of("ComponentList", "components", doc.Component, COMPONENT),
    Group("KeyInfoList", KeyInfos("key_infos"), clause="5.9.13"),
    Group(
        "Capabilities",
        scoped("Resolution", "resolution", one_of("2K", "4K")),
        list_of("WatermarkingList", "watermarks", doc.Watermark, WATERMARKING),
        Extensions("capability_extensions"),
        required=True,
        clause="5.10",
    ),
    Extensions("extensions"),
    Value("hub:ChosenRecipient", "chosen_recipient", as_.DIGEST),
    Value("hub:KnownThumbprint", "known_thumbprint", as_.DIGEST),
    list_of("hub:ForensicMarkList", "forensic_marks", doc.ForensicMark, FORENSIC_MARK),
    LegacyFields(),
    clause="5.9",
)
# Under another name, so that a program which looks for every Device makes no keys for these.
HUB_DEVICE = Group("hub:Device", *DEVICE.rows, clause=DEVICE.clause)

SUITE = Group("Suite", Each("devices", doc.Device, DEVICE, required=True), clause="5.7")
INCOMPLETE_SUITE = Group("hub:IncompleteSuite", Each("devices", doc.Device, HUB_DEVICE))

_MASKING = one_of(
    *("Top", "Side", "Bottom", "FloatingScope", "FloatingFlat"),
    *("SideBottom", "SideTop", "TopBottom", "All", "Fixed"),
)

AUDITORIUM_CAPABILITIES = Group(
    "Capabilities",
    Value("Supports35MM", "supports_35mm", as_.BOOLEAN),
    scoped("ScreenAspectRatio", "aspect_ratio", one_of("1.85", "2.39", "1.66", "1.37", "Other")),
    scoped("AdjustableScreenMask", "masking", _MASKING),
    list_of(
        "AudioFormatList", "audio_formats", doc.AudioFormat, scoped("AudioFormat", "name", required=True)
    ),
    Group(
        "LargeFormat",
        scoped("Kind", "large_format", required=True),
        Value("InstallDate", "large_format_install_date", as_.DATE),
    ),
    Group(
        "Digital3DSystem",
        Value("IsActive", "digital_3d_active", as_.TRUE_IF_EMPTY, required=True),
        scoped("Digital3DConfiguration", "digital_3d_configuration"),
        Value("InstallDate", "digital_3d_install_date", as_.DATE),
        scoped("ScreenType", "screen_type", one_of("Silver", "White", "Other")),
        measure("ScreenLuminance", "screen_luminance", as_.DECIMAL, as_.LUMINANCE_UNIT),
        clause="5.13",
    ),
    Group("ClosedCaptionSystem", scoped("Kind", "closed_caption_kind"), flag="has_closed_captions"),
    Group("VisuallyImpairedNarrationSystem", scoped("Kind", "narration_kind"), flag="has_narration"),
    Group("HearingImpairedSystem", scoped("Kind", "hearing_assistance_kind"), flag="has_hearing_assistance"),
    Extensions("capability_extensions"),
    clause="5.6",
)

AUDITORIUM = Group(
    "Auditorium",
    Value("AuditoriumNumberOrName", "name", as_.KEY_TEXT, required=True),
    Value("AuditoriumInstallDate", "install_date", as_.DATE),
    measure("ScreenWidth", "screen_width", as_.COUNT, as_.LENGTH_UNIT),
    Value("SeatingCapacity", "seating_capacity", as_.COUNT),
    Group("SuiteList", Each("suites", doc.Suite, SUITE, required=True, only=lambda _, s: s.security_manager)),
    list_of("NonSecurityDeviceList", "non_security_devices", doc.Device, DEVICE),
    AUDITORIUM_CAPABILITIES,
    Extensions("extensions"),
    Each(
        "suites", doc.Suite, INCOMPLETE_SUITE, only=lambda _, s: not s.security_manager, position="position"
    ),
    LegacyFields(),
    clause="5.5",
)

CONTACT = Group(
    "Contact",
    user_text("Name", "name", required=True),
    Value("CountryCode", "country", as_.COUNTRY),
    Value("Phone1", "phone1"),
    Value("Phone2", "phone2"),
    Value("Email", "email", as_.EMAIL),
    Value("Type", "type"),
    clause="5.12",
)


def address(name: str) -> Each:
    element = Group(
        name,
        Value("Addressee", "addressee"),
        user_text("StreetAddress", "street", required=True),
        user_text("StreetAddress2", "street2"),
        Value("City", "city", required=True),
        Value("Province", "province", required=True),
        Value("PostalCode", "postal_code"),
        Value("Country", "country", as_.COUNTRY, required=True),
        clause="5.15",
    )
    return Each("addresses", doc.Address, element, single=True, having={"kind": name.lower()})


def delivery(name: str, field: str, record: type, clause: str, *rows: Row) -> Each:
    return Each(field, record, Group(name, *rows, clause=clause), dispensable=True)


DELIVERY_METHOD = Group(
    "DeliveryMethod",
    delivery(
        "Email",
        "emails",
        doc.EmailDelivery,
        "5.16",
        Value("EmailName", "name"),
        Value("EmailAddress", "address", as_.EMAIL, required=True),
    ),
    delivery(
        "Modem", "modems", doc.ModemDelivery, "5.18", Value("PhoneNumber", "phone_number", required=True)
    ),
    delivery("Network", "networks", doc.NetworkDelivery, "5.19", Value("URL", "url", as_.URI, required=True)),
    delivery(
        "Physical",
        "physical_media",
        doc.PhysicalDelivery,
        "5.17",
        Value("MediaType", "media_type", required=True),
        Value("Detail", "detail"),
    ),
    delivery(
        "Satellite",
        "satellites",
        doc.SatelliteDelivery,
        "5.20",
        Value("Provider", "provider", as_.URI, required=True),
    ),
    Value("TKR", "tkr", as_.BOOLEAN),
    Extensions("extensions"),
    clause="5.14",
)

_ALTERNATE_ID = Value("AlternateFacilityID", "identifier", as_.KEY_URI, required=True)

FACILITY_INFO = Group(
    "FacilityInfo",
    Value("FacilityID", "identifier", as_.KEY_TOKEN, required=True),
    list_of("AlternateFacilityIDList", "alternate_ids", doc.AlternateID, _ALTERNATE_ID),
    user_text("FacilityName", "name", required=True),
    Value("FacilityTimeZone", "time_zone", as_.TIME_ZONE),
    user_text("Circuit", "circuit", required=True),
    list_of("ContactList", "contacts", doc.Contact, CONTACT),
    Group("AddressList", *map(address, ("Physical", "Shipping", "Billing")), required=True, clause="5.11"),
    Group("DeviceList", Each("devices", doc.Device, DEVICE, required=True, only=lambda n, _: n == 0)),
    Group(
        "Capabilities",
        list_of(
            "KDMDeliveryMethodList", "delivery_methods", doc.DeliveryMethod, DELIVERY_METHOD, purpose="kdm"
        ),
        list_of(
            "DCPDeliveryMethodList", "delivery_methods", doc.DeliveryMethod, DELIVERY_METHOD, purpose="dcp"
        ),
        Extensions("capability_extensions"),
        clause="5.4",
    ),
    Extensions("extensions"),
    Group("hub:FurtherDeviceList", Each("devices", doc.Device, HUB_DEVICE, only=lambda n, _: n > 0)),
    list_of("hub:UnassignedDeviceList", "unassigned_devices", doc.Device, HUB_DEVICE),
    Value("hub:UTCOffset", "utc_offset", as_.UTC_OFFSET),
    LegacyFields(),
    required=True,
    clause="5.3",
)

# The fields of the header are the Document's, and those of the body its Facility's.
HEADER = (
    Value("MessageId", "message_id", as_.MESSAGE_ID, required=True),
    Value("IssueDate", "issue_date", as_.ISSUE_DATE, required=True),
)
BODY = (
    user_text("AnnotationText", "annotation"),
    FACILITY_INFO,
    Group("AuditoriumList", Each("auditoriums", doc.Auditorium, AUDITORIUM), required=True),
    Group("Extensions", Extensions("message_extensions")),
)
MESSAGE = Group("FacilityListMessage", *HEADER, *BODY, required=True, clause="5.2")

# The elements of our extension that have a meaning, and so can never pass as somebody else's.
OUR_TAGS = frozenset(
    tag_of(row.name)
    for group in (FACILITY_INFO, AUDITORIUM, DEVICE)
    for row in group.rows
    if row.name.startswith("hub:")
)


def _our_fields(group: Group) -> tuple[str, ...]:
    ours = (
        row.rows[0] if isinstance(row, Group) else row for row in group.rows if row.name.startswith("hub:")
    )
    places = (doc.Device, doc.Suite)
    return tuple(
        row.field for row in ours if not isinstance(row, Group) and getattr(row, "record", None) not in places
    )


# The values that only our extension can express. An FLM from a system that does not know it leaves them alone.
OUR_FIELDS: dict[type, tuple[str, ...]] = {
    doc.Facility: _our_fields(FACILITY_INFO),
    doc.Auditorium: _our_fields(AUDITORIUM),
    doc.Device: _our_fields(DEVICE),
}
