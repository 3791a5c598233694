"""Routes for closing a day."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Path
from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.running.results import OrderResult, State
from hubroute.domain.units import clock_text, to_tonnes
from hubroute.formats.schema.values import ClockTime, clock_minutes
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit
from hubroute.server.core.api.models import IsoDate, Tonnes
from hubroute.server.core.errors import NotFound
from hubroute.server.execution.service import closing, closing_times

router = APIRouter(prefix="/networks/{network_id}", tags=["The running day"])

Publisher = Annotated[Caller, Depends(Permit(Action.PUBLISH))]
PlanReader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
PathDay = Annotated[IsoDate, Path()]


class UndeliveredItem(BaseModel):
    site: str
    order: str | None
    firm: str | None
    product: str | None
    state: State
    asked: Tonnes = Field(description="To deliver.")
    delivered: Tonnes
    late_since: dt.date | None = Field(description="If it was late on this day already.")
    moved_to: dt.date | None = Field(description="Null if it is no longer wanted on this day.")
    moved_as: str | None = Field(description="Its id there.")


class DayEndReply(BaseModel):
    date: dt.date
    plan: str
    closed: bool = Field(description="If false, this is what closing it now would do.")
    closed_by: str | None
    closed_at: dt.datetime | None
    orders: int
    in_full: int
    inferred: int = Field(description="Orders that count as served, though nothing was reported.")
    delivered: Tonnes
    picked_up: Tonnes
    brought_back: Tonnes
    undelivered: list[UndeliveredItem] = Field(description="Wholly or in part.")
    next_day: dt.date | None
    missing_trucks: int = Field(
        description="Those that the next day's published plan starts from hubs where they are not."
    )


class DayReopened(BaseModel):
    reopened: bool = Field(description="False if it was open.")


class ClosingTime(BaseModel):
    model_config = ConfigDict(extra="forbid")

    time: ClockTime | None = Field(
        description="Local. Hours past 24 are the next morning. Null closes days by hand alone.",
        examples=["23:00"],
    )


@router.post("/days/{date}/close", responses=errors.responses(409))
def close_day(caller: Publisher, network_id: NetworkId, date: PathDay, once: Once) -> DayEndReply:
    """End the day: book its stock and history, and move on what was not delivered.

    A stop with no event counts as served as planned, unless its truck broke down. Doing it twice
    is harmless.
    """
    day = (caller, network_id, date)
    return once(DayEndReply, lambda context: _reply(closing.close_day(context, *day)))


@router.get("/days/{date}/close")
def get_day_end(
    context: AppContext, caller: PlanReader, network_id: NetworkId, date: PathDay
) -> DayEndReply:
    """What closing the day did, or would do now."""
    if (ended := closing.day_end(context, caller, network_id, date)) is None:
        raise NotFound(f"No plan has been published for {date}.")
    return _reply(ended)


@router.post("/days/{date}/reopen")
def reopen_day(caller: Publisher, network_id: NetworkId, date: PathDay, once: Once) -> DayReopened:
    """Take back a closing, to correct the day's events. Close it again afterwards."""
    day = (caller, network_id, date)
    return once(
        DayReopened, lambda context: DayReopened(reopened=closing.reopen_day(context, *day))
    )


@router.get("/closing-time")
def get_closing_time(context: AppContext, caller: PlanReader, network_id: NetworkId) -> ClosingTime:
    """The time at which each published day closes by itself."""
    time_min = closing_times.get_closing_time(context, caller, network_id)
    return ClosingTime(time=None if time_min is None else clock_text(time_min))


@router.put("/closing-time")
def put_closing_time(
    context: AppContext, caller: Publisher, network_id: NetworkId, sent: ClosingTime
) -> ClosingTime:
    """It counts from now, so a day whose time has passed stays open."""
    time_min = None if sent.time is None else clock_minutes(sent.time)
    closing_times.set_closing_time(context, caller, network_id, time_min)
    return get_closing_time(context, caller, network_id)


def _reply(ended: closing.DayEnd) -> DayEndReply:
    results, done = ended.results, ended.closing
    return DayEndReply(
        date=ended.date,
        plan=ended.plan_id,
        closed=done is not None,
        closed_by=done and done.closed_by,
        closed_at=done and done.closed_at,
        orders=len(results),
        in_full=len(results) - len(ended.undelivered),
        inferred=sum(result.inferred for result in results),
        delivered=to_tonnes(sum(result.delivered_kg for result in results)),
        picked_up=to_tonnes(sum(result.picked_up_kg for result in results)),
        brought_back=to_tonnes(ended.brought_back_kg),
        undelivered=list(map(_item, ended.undelivered)),
        next_day=ended.next_day,
        missing_trucks=ended.missing_trucks,
    )


def _item(result: OrderResult) -> UndeliveredItem:
    asked, delivered = to_tonnes(result.asked_delivery_kg), to_tonnes(result.delivered_kg)
    return UndeliveredItem(**result._asdict(), asked=asked, delivered=delivered)
