"""A day's events as they are sent."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from hubroute.domain.errors import Fault
from hubroute.domain.running.events import AT_A_STOP, Kind, Report
from hubroute.formats.mapping import Json, from_json, to_json
from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.values import AtLeastOne, ClockTime, Id, OrderTonnes, Text


class EventPost(Document):
    """Something that happened on a route of the published plan."""

    domain = Report
    sparse = True

    kind: Kind
    time: Annotated[ClockTime, Field(description="At a stop, when service began.")]
    route: Id
    site: Annotated[Id | None, Field(description="With served and failed.")] = None
    order: Annotated[
        Id | None, Field(description="Default: the site's own figures, or else all its orders.")
    ] = None
    firm: Annotated[Id | None, Field(description="Where two firms' orders share an id.")] = None
    part: Annotated[AtLeastOne | None, Field(description="Of an order that was split.")] = None
    delivery: Annotated[OrderTonnes | None, Field(description="Default: as planned.")] = None
    pickup: Annotated[OrderTonnes | None, Field(description="Default: as planned.")] = None
    received_by: Annotated[Id | None, Field(description="Who took the goods.")] = None
    note: Annotated[Text | None, Field(description="Such as why a stop failed.")] = None


def report_from_json(document: Json) -> Report:
    """Of a document that has been checked."""
    report: Report = from_json(EventPost, document)
    return report


def report_to_json(report: Report) -> Json:
    return to_json(EventPost, report)


def misplaced_fields(event: EventPost) -> Iterator[Fault]:
    if event.kind in AT_A_STOP and event.site is None:
        yield Fault(f"site is needed with {event.kind}.", field="site")
    names = [] if event.kind == "served" else ["delivery", "pickup", "received_by"]
    names += [] if event.kind in AT_A_STOP else ["site", "order", "firm", "part"]
    for name in names:
        if getattr(event, name) is not None:
            yield Fault(f"{name} cannot go with {event.kind}.", field=name)
