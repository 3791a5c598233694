"""Routes for a day's events, and its progress."""

import datetime as dt
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, Field

from hubroute.domain.running.progress import StopProgress
from hubroute.domain.underway import TripState
from hubroute.domain.units import clock_text, to_tonnes
from hubroute.formats.events import EventPost, misplaced_fields, report_from_json, report_to_json
from hubroute.formats.jsontext import parse_json
from hubroute.formats.schema.values import ClockTime, clock_minutes
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, SmallBody, next_url
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.api.rows import read_rows
from hubroute.server.core.context import Context
from hubroute.server.planning.service import events, progress

router = APIRouter(prefix="/networks/{network_id}/days/{date}", tags=["The running day"])

Sender = Annotated[Caller, Depends(Permit(Action.POST_EVENTS))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
PlanReader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Reader = Annotated[Caller, Depends(Permit(Action.READ_PUBLISHED))]
PathDay = Annotated[IsoDate, Path()]


class EventsStored(BaseModel):
    stored: int = Field(description="An event that is held already does not count.")


class EventItem(BaseModel):
    id: int
    event: dict[str, str | int | float] = Field(description="As it was sent.")
    plan: str = Field(description="The plan that it was taken to be about.")
    vehicle: str
    standing: events.Standing
    sender: str
    received_at: dt.datetime
    withdrawn_by: str | None
    withdrawn_at: dt.datetime | None


class EventPage(Paged):
    items: list[EventItem]


class EventWithdrawn(BaseModel):
    withdrawn: int


class StopProgressReply(BaseModel):
    id: str
    order: str | None
    firm: str | None
    part: int | None
    state: Literal["planned", "served", "failed"]
    planned: str
    expected: str | None = Field(description="Or when it was. Null if its truck has broken down.")
    late: bool = Field(description="It missed its window, or will.")
    inferred: bool = Field(description="Nothing was reported of it, but its route has ended.")
    delivery: Tonnes = Field(description="As planned, until it is served or has failed.")
    pickup: Tonnes
    received_by: str | None
    note: str | None


class RouteProgressReply(BaseModel):
    """A shop or a firm gets its own stops alone, and null for the vehicle and the route's times."""

    id: str
    vehicle: str | None
    state: Literal["planned", TripState]
    departure: str | None = Field(description="As expected, or as it was.")
    end: str | None
    delay_minutes: int | None = Field(description="At its next stop. Below 0 if it is early.")
    stops: list[StopProgressReply]


class DayProgressReply(BaseModel):
    plan: str
    routes: list[RouteProgressReply]


@router.post(
    "/events",
    responses=errors.responses(409, 413),
    openapi_extra=body(
        {"application/json": {"type": "array", "items": schema_of(EventPost)}},
        [{"kind": "departed", "time": "06:05", "route": "1"}],
    ),
)
def post_events(
    caller: Sender, network_id: NetworkId, date: PathDay, sent: SmallBody, once: Once
) -> EventsStored:
    """Store all of the list, or none. Events may come late, twice or in any order."""
    rows = read_rows(parse_json(sent), EventPost, "Events", misplaced_fields)
    reports = [report_from_json(row.model_dump()) for row in rows]

    def post(context: Context) -> EventsStored:
        return EventsStored(stored=events.post_events(context, caller, network_id, date, reports))

    return once(EventsStored, post, sent)


@router.get("/events")
def list_events(
    request: Request,
    context: AppContext,
    caller: PlanReader,
    network_id: NetworkId,
    date: PathDay,
    after: Annotated[int, Query(ge=0, description="Set in the URL `next`.")] = 0,
    limit: Annotated[int, Query(ge=1, le=1000)] = 1000,
) -> EventPage:
    """Every event as it came, with its sender, in the order received."""
    page = events.list_events(context, caller, network_id, date, after=after, limit=limit)
    return EventPage(items=list(map(_item, page.items)), next=next_url(request, page.next))


@router.delete("/events/{event_id}")
def withdraw_event(
    context: AppContext, caller: Planner, network_id: NetworkId, date: PathDay, event_id: int
) -> EventWithdrawn:
    """Take back a wrong event. It stays in the list. Doing it twice is harmless."""
    return EventWithdrawn(
        withdrawn=events.withdraw_event(context, caller, network_id, date, event_id)
    )


@router.get("/progress")
def get_progress(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: PathDay,
    now: Annotated[
        ClockTime | None, Query(description="A truck that is overdue is expected no sooner.")
    ] = None,
) -> DayProgressReply:
    """Each stop of the published plan, with its state and the time that is now expected."""
    now_min = None if now is None else clock_minutes(now)
    found = progress.day_progress(context, caller, network_id, date, now_min)
    return DayProgressReply(plan=found.plan_id, routes=list(map(_route, found.routes)))


def _item(listed: events.Listed) -> EventItem:
    fields, event = listed.stored._asdict(), listed.stored.event
    fields |= {"event": report_to_json(event.report), "plan": event.plan_id}
    return EventItem(**fields, vehicle=event.vehicle.text, standing=listed.standing)


def _route(seen: progress.SeenRoute) -> RouteProgressReply:
    route, is_whole = seen
    return RouteProgressReply(
        id=route.route.id,
        vehicle=route.vehicle.text if is_whole else None,
        state=route.state,
        departure=_clock(route.departure_min) if is_whole else None,
        end=_clock(route.end_min) if is_whole else None,
        delay_minutes=route.delay_min if is_whole else None,
        stops=list(map(_stop, route.stops)),
    )


def _stop(each: StopProgress) -> StopProgressReply:
    stop, report = each.stop, each.outcome.report if each.outcome else None
    return StopProgressReply(
        id=stop.id,
        order=stop.order,
        firm=stop.firm,
        part=stop.part,
        state=each.state,
        planned=clock_text(stop.arrival_min),
        expected=_clock(each.expected_min),
        late=each.is_late,
        inferred=bool(each.outcome and not report),
        delivery=to_tonnes((each.outcome or stop).delivery_kg),
        pickup=to_tonnes((each.outcome or stop).pickup_kg),
        received_by=report.received_by if report else None,
        note=report.note if report else None,
    )


def _clock(minutes: int | None) -> str | None:
    return None if minutes is None else clock_text(minutes)
