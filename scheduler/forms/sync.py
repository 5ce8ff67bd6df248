"""What static/js/roster/sync.js sends."""

from datetime import date
from typing import Annotated

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field, ValidationError

from scheduler.engine import InputError
from scheduler.forms.fields import EARLIEST, LATEST

Id = Annotated[int, Field(ge=1, lt=2**63)]
Day = Annotated[date, Field(ge=EARLIEST, le=LATEST)]
_PLACE = r"[0-9]{1,18}(:[0-9]{1,18})?"
EncodedPlaces = Annotated[str, Field(pattern=rf"^({_PLACE}(,{_PLACE})*)?$", max_length=2000)]


class Sync(BaseModel):
    """The page's revision and the digests of its parts, with at most one edit. A change is person, day, from, to."""

    revision: int = Field(ge=0, lt=2**63)
    parts: dict[str, str]
    places: list[tuple[Id, Day, EncodedPlaces, EncodedPlaces]] = []
    pins: list[tuple[Id, Day, bool, bool]] = []
    undo: Id | None = None


def read_sync(body: bytes) -> Sync:
    try:
        return Sync.model_validate_json(body)
    except ValidationError:
        raise InputError(_("The page sent something that could not be read. Reload it and try again.")) from None
