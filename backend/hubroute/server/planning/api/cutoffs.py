"""Routes for a network's daily cut-off."""

import datetime as dt
from typing import Annotated
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Depends
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from hubroute.domain.cutoff import WEEKDAYS, Schedule
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.margin import MOST_MARGIN_PERCENT
from hubroute.domain.units import clock_text
from hubroute.formats.jsontext import parse_json
from hubroute.formats.schema import clock_minutes
from hubroute.formats.wording import shown
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, SmallBody
from hubroute.server.planning.service import cutoffs, plan_requests

router = APIRouter(prefix="/networks/{network_id}/cutoff", tags=["Daily cut-off"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]


class CutoffSetting(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    enabled: bool = True
    time: str = Field(examples=["16:00"], description="On the network's own clock.")
    weekdays: list[Annotated[str, Field(json_schema_extra={"enum": list(WEEKDAYS)})]] = Field(
        list(WEEKDAYS), min_length=1, description="The days on which it runs."
    )
    days_ahead: int = Field(1, ge=0, le=cutoffs.MOST_DAYS_AHEAD, description="1 plans tomorrow.")
    method: str = Field("auto", json_schema_extra={"enum": list(plan_requests.METHODS)})
    time_limit: float = Field(
        plan_requests.DEFAULT_TIME_LIMIT_S, gt=0, le=plan_requests.LONGEST_TIME_LIMIT_S
    )
    margin_percent: float = Field(0, ge=0, le=MOST_MARGIN_PERCENT, description="As for a plan.")
    publish: bool = Field(False, description="Publish the plan, unless the day has one published.")


class DueReply(BaseModel):
    at: dt.datetime
    date: dt.date = Field(description="The day that it plans.")


class RunReply(DueReply):
    outcome: cutoffs.Outcome
    plan: str | None
    message: str | None


class CutoffReply(CutoffSetting):
    timezone: str
    next_run: DueReply | None
    runs: list[RunReply] = Field(description="The last few, newest first.")


@router.get("")
def get_cutoff(context: AppContext, caller: Reader, network_id: NetworkId) -> CutoffReply:
    """The setting, the next run and the last results."""
    return _reply(cutoffs.get_cutoff(context, caller, network_id))


@router.put(
    "",
    responses=errors.responses(413),
    openapi_extra=body({"application/json": CutoffSetting.model_json_schema()}, {"time": "16:00"}),
)
def put_cutoff(
    context: AppContext, caller: Planner, network_id: NetworkId, sent: SmallBody
) -> CutoffReply:
    """Replace the setting. `"enabled": false` turns it off."""
    document = parse_json(sent)
    if isinstance(document, dict):  # so that a reply can be edited and sent back
        told = CutoffReply.model_fields.keys() - CutoffSetting.model_fields.keys() - {"timezone"}
        zone = cutoffs.get_cutoff(context, caller, network_id).timezone
        if document.pop("timezone", zone) != zone:
            message = f"timezone is the network's own, {zone}. Change it in its settings."
            raise InputError(Fault(message, field="timezone"))
        document = {name: value for name, value in document.items() if name not in told}
    try:
        asked = CutoffSetting.model_validate(document)
    except ValidationError as invalid:
        located = [error | {"loc": error["loc"][:1]} for error in invalid.errors()]
        raise InputError(*errors.faults_of(located)) from None
    return _reply(cutoffs.set_cutoff(context, caller, network_id, _cutoff(asked)))


def _cutoff(asked: CutoffSetting) -> cutoffs.Cutoff:
    faults = [
        Fault(f"weekdays must be among {', '.join(WEEKDAYS)}, not {shown(day)}.", field="weekdays")
        for day in asked.weekdays
        if day not in WEEKDAYS
    ]
    try:
        time_min = clock_minutes(asked.time)
    except ValueError as cause:
        raise InputError(Fault(f"time {cause}.", field="time"), *faults) from None
    if faults:
        raise InputError(*faults)
    schedule = Schedule(time_min, frozenset(map(WEEKDAYS.index, asked.weekdays)), asked.days_ahead)
    return cutoffs.Cutoff(
        asked.enabled, schedule, asked.method, asked.time_limit, asked.publish, asked.margin_percent
    )


def _reply(status: cutoffs.CutoffStatus) -> CutoffReply:
    cutoff, zone = status.cutoff, ZoneInfo(status.timezone)
    upcoming = (DueReply(at=due.at.astimezone(zone), date=due.date) for due in status.upcoming)
    return CutoffReply(
        enabled=cutoff.enabled,
        time=clock_text(cutoff.schedule.time_min),
        weekdays=[WEEKDAYS[day] for day in sorted(cutoff.schedule.weekdays)],
        days_ahead=cutoff.schedule.days_ahead,
        method=cutoff.method,
        time_limit=cutoff.time_limit_s,
        margin_percent=cutoff.margin_percent,
        publish=cutoff.publish,
        timezone=status.timezone,
        next_run=next(upcoming, None),
        runs=[
            RunReply(
                at=run.due_at.astimezone(zone),
                date=run.date,
                outcome=run.outcome,
                plan=run.plan_id,
                message=run.message,
            )
            for run in status.runs
        ],
    )
