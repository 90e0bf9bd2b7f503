"""Made-up answers for the OpenAPI document."""

from drf_spectacular.utils import OpenApiExample

_PEM = "-----BEGIN CERTIFICATE-----\nMIIE…\n-----END CERTIFICATE-----\n"
_THUMBPRINT = "LVR8OYg6Kcd8S498PgLBRql98vE="

TARGET = OpenApiExample(
    "A screen that is ready for a week's booking",
    response_only=True,
    value={
        "facility": "01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70",
        "facility_id": "urn:x-facilityID:example.com:odeum",
        "facility_name": "Odeum",
        "organisation": {"slug": "riverside", "name": "Riverside Cinemas"},
        "time_zone": "Europe/Berlin",
        "auditorium": "1",
        "suite": "01936f2e-7c41-7b22-9a10-0c7d3e5f8a91",
        "ready": True,
        "state": "ready",
        "findings": [],
        "confirmed_at": "2027-03-20T09:15:02+00:00",
        "confirmed_by": {"protocol": "dolby-soap", "by_agent": True},
        "mirror": None,
        "window": {
            "not_before": "2027-03-25T23:00:00+00:00",
            "not_after": "2027-04-01T21:59:59+00:00",
            "not_before_local": "2027-03-26T00:00:00+01:00",
            "not_after_local": "2027-04-01T23:59:59+02:00",
        },
        "closures": [],
        "kdm_emails": ["keys@example.com"],
        "delivery_methods": [
            {
                "purpose": "kdm",
                "tkr": None,
                "extensions": "",
                "emails": [{"address": "keys@example.com", "name": None}],
                "modems": [],
                "networks": [],
                "physical_media": [],
                "satellites": [],
            }
        ],
        "recipient": {
            "device": "01936f2e-7c42-7c33-b421-1d8e4f6a9b02",
            "type": "SM",
            "serial": "004711",
            "manufacturer": "Acme",
            "model": "IMB-2",
            "certificate_thumbprint": _THUMBPRINT,
            "certificate": {
                "subject": "dnQualifier=qUqP5cyxm6YcTAhz05Hph5gvu9M=,CN=SM SPB.IMB-2.004711,O=example.com",
                "issuer": "dnQualifier=C5wmJdwh7wX2rU3fR8XyA4N6oyw=,CN=.devices.example.com,O=example.com",
                "serial_number": "4711",
                "not_before": "2024-01-01T00:00:00+00:00",
                "not_after": "2039-12-31T23:59:59+00:00",
                "roles": ["SM", "SPB"],
                "public_key_thumbprint": "qUqP5cyxm6YcTAhz05Hph5gvu9M=",
                "certificate_thumbprint": _THUMBPRINT,
                "pem": _PEM,
                "chain_pem": _PEM * 3,
                "chain_complete": True,
                "findings": [],
            },
        },
        "trusted_devices": [],
        "audio_recipients": [],
    },
)
