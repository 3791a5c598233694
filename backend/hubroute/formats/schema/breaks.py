"""The fields of a rule on drivers' breaks."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.duty import BreakRule
from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.values import Figure, Positive


class BreaksDocument(Document):
    """Either limit may be left out. With no field at all, there are no breaks."""

    domain = BreakRule
    sparse = True

    minutes: Annotated[Figure, Field(description="How long a break lasts. A limit needs it.")] = 0.0
    after_driving_hours: Annotated[
        Positive | None, Field(description="The most driving between breaks.")
    ] = None
    after_work_hours: Annotated[
        Positive | None, Field(description="The most driving, loading and service between breaks.")
    ] = None
