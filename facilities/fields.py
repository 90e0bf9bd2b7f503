"""Columns that hold only what an FLM can carry.

In these, NULL is an absent element and "" is an empty one; an FLM that goes in and out keeps the difference.
"""

from typing import Any, ClassVar, TypeVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from lxml import etree

from flmcore import limits, values
from flmcore.findings import Refused
from flmcore.text import mask_passwords, sort_key
from flmcore.xml import FLM_NAMESPACE, WHITE_SPACE, parse_fragments, write_fragments

_ST = TypeVar("_ST", contravariant=True)
_GT = TypeVar("_GT", covariant=True)

POSITIVE = [MinValueValidator(1), MaxValueValidator(limits.INTEGER)]


class Text(models.TextField[_ST, _GT]):
    """xs:string."""

    can_be_empty: ClassVar[bool] = True
    defaults: ClassVar[dict[str, Any]] = {}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **self.defaults | kwargs)

    def normalise(self, value: str) -> str | None:
        """The value as a reader would give it, so that the same content is always the same text."""
        value = self.tidy(value)
        if value or (self.can_be_empty and not self.choices):
            return value
        return None if self.null else self.get_default()

    def tidy(self, value: str) -> str:
        return value.strip(WHITE_SPACE)

    def validate(self, value: Any, model_instance: models.Model | None) -> None:
        if character := values.forbidden_character(value or ""):
            message = _(
                "This holds the invisible character U+%(code)04X, which an FLM cannot carry. Retype it."
            )
            raise ValidationError(message, "forbidden_character", {"code": ord(character)})
        if value and self.max_length and len(value) > self.max_length:
            message = _("This is looked up, and so can have at most %(limit)d characters.")
            raise ValidationError(message, "max_length", {"limit": self.max_length})
        if value:
            self.require_form(value)
        super().validate(value, model_instance)

    def require_form(self, value: str) -> None:
        """Raise ValidationError for text that this type does not take."""


class Token(Text[_ST, _GT]):
    """xs:token."""

    def tidy(self, value: str) -> str:
        return values.collapse(value)


class Typed(Token[_ST, _GT]):
    """A built-in type of XML Schema, kept as it is spelt."""

    can_be_empty = False
    xsd_type: ClassVar[values.XSDType]
    complaint: ClassVar[Any]

    def require_form(self, value: str) -> None:
        if not values.conforms(value, self.xsd_type):
            raise ValidationError(self.complaint, "invalid", {"value": mask_passwords(value)})


class URI(Typed[_ST, _GT]):
    can_be_empty = True
    xsd_type = "anyURI"
    complaint = _("“%(value)s” is not a URI. Look for a stray %%, # or square bracket.")


class Date(Typed[str | None, str | None]):
    """xs:date, which unlike a date column can carry a zone."""

    defaults = {"null": True, "blank": True}
    xsd_type = "date"
    complaint = _("“%(value)s” is not a date. Write it as 2025-03-31.")


class Number(Typed[str | None, str | None]):
    """xs:decimal, to any precision."""

    defaults = {"null": True, "blank": True}
    xsd_type = "decimal"
    complaint = _("“%(value)s” is not a number. Write it as 4.5.")

    def tidy(self, value: str) -> str:
        value = super().tidy(value)
        return values.canonical_decimal(value) or value


class Language(Typed[str, str]):
    defaults = {"default": "en", "blank": True, "help_text": _("A language tag, such as en, fr or pt-BR.")}
    xsd_type = "language"
    complaint = _("“%(value)s” is not a language tag, such as en, fr or pt-BR.")


class Scope(URI[str | None, str | None]):
    defaults = {
        "null": True,
        "blank": True,
        "help_text": _("The URI of the list that the value comes from. Rarely needed."),
    }


class Email(Text[_ST, _GT]):
    can_be_empty = False

    def require_form(self, value: str) -> None:
        if not values.is_email_address(value):
            message = _(
                "“%(value)s” is not an e-mail address that an FLM can carry: one address, with no accents."
            )
            raise ValidationError(message, "invalid", {"value": value})


class Country(Text[_ST, _GT]):
    can_be_empty = False

    def require_form(self, value: str) -> None:
        if value not in values.countries():
            message = _("“%(value)s” is not a two-letter ISO 3166 country code, such as FR.")
            raise ValidationError(message, "invalid", {"value": value})


class TimeZone(Text[str | None, str | None]):
    can_be_empty = False
    defaults = {"null": True, "blank": True}

    def require_form(self, value: str) -> None:
        if value not in values.time_zones():
            examples = ", ".join(values.nearest_time_zones(value)) or "Europe/Paris"
            message = _("“%(value)s” is not an IANA time zone, such as %(examples)s.")
            raise ValidationError(message, "invalid", {"value": value, "examples": examples})


class Fragments(Text[str, str]):
    """XML elements, kept as they came."""

    defaults = {"blank": True, "default": ""}

    def tidy(self, value: str) -> str:
        try:
            return write_fragments(parse_fragments(value)) if value else ""
        except Refused:
            return value

    def require_form(self, value: str) -> None:
        try:
            elements = parse_fragments(value)
        except Refused as refusal:
            raise ValidationError(str(refusal), "invalid") from refusal
        for element in elements:
            self.require_name(etree.QName(element))

    def require_name(self, name: etree.QName) -> None:
        """Raise ValidationError for an element that may not stand here."""


class Extensions(Fragments):
    defaults = Fragments.defaults | {"help_text": _("XML elements of other systems, passed on unchanged.")}

    def require_name(self, name: etree.QName) -> None:
        if name.namespace in (None, FLM_NAMESPACE):
            message = _('<%(name)s> needs a namespace of its own, as in xmlns="urn:example".')
            raise ValidationError(message, "invalid", {"name": name.localname})


class LegacyFields(Fragments):
    defaults = Fragments.defaults | {
        "help_text": _("What an imported file said that ST 430-16 has no place for.")
    }


class SortKey(models.BinaryField[bytes, bytes]):
    """Where the row's `name` sorts. It follows the name whenever the row is written, in bulk too."""

    def pre_save(self, model_instance: Any, add: bool) -> bytes:
        setattr(model_instance, self.attname, key := sort_key(model_instance.name))
        return key
