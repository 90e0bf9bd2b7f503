"""What all rows of a facility share: its walls, its rules and its one write path."""

import hashlib
from collections.abc import Collection
from functools import cache, reduce
from typing import TYPE_CHECKING, Any, ClassVar, cast

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Service
from accounts.ids import new_id
from accounts.walls import WalledModel
from facilities.changes import Source, changing
from facilities.fields import Text
from facilities.walls import FacilityEditors, FacilityReaders
from flmcore import values

if TYPE_CHECKING:
    from facilities.models.facility import Facility

_SCRIPT = Service("a script")


class InventoryModel(WalledModel):
    """A row that is part of a facility's FLM. Saving one validates it and issues a revision."""

    # The lookup that leads from this model to its facility.
    facility_path: ClassVar[str]
    # Related names of the small lists that are edited together with this row.
    parts: ClassVar[tuple[str, ...]] = ()
    # Fields that a valid FLM may leave empty, but a person entering a row should not.
    expected: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.clean_fields()
        with changing(self.owning_facility(), _SCRIPT, Source.CODE):
            self.full_clean()
            self.prepare_save()
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with changing(self.owning_facility(), _SCRIPT, Source.CODE):
            return super().delete(*args, **kwargs)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if (path := vars(cls).get("facility_path")) is not None:
            cls.seen_by = vars(cls).get("seen_by", FacilityReaders(path))
            cls.changed_by = FacilityEditors(path)

    def owning_facility(self) -> "Facility":
        return cast("Facility", reduce(getattr, filter(None, self.facility_path.split("__")), self))

    def prepare_save(self) -> None:
        """Fill in what needs the facility's lock."""

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        for field in _text_fields(type(self)):
            if (value := getattr(self, field.name)) is not None:
                setattr(self, field.name, field.normalise(str(value)))
        # An attribute cannot stand without its element.
        for attribute, element in _attributes(type(self)):
            if getattr(self, element) is None:
                setattr(self, attribute.name, attribute.get_default())
        super().clean_fields(exclude)

    def require(self, field: str, *dependents: str) -> None:
        """Refuse details of something that is not there, since the FLM would have no place for them."""
        if getattr(self, field) is None and any(getattr(self, name) is not None for name in dependents):
            raise ValidationError({field: _("Fill this in, or clear the fields that go with it.")})

    def require_international(self, *phones: str) -> None:
        """The standard wants E.123. A number that was imported otherwise may stay until somebody retypes it."""
        for name in phones:
            number = getattr(self, name)
            if number and not values.is_international_phone(number):
                parent = f"{self.facility_path.partition('__')[0]}_id"
                if not type(self).objects.filter(**{parent: getattr(self, parent), name: number}).exists():
                    raise ValidationError({name: _("Begin with the country code, as in +44 20 7946 0000.")})

    def stamp(self) -> str:
        """Changes whenever this row or its parts do, so that a writer can tell that it saw the latest."""
        return hashlib.sha256(repr(self._content()).encode()).hexdigest()[:32]

    def _content(self) -> list[Any]:
        columns = [getattr(self, field.attname) for field in self._meta.concrete_fields if field.editable]
        return [*columns, *([row._content() for row in getattr(self, name).all()] for name in self.parts)]


class Listed(InventoryModel):
    """A row that has a place in one of the FLM's lists."""

    position = models.PositiveIntegerField(
        _("order"), default=0, blank=True, help_text=_("Lower numbers come first. 0 puts it last.")
    )

    class Meta:
        abstract = True
        ordering = ["position", "id"]

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        self.position = self.position or 0
        super().clean_fields(exclude)

    def prepare_save(self) -> None:
        if not self.position:
            parent = self.facility_path.partition("__")[0]
            siblings = type(self).objects.filter(**{parent: getattr(self, parent)})
            self.position = (siblings.aggregate(last=Max("position"))["last"] or 0) + 1


class Retirable(Listed):
    """A row that leaves the FLM but is never erased, so that an old KDM can still be explained."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    retired_at = models.DateTimeField(_("retired"), null=True, blank=True, editable=False)

    # Related names of the rows that retire with this one.
    dependents: ClassVar[tuple[str, ...]] = ()

    class Meta(Listed.Meta):
        abstract = True

    def retire(self) -> None:
        with changing(self.owning_facility(), _SCRIPT, Source.CODE):
            self.retired_at = self.retired_at or timezone.now()
            type(self).objects.filter(pk=self.pk).update(retired_at=self.retired_at)
            for name in self.dependents:
                getattr(self, name).filter(retired_at=None).update(retired_at=self.retired_at)

    def reinstate(self) -> None:
        """Bring the row back, with those that were retired in the same step."""
        with changing(self.owning_facility(), _SCRIPT, Source.CODE):
            retired_at, self.retired_at = self.retired_at, None
            self.save()
            for name in self.dependents:
                for row in getattr(self, name).filter(retired_at=retired_at):
                    row.retired_at = None
                    row.save()

    def require_current(self, field: str) -> None:
        parent = getattr(self, field, None)
        if self.retired_at is None and parent is not None and parent.retired_at is not None:
            message = _("%(name)s is retired. Reinstate it, or choose another.")
            raise ValidationError(message, "retired", {"name": parent})


@cache
def _text_fields(model: type[models.Model]) -> list[Text[Any, Any]]:
    return [field for field in model._meta.concrete_fields if isinstance(field, Text)]


@cache
def _attributes(model: type[models.Model]) -> list[tuple[Text[Any, Any], str]]:
    """Each field that holds an XML attribute, with the name of the field that holds its element."""
    split = ((field, *field.name.rpartition("_")) for field in _text_fields(model))
    return [
        (field, element) for field, element, _sep, suffix in split if suffix in ("scope", "language", "units")
    ]
