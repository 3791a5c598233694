"""Routes for where a plan leaves the trucks, and where a day's trucks start."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Path
from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.units import to_tonnes
from hubroute.formats.schema import Id
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.inputs import (
    AppContext,
    NetworkId,
    Permit,
    PlanId,
    SmallBody,
    read_request,
)
from hubroute.server.core.api.models import IsoDate, Tonnes
from hubroute.server.planning.service import positions

router = APIRouter(prefix="/networks/{network_id}", tags=["Trucks"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
PathDay = Annotated[IsoDate, Path()]


class StandReply(BaseModel):
    truck: str = Field(description="An id of the network's trucks.")
    count: int
    idle: int = Field(description="How many of them did not drive.")
    registrations: list[str] = Field(description="Of those that are known to be here.")


class HubNightReply(BaseModel):
    id: str
    returns: Tonnes
    trucks: list[StandReply]


class NightReply(BaseModel):
    hubs: list[HubNightReply]
    free: list[StandReply] = Field(description="Trucks with no start hub that did not drive.")


class FleetRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    plan: Id = Field(description="A finished plan for an earlier day.")


class DayTruckReply(BaseModel):
    id: str = Field(description="As this day's plans and `problem` export name it.")
    count: int
    start_hub: str | None
    end_hub: str | None
    registrations: list[str] = Field(description="Of those that are known to be among them.")


class FleetReply(BaseModel):
    date: dt.date
    plan: str | None = Field(description="The plan that left the trucks here; null is none.")
    superseded: bool = Field(description="Another plan is published for that plan's day.")
    trucks: list[DayTruckReply]
    warnings: list[str] = Field(description="How the fleet has been edited since that plan.")


@router.get("/plans/{plan_id}/overnight", responses=errors.responses(409))
def get_overnight(
    context: AppContext, caller: Reader, network_id: NetworkId, plan_id: PlanId
) -> NightReply:
    """Each hub's trucks on the morning after this plan, and the returns that it receives."""
    night = positions.night_after(context, caller, network_id, plan_id)
    hubs = [
        HubNightReply(id=hub.id, returns=to_tonnes(hub.returns_kg), trucks=_stands(night, hub.id))
        for hub in night.plan.hubs
    ]
    return NightReply(hubs=hubs, free=_stands(night, None))


@router.get("/days/{date}/fleet")
def get_fleet(
    context: AppContext, caller: Reader, network_id: NetworkId, date: PathDay
) -> FleetReply:
    """The day's trucks, and where they start."""
    return _reply(positions.day_fleet(context, caller, network_id, date))


@router.put(
    "/days/{date}/fleet",
    responses=errors.responses(409, 413),
    openapi_extra=body(
        {"application/json": FleetRequest.model_json_schema()}, {"plan": "5f0c9d1e2a7b3c48"}
    ),
)
def put_fleet(
    context: AppContext, caller: Planner, network_id: NetworkId, date: PathDay, sent: SmallBody
) -> FleetReply:
    """Start this day's trucks where a plan leaves them. The network does not change."""
    asked = read_request(FleetRequest, sent)
    return _reply(positions.start_from(context, caller, network_id, date, asked.plan))


@router.delete("/days/{date}/fleet")
def reset_fleet(
    context: AppContext, caller: Planner, network_id: NetworkId, date: PathDay
) -> FleetReply:
    """Start this day's trucks as the network says again."""
    return _reply(positions.reset(context, caller, network_id, date))


def _stands(night: positions.Night, hub: str | None) -> list[StandReply]:
    return [
        StandReply(
            truck=each.truck,
            count=each.trucks,
            idle=each.idle,
            registrations=list(night.registrations.get(each, ())),
        )
        for each in night.at(hub)
    ]


def _reply(day: positions.DayFleet) -> FleetReply:
    return FleetReply(
        date=day.date,
        plan=day.position.plan_id if day.position else None,
        superseded=day.position is not None and day.position.superseded,
        trucks=[DayTruckReply.model_validate(truck, from_attributes=True) for truck in day.trucks],
        warnings=[warning.message for warning in day.warnings],
    )
