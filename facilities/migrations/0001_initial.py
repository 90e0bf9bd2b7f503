import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import accounts.ids
import facilities.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Auditorium",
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
                (
                    "name",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Such as 1 or IMAX. Distributors know the screen by it, so avoid changing it.",
                        max_length=500,
                        verbose_name="number or name",
                    ),
                ),
                (
                    "install_date",
                    facilities.fields.Date(
                        blank=True,
                        help_text="When it opened, or will open, for digital shows.",
                        null=True,
                        verbose_name="digital since",
                    ),
                ),
                (
                    "seating_capacity",
                    models.PositiveBigIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(9223372036854775807),
                        ],
                        verbose_name="seats",
                    ),
                ),
                (
                    "screen_width",
                    models.PositiveBigIntegerField(
                        blank=True,
                        help_text="With the masking fully open. A whole number: give 12.5 m as 1250 centimetres.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(9223372036854775807),
                        ],
                        verbose_name="screen width",
                    ),
                ),
                (
                    "screen_width_units",
                    facilities.fields.Token(
                        blank=True,
                        choices=[
                            ("meter", "metres"),
                            ("centimeter", "centimetres"),
                            ("foot", "feet"),
                            ("inch", "inches"),
                        ],
                        null=True,
                        verbose_name="units of the width",
                    ),
                ),
                (
                    "aspect_ratio",
                    facilities.fields.Token(
                        blank=True,
                        choices=[
                            ("1.85", "1.85 (flat)"),
                            ("2.39", "2.39 (scope)"),
                            ("1.66", "1.66"),
                            ("1.37", "1.37"),
                            ("Other", "Other"),
                        ],
                        help_text="With the masking fully open.",
                        null=True,
                        verbose_name="screen shape",
                    ),
                ),
                (
                    "aspect_ratio_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the screen shape",
                    ),
                ),
                (
                    "masking",
                    facilities.fields.Token(
                        blank=True,
                        choices=[
                            ("Fixed", "Fixed"),
                            ("Side", "Moves at the sides"),
                            ("Top", "Moves at the top"),
                            ("Bottom", "Moves at the bottom"),
                            ("SideTop", "Moves at the sides and top"),
                            ("SideBottom", "Moves at the sides and bottom"),
                            ("TopBottom", "Moves at the top and bottom"),
                            ("All", "Moves on all four sides"),
                            ("FloatingScope", "Floating screen, scope"),
                            ("FloatingFlat", "Floating screen, flat"),
                        ],
                        null=True,
                        verbose_name="masking",
                    ),
                ),
                (
                    "masking_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the masking",
                    ),
                ),
                (
                    "supports_35mm",
                    models.BooleanField(
                        blank=True,
                        help_text="35 mm or any other gauge.",
                        null=True,
                        verbose_name="can run film",
                    ),
                ),
                (
                    "large_format",
                    facilities.fields.Text(
                        blank=True,
                        help_text="The brand, such as IMAX. Empty if it has none.",
                        null=True,
                        verbose_name="large format",
                    ),
                ),
                (
                    "large_format_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the large format",
                    ),
                ),
                (
                    "large_format_install_date",
                    facilities.fields.Date(blank=True, null=True, verbose_name="large format since"),
                ),
                (
                    "digital_3d_active",
                    models.BooleanField(
                        blank=True,
                        choices=[(None, "No 3D"), (True, "Working"), (False, "Out of use")],
                        null=True,
                        verbose_name="3D",
                    ),
                ),
                (
                    "digital_3d_configuration",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Such as RealD or Dolby 3D.",
                        null=True,
                        verbose_name="3D system",
                    ),
                ),
                (
                    "digital_3d_configuration_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the 3D system",
                    ),
                ),
                (
                    "digital_3d_install_date",
                    facilities.fields.Date(blank=True, null=True, verbose_name="3D since"),
                ),
                (
                    "screen_type",
                    facilities.fields.Token(
                        blank=True,
                        choices=[("White", "Matt white"), ("Silver", "Silver"), ("Other", "Other")],
                        null=True,
                        verbose_name="screen surface for 3D",
                    ),
                ),
                (
                    "screen_type_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the screen surface",
                    ),
                ),
                (
                    "screen_luminance",
                    facilities.fields.Number(
                        blank=True,
                        help_text="Tells distributors which 3D version to send.",
                        null=True,
                        verbose_name="light level in 3D",
                    ),
                ),
                (
                    "screen_luminance_units",
                    facilities.fields.Token(
                        blank=True,
                        choices=[("foot-lambert", "foot-lamberts"), ("candela-per-square-metre", "cd/m²")],
                        null=True,
                        verbose_name="units of the light level",
                    ),
                ),
                (
                    "has_closed_captions",
                    models.BooleanField(default=False, verbose_name="closed captions (CCAP)"),
                ),
                (
                    "closed_caption_kind",
                    facilities.fields.Text(blank=True, null=True, verbose_name="closed caption system"),
                ),
                (
                    "closed_caption_kind_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the closed caption system",
                    ),
                ),
                (
                    "has_narration",
                    models.BooleanField(default=False, verbose_name="audio description (VI-N)"),
                ),
                (
                    "narration_kind",
                    facilities.fields.Text(blank=True, null=True, verbose_name="audio description system"),
                ),
                (
                    "narration_kind_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the audio description system",
                    ),
                ),
                (
                    "has_hearing_assistance",
                    models.BooleanField(default=False, verbose_name="hearing assistance (HI)"),
                ),
                (
                    "hearing_assistance_kind",
                    facilities.fields.Text(blank=True, null=True, verbose_name="hearing assistance system"),
                ),
                (
                    "hearing_assistance_kind_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope of the hearing assistance system",
                    ),
                ),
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
            ],
            options={
                "verbose_name": "auditorium",
                "verbose_name_plural": "auditoriums",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="DeliveryMethod",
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
                    "purpose",
                    facilities.fields.Token(
                        choices=[("kdm", "Keys (KDMs)"), ("dcp", "Films (DCPs)")],
                        default="kdm",
                        verbose_name="for",
                    ),
                ),
                (
                    "tkr",
                    models.BooleanField(
                        blank=True,
                        help_text="Whether the cinema’s equipment fetches keys by itself (TKR).",
                        null=True,
                        verbose_name="Theatre Key Retrieval",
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
            ],
            options={
                "verbose_name": "delivery method",
                "verbose_name_plural": "delivery methods",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AudioFormat",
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
                    "name",
                    facilities.fields.Text(
                        blank=True, help_text="Pick one, or type another.", verbose_name="format"
                    ),
                ),
                (
                    "name_scope",
                    facilities.fields.Scope(
                        blank=True,
                        help_text="The URI of the list that the value comes from. Rarely needed.",
                        null=True,
                        verbose_name="scope",
                    ),
                ),
                (
                    "auditorium",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="audio_formats",
                        to="facilities.auditorium",
                    ),
                ),
            ],
            options={
                "verbose_name": "audio format",
                "verbose_name_plural": "audio formats",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="EmailDelivery",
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
                ("address", facilities.fields.Email(verbose_name="address")),
                (
                    "name",
                    facilities.fields.Text(
                        blank=True, help_text="Whose mailbox it is.", null=True, verbose_name="name"
                    ),
                ),
                (
                    "method",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="emails",
                        to="facilities.deliverymethod",
                    ),
                ),
            ],
            options={
                "verbose_name": "e-mail address",
                "verbose_name_plural": "by e-mail",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Facility",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "identifier",
                    facilities.fields.URI(
                        blank=True,
                        error_messages={"unique": "Another cinema on this hub has this FacilityID."},
                        help_text="How distributors know this cinema, for good. A new cinema gets one by itself.",
                        max_length=500,
                        unique=True,
                        verbose_name="FacilityID",
                    ),
                ),
                (
                    "name",
                    facilities.fields.Text(
                        blank=True, help_text="As it stands over the door.", verbose_name="name"
                    ),
                ),
                (
                    "name_language",
                    facilities.fields.Language(
                        blank=True,
                        default="en",
                        help_text="A language tag, such as en, fr or pt-BR.",
                        verbose_name="language of the name",
                    ),
                ),
                (
                    "time_zone",
                    facilities.fields.TimeZone(
                        blank=True,
                        help_text="Keys open and close by this clock. Without it they may be hours out.",
                        null=True,
                        verbose_name="time zone",
                    ),
                ),
                (
                    "circuit",
                    facilities.fields.Text(
                        blank=True,
                        help_text="The chain that the cinema belongs to, if any.",
                        verbose_name="circuit",
                    ),
                ),
                (
                    "circuit_language",
                    facilities.fields.Language(
                        blank=True,
                        default="en",
                        help_text="A language tag, such as en, fr or pt-BR.",
                        verbose_name="language of the circuit",
                    ),
                ),
                (
                    "utc_offset",
                    facilities.fields.Token(
                        blank=True,
                        help_text="From a file that gave no time zone. Used only until a time zone is set.",
                        null=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[+-](0[0-9]|1[0-4]):[0-5][0-9]\\Z", "Write the offset as +05:30."
                            )
                        ],
                        verbose_name="UTC offset",
                    ),
                ),
                (
                    "annotation",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Shown to whoever opens the FLM.",
                        null=True,
                        verbose_name="note",
                    ),
                ),
                (
                    "annotation_language",
                    facilities.fields.Language(
                        blank=True,
                        default="en",
                        help_text="A language tag, such as en, fr or pt-BR.",
                        verbose_name="language of the note",
                    ),
                ),
                (
                    "schema_location",
                    facilities.fields.Token(blank=True, null=True, verbose_name="schema location"),
                ),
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
                    "message_extensions",
                    facilities.fields.Extensions(
                        blank=True,
                        default="",
                        help_text="XML elements of other systems, passed on unchanged.",
                        verbose_name="message extensions",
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
                    "archived_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="archived"),
                ),
                ("mirrored_from", models.TextField(blank=True, editable=False, verbose_name="mirrored from")),
                ("search_text", models.TextField(blank=True, editable=False)),
                (
                    "organisation",
                    models.ForeignKey(
                        limit_choices_to={"kind": "exhibitor"},
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="facilities",
                        to="accounts.organisation",
                        verbose_name="exhibitor",
                    ),
                ),
            ],
            options={
                "verbose_name": "cinema",
                "verbose_name_plural": "cinemas",
            },
        ),
        migrations.AddField(
            model_name="deliverymethod",
            name="facility",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="delivery_methods",
                to="facilities.facility",
                verbose_name="cinema",
            ),
        ),
        migrations.CreateModel(
            name="Contact",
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
                ("name", facilities.fields.Text(blank=True, verbose_name="name")),
                (
                    "name_language",
                    facilities.fields.Language(
                        blank=True,
                        default="en",
                        help_text="A language tag, such as en, fr or pt-BR.",
                        verbose_name="language of the name",
                    ),
                ),
                (
                    "type",
                    facilities.fields.Text(
                        blank=True,
                        help_text="Such as Projectionist or Manager.",
                        null=True,
                        verbose_name="job",
                    ),
                ),
                ("email", facilities.fields.Email(blank=True, null=True, verbose_name="e-mail")),
                (
                    "phone1",
                    facilities.fields.Text(
                        blank=True,
                        help_text="With the country code, as in +44 20 7946 0000.",
                        null=True,
                        verbose_name="phone",
                    ),
                ),
                ("phone2", facilities.fields.Text(blank=True, null=True, verbose_name="second phone")),
                ("country", facilities.fields.Country(blank=True, null=True, verbose_name="country")),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contacts",
                        to="facilities.facility",
                    ),
                ),
            ],
            options={
                "verbose_name": "contact",
                "verbose_name_plural": "contacts",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="auditorium",
            name="facility",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="auditoriums",
                to="facilities.facility",
                verbose_name="cinema",
            ),
        ),
        migrations.CreateModel(
            name="AlternateID",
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
                    "identifier",
                    facilities.fields.URI(
                        blank=True,
                        db_index=True,
                        help_text="What a booking system or another list calls this cinema.",
                        max_length=500,
                        verbose_name="ID",
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="alternate_ids",
                        to="facilities.facility",
                    ),
                ),
            ],
            options={
                "verbose_name": "alternate ID",
                "verbose_name_plural": "alternate IDs",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Address",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    facilities.fields.Token(
                        choices=[
                            ("physical", "Where the cinema is"),
                            ("shipping", "Where drives are sent"),
                            ("billing", "Where invoices are sent"),
                        ],
                        default="physical",
                        verbose_name="kind",
                    ),
                ),
                ("addressee", facilities.fields.Text(blank=True, null=True, verbose_name="addressee")),
                ("street", facilities.fields.Text(blank=True, verbose_name="street")),
                (
                    "street_language",
                    facilities.fields.Language(
                        blank=True,
                        default="en",
                        help_text="A language tag, such as en, fr or pt-BR.",
                        verbose_name="language of the street",
                    ),
                ),
                ("street2", facilities.fields.Text(blank=True, null=True, verbose_name="second line")),
                (
                    "street2_language",
                    facilities.fields.Language(
                        blank=True,
                        default="en",
                        help_text="A language tag, such as en, fr or pt-BR.",
                        verbose_name="language of the second line",
                    ),
                ),
                ("city", facilities.fields.Text(blank=True, verbose_name="city")),
                ("province", facilities.fields.Text(blank=True, verbose_name="province or state")),
                ("postal_code", facilities.fields.Text(blank=True, null=True, verbose_name="postal code")),
                ("country", facilities.fields.Country(verbose_name="country")),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="addresses",
                        to="facilities.facility",
                    ),
                ),
            ],
            options={
                "verbose_name": "address",
                "verbose_name_plural": "addresses",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="ModemDelivery",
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
                    "phone_number",
                    facilities.fields.Text(
                        blank=True,
                        help_text="The standard advises against modems.",
                        verbose_name="phone number",
                    ),
                ),
                (
                    "method",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="modems",
                        to="facilities.deliverymethod",
                    ),
                ),
            ],
            options={
                "verbose_name": "modem",
                "verbose_name_plural": "by modem",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NetworkDelivery",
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
                    "url",
                    facilities.fields.URI(
                        blank=True,
                        help_text="Where to upload. A password in it is hidden here, but distributors get it in the FLM.",
                        verbose_name="URL",
                    ),
                ),
                (
                    "method",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="networks",
                        to="facilities.deliverymethod",
                    ),
                ),
            ],
            options={
                "verbose_name": "upload address",
                "verbose_name_plural": "by network",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PhysicalDelivery",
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
                    "media_type",
                    facilities.fields.Text(
                        blank=True, help_text="Such as CRU drive or USB.", verbose_name="medium"
                    ),
                ),
                (
                    "detail",
                    facilities.fields.Text(
                        blank=True,
                        help_text="What the courier should know.",
                        null=True,
                        verbose_name="instructions",
                    ),
                ),
                (
                    "method",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="physical_media",
                        to="facilities.deliverymethod",
                    ),
                ),
            ],
            options={
                "verbose_name": "medium",
                "verbose_name_plural": "by courier",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SatelliteDelivery",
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
                    "provider",
                    facilities.fields.URI(
                        blank=True,
                        help_text="The satellite service’s name or web address.",
                        verbose_name="provider",
                    ),
                ),
                (
                    "method",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="satellites",
                        to="facilities.deliverymethod",
                    ),
                ),
            ],
            options={
                "verbose_name": "satellite provider",
                "verbose_name_plural": "by satellite",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Share",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="since"
                    ),
                ),
                (
                    "distributor",
                    models.ForeignKey(
                        limit_choices_to={"kind": "distributor"},
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="shares_received",
                        to="accounts.organisation",
                        verbose_name="distributor",
                    ),
                ),
                (
                    "exhibitor",
                    models.ForeignKey(
                        limit_choices_to={"kind": "exhibitor"},
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="shares_given",
                        to="accounts.organisation",
                        verbose_name="exhibitor",
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        blank=True,
                        help_text="Leave this empty to share all cinemas, present and future.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="shares",
                        to="facilities.facility",
                        verbose_name="cinema",
                    ),
                ),
            ],
            options={
                "verbose_name": "share",
                "verbose_name_plural": "sharing",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Suite",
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
                (
                    "auditorium",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="suites",
                        to="facilities.auditorium",
                        verbose_name="auditorium",
                    ),
                ),
            ],
            options={
                "verbose_name": "suite",
                "verbose_name_plural": "suites",
                "ordering": ["position", "id"],
                "abstract": False,
            },
        ),
        migrations.AddIndex(
            model_name="facility",
            index=models.Index(fields=["organisation", "id"], name="facilities_of_organisation"),
        ),
        migrations.AddConstraint(
            model_name="auditorium",
            constraint=models.UniqueConstraint(
                condition=models.Q(("retired_at", None)),
                fields=("facility", "name"),
                name="one_auditorium_to_a_name",
            ),
        ),
        migrations.AddConstraint(
            model_name="address",
            constraint=models.UniqueConstraint(
                fields=("facility", "kind"),
                name="one_address_of_each_kind",
                violation_error_message="A cinema has one address of each kind.",
            ),
        ),
        migrations.AddConstraint(
            model_name="share",
            constraint=models.UniqueConstraint(
                fields=("distributor", "facility"), name="facility_shared_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="share",
            constraint=models.UniqueConstraint(
                condition=models.Q(("facility", None)),
                fields=("distributor", "exhibitor"),
                name="everything_shared_once",
            ),
        ),
    ]
