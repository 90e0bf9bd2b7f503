import datetime

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import accounts.ids
import devices.models.omb
import facilities.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("facilities", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="BlockedCertificate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "thumbprint",
                    models.CharField(
                        help_text="A certificate thumbprint blocks that certificate; a public-key thumbprint, all for that key.",
                        max_length=28,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9+/]{26}[AEIMQUYcgkosw048]=\\Z",
                                "A thumbprint is 28 characters of base64, ending in =.",
                            )
                        ],
                        verbose_name="thumbprint",
                    ),
                ),
                (
                    "reason",
                    models.TextField(
                        help_text="Shown to everybody who sees a screen that it stops.", verbose_name="reason"
                    ),
                ),
                (
                    "added_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="added"
                    ),
                ),
            ],
            options={
                "verbose_name": "blocked certificate",
                "verbose_name_plural": "blocked certificates",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Device",
            fields=[
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True,
                        default=0,
                        help_text="Lower numbers come first. 0 puts it last.",
                        verbose_name="order",
                    ),
                ),
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "retired_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="retired"),
                ),
                ("is_unassigned", models.BooleanField(default=False, verbose_name="waiting to be placed")),
                (
                    "type",
                    facilities.fields.Token(
                        blank=True,
                        help_text="Pick one, or type another. Keys are made for the SM, the media block.",
                        verbose_name="type",
                    ),
                ),
                (
                    "type_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the type",
                    ),
                ),
                ("manufacturer", facilities.fields.Text(blank=True, verbose_name="maker")),
                (
                    "manufacturer_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the maker",
                    ),
                ),
                ("model", facilities.fields.Text(blank=True, verbose_name="model")),
                (
                    "serial",
                    facilities.fields.Text(
                        blank=True,
                        help_text="As on the label, with any leading zeros.",
                        max_length=500,
                        null=True,
                        verbose_name="serial number",
                    ),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Untick while it is away for repair. It stays in the FLM.",
                        verbose_name="in service",
                    ),
                ),
                (
                    "resolution",
                    facilities.fields.Token(
                        blank=True, choices=[("2K", "2K"), ("4K", "4K")], null=True, verbose_name="resolution"
                    ),
                ),
                (
                    "resolution_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the resolution",
                    ),
                ),
                ("install_date", facilities.fields.Date(blank=True, null=True, verbose_name="installed")),
                (
                    "install_date_actual",
                    models.BooleanField(
                        default=True, help_text="Untick for an estimate.", verbose_name="that date is exact"
                    ),
                ),
                (
                    "integrator",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Who installed and maintains it.",
                        null=True,
                        verbose_name="integrator",
                    ),
                ),
                (
                    "integrator_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the integrator",
                    ),
                ),
                (
                    "vpf_finance_entity",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Who funded it through virtual print fees.",
                        null=True,
                        verbose_name="VPF financier",
                    ),
                ),
                (
                    "vpf_finance_entity_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the VPF financier",
                    ),
                ),
                ("vpf_start_date", facilities.fields.Date(blank=True, null=True, verbose_name="VPF start")),
                (
                    "identifier",
                    facilities.fields.Token(
                        blank=True,
                        help_text="A urn:uuid or the thumbprint of its public key. Leave it empty and one is made.",
                        verbose_name="identifier",
                    ),
                ),
                (
                    "identifier_type",
                    facilities.fields.Token(
                        choices=[("DeviceUID", "UUID"), ("CertThumbprint", "Public-key thumbprint")],
                        default="DeviceUID",
                        editable=False,
                        verbose_name="kind of identifier",
                    ),
                ),
                (
                    "known_thumbprint",
                    facilities.fields.Token(
                        blank=True,
                        help_text="For a trusted device whose certificate you do not have.",
                        null=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9+/]{26}[AEIMQUYcgkosw048]=\\Z",
                                "A thumbprint is 28 characters of base64, ending in =.",
                            )
                        ],
                        verbose_name="certificate thumbprint",
                    ),
                ),
                ("chosen_recipient", facilities.fields.Token(blank=True, editable=False, null=True)),
                (
                    "capability_extensions",
                    facilities.fields.Extensions(
                        blank=True,
                        default="",
                        help_text="XML elements of other systems, passed on unchanged.",
                        verbose_name="capability extensions",
                    ),
                ),
                (
                    "extensions",
                    facilities.fields.Extensions(
                        blank=True,
                        default="",
                        help_text="XML elements of other systems, passed on unchanged.",
                        verbose_name="extensions",
                    ),
                ),
                (
                    "legacy_fields",
                    facilities.fields.LegacyFields(
                        blank=True,
                        default="",
                        help_text="What an imported file said that ST 430-16 has no place for.",
                        verbose_name="fields of older formats",
                    ),
                ),
                (
                    "auditorium",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="devices",
                        to="facilities.auditorium",
                        verbose_name="auditorium",
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="devices",
                        to="facilities.facility",
                        verbose_name="cinema",
                    ),
                ),
                (
                    "suite",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="devices",
                        to="facilities.suite",
                        verbose_name="suite",
                    ),
                ),
            ],
            options={
                "verbose_name": "device",
                "verbose_name_plural": "devices",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="IssuerChain",
            fields=[
                ("digest", models.CharField(max_length=64, primary_key=True, serialize=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                ("fingerprint", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("der", models.BinaryField()),
                ("subject", models.TextField(blank=True)),
                ("issuer", models.TextField(blank=True)),
                ("common_name", models.TextField(blank=True)),
                ("serial_number", models.TextField(blank=True)),
                ("not_before", models.DateTimeField(null=True)),
                ("not_after", models.DateTimeField(null=True)),
                ("roles", models.JSONField(default=list)),
                ("is_ca", models.BooleanField(default=False)),
                ("public_key_thumbprint", models.CharField(blank=True, max_length=28)),
                ("certificate_thumbprint", models.CharField(blank=True, max_length=28)),
                ("stored_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "indexes": [
                    models.Index(fields=["public_key_thumbprint"], name="certificates_by_key"),
                    models.Index(fields=["certificate_thumbprint"], name="certificates_by_thumbprint"),
                    models.Index(fields=["serial_number"], name="certificates_by_serial"),
                    models.Index(
                        condition=models.Q(("is_ca", True)), fields=["stored_at"], name="authorities"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Omb",
            fields=[
                (
                    "device",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="omb",
                        serialize=False,
                        to="devices.device",
                        verbose_name="device",
                    ),
                ),
                (
                    "host",
                    models.CharField(
                        help_text="An IP address or a host name. Distributors never see it.",
                        max_length=253,
                        validators=[devices.models.omb.validate_host],
                        verbose_name="address",
                    ),
                ),
                (
                    "port",
                    models.PositiveIntegerField(
                        help_text="The ST 430-17 port, from the media block’s own settings.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(65535),
                        ],
                        verbose_name="port",
                    ),
                ),
                (
                    "interval_minutes",
                    models.PositiveIntegerField(
                        default=15,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10080),
                        ],
                        verbose_name="minutes between polls",
                    ),
                ),
                (
                    "next_poll_at",
                    models.DateTimeField(
                        default=datetime.datetime(2000, 1, 1, 0, 0, tzinfo=datetime.UTC),
                        editable=False,
                        verbose_name="next poll",
                    ),
                ),
                ("claim", models.UUIDField(editable=False, null=True)),
                ("claimed_at", models.DateTimeField(editable=False, null=True)),
                ("poll_count", models.PositiveBigIntegerField(default=0, editable=False)),
                ("failures", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "failing_since",
                    models.DateTimeField(editable=False, null=True, verbose_name="failing since"),
                ),
                ("offer", models.JSONField(editable=False, null=True)),
                ("pending_thumbprint", models.CharField(blank=True, editable=False, max_length=28)),
                (
                    "pending_since",
                    models.DateTimeField(editable=False, null=True, verbose_name="pending since"),
                ),
                ("rejected_thumbprints", models.JSONField(default=list, editable=False)),
            ],
            options={
                "verbose_name": "polled media block",
                "verbose_name_plural": "polled media blocks",
            },
        ),
        migrations.CreateModel(
            name="Component",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True,
                        default=0,
                        help_text="Lower numbers come first. 0 puts it last.",
                        verbose_name="order",
                    ),
                ),
                (
                    "kind",
                    facilities.fields.Token(
                        blank=True,
                        choices=[
                            ("Software", "Software"),
                            ("Firmware", "Firmware"),
                            ("Hardware", "Hardware"),
                        ],
                        null=True,
                        verbose_name="kind",
                    ),
                ),
                (
                    "kind_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the kind",
                    ),
                ),
                (
                    "description",
                    facilities.fields.Text(
                        blank=True, help_text="Such as Security firmware.", verbose_name="description"
                    ),
                ),
                ("version", facilities.fields.Text(blank=True, verbose_name="version")),
                ("manufacturer", facilities.fields.Text(blank=True, null=True, verbose_name="maker")),
                (
                    "manufacturer_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the maker",
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="components",
                        to="devices.device",
                    ),
                ),
            ],
            options={
                "verbose_name": "component",
                "verbose_name_plural": "software, firmware and hardware",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ForensicMark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True,
                        default=0,
                        help_text="Lower numbers come first. 0 puts it last.",
                        verbose_name="order",
                    ),
                ),
                (
                    "algorithm",
                    facilities.fields.URI(
                        blank=True, help_text="The URI of the marking method.", verbose_name="algorithm"
                    ),
                ),
                (
                    "mark_id",
                    models.PositiveIntegerField(
                        help_text="The number that this device hides in picture or sound.",
                        validators=[django.core.validators.MaxValueValidator(524287)],
                        verbose_name="mark ID",
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="forensic_marks",
                        to="devices.device",
                    ),
                ),
            ],
            options={
                "verbose_name": "forensic mark ID",
                "verbose_name_plural": "forensic mark IDs",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Issuer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="devices.certificate",
                    ),
                ),
                (
                    "chain",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="members",
                        to="devices.issuerchain",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="DeviceCertificate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("key_info_details", models.TextField(blank=True)),
                ("is_recipient", models.BooleanField(default=False)),
                ("added_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("retired_at", models.DateTimeField(null=True)),
                ("strays", models.JSONField(default=list)),
                ("valid_from", models.DateTimeField(null=True)),
                ("valid_until", models.DateTimeField(null=True)),
                ("findings", models.JSONField(default=list)),
                ("can_receive_keys", models.BooleanField(default=False)),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="holders",
                        to="devices.certificate",
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="certificates",
                        to="devices.device",
                    ),
                ),
                (
                    "root",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="devices.certificate",
                    ),
                ),
                (
                    "issuers",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="devices.issuerchain",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="TrustedRoot",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True,
                        help_text="Where this root came from, and how you checked it.",
                        verbose_name="note",
                    ),
                ),
                (
                    "added_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="added"
                    ),
                ),
                (
                    "certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="devices.certificate",
                        verbose_name="root",
                    ),
                ),
            ],
            options={
                "verbose_name": "trusted root",
                "verbose_name_plural": "trusted roots",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Watermark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True,
                        default=0,
                        help_text="Lower numbers come first. 0 puts it last.",
                        verbose_name="order",
                    ),
                ),
                (
                    "manufacturer",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Whose forensic marking the device applies.",
                        verbose_name="maker",
                    ),
                ),
                (
                    "manufacturer_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the maker",
                    ),
                ),
                (
                    "kind",
                    facilities.fields.Token(
                        blank=True,
                        choices=[("Picture", "Picture"), ("Audio", "Sound")],
                        null=True,
                        verbose_name="marks",
                    ),
                ),
                (
                    "kind_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the kind",
                    ),
                ),
                ("model", facilities.fields.Text(blank=True, null=True, verbose_name="model")),
                ("version", facilities.fields.Text(blank=True, null=True, verbose_name="version")),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="watermarks",
                        to="devices.device",
                    ),
                ),
            ],
            options={
                "verbose_name": "watermarking",
                "verbose_name_plural": "watermarking",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="OmbPoll",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveBigIntegerField()),
                ("at", models.DateTimeField()),
                ("error_code", models.CharField(blank=True, max_length=40)),
                ("error", models.TextField(blank=True)),
                ("tls_version", models.TextField(blank=True)),
                ("product", models.TextField(blank=True)),
                ("version", models.TextField(blank=True)),
                ("essence_codings", models.JSONField(default=list)),
                ("status", models.TextField(blank=True)),
                ("clock_offset_seconds", models.BigIntegerField(null=True)),
                ("delinquency_time", models.DateTimeField(null=True)),
                ("certificate_thumbprint", models.CharField(blank=True, max_length=28)),
                ("notes", models.JSONField(default=list)),
                (
                    "omb",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="polls",
                        to="devices.omb",
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
            },
        ),
        migrations.AddField(
            model_name="omb",
            name="last_poll",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="devices.ombpoll",
            ),
        ),
        migrations.AddIndex(
            model_name="device",
            index=models.Index(fields=["serial"], name="devices_by_serial"),
        ),
        migrations.AddIndex(
            model_name="device",
            index=models.Index(
                condition=models.Q(("known_thumbprint__isnull", False)),
                fields=["known_thumbprint"],
                name="devices_by_thumbprint",
            ),
        ),
        migrations.AddConstraint(
            model_name="device",
            constraint=models.UniqueConstraint(
                condition=models.Q(("retired_at", None), ("type", "SM"), ("type_scope", None)),
                fields=("suite",),
                name="one_sm_to_a_suite",
            ),
        ),
        migrations.AddConstraint(
            model_name="device",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("auditorium", None), ("suite", None)),
                    models.Q(("auditorium__isnull", False), ("is_unassigned", False)),
                    _connector="OR",
                ),
                name="device_has_one_place",
            ),
        ),
        migrations.AddConstraint(
            model_name="issuer",
            constraint=models.UniqueConstraint(fields=("chain", "position"), name="one_issuer_to_a_position"),
        ),
        migrations.AddConstraint(
            model_name="devicecertificate",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_recipient", True), ("retired_at", None)),
                fields=("device",),
                name="one_recipient_to_a_device",
            ),
        ),
        migrations.AddConstraint(
            model_name="ombpoll",
            constraint=models.UniqueConstraint(fields=("omb", "number"), name="one_poll_to_a_number"),
        ),
        migrations.AddIndex(
            model_name="omb",
            index=models.Index(fields=["next_poll_at"], name="ombs_by_next_poll"),
        ),
        migrations.AddIndex(
            model_name="omb",
            index=models.Index(
                condition=models.Q(("failing_since__isnull", False)),
                fields=["failing_since"],
                name="failing_ombs",
            ),
        ),
        migrations.AddIndex(
            model_name="omb",
            index=models.Index(
                condition=models.Q(("pending_thumbprint", ""), _negated=True),
                fields=["pending_since"],
                name="pending_ombs",
            ),
        ),
    ]
