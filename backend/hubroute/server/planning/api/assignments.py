"""Routes for the registrations and drivers of a day's vehicles."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Header, Path, Query, Response
from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.assignments import KINDS
from hubroute.domain.units import clock_text
from hubroute.formats.schema import Id
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, SmallBody, read_request
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.context import Context
from hubroute.server.planning.service import assignments

router = APIRouter(prefix="/networks/{network_id}/days/{date}/assignments", tags=["Trucks"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
PathDay = Annotated[IsoDate, Path()]
IfMatch = Annotated[
    str | None, Header(alias="If-Match", description="The ETag of the assignments that you read.")
]
_WHICH_PLAN = "Whose vehicles and times: by default the published plan's, or else the newest's."


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class VehicleRequest(_Request):
    """A field that is left out stays as it is, and null clears it."""

    id: Id = Field(description="An id from the plan's vehicles.")
    registration: Id | None = None
    driver: Id | None = Field(None, description="An id from the network's drivers.")


class AssignRequest(_Request):
    plan: Id | None = Field(None, description=_WHICH_PLAN)
    vehicles: list[VehicleRequest] = Field(
        default_factory=list, json_schema_extra={"items": VehicleRequest.model_json_schema()}
    )
    fill: bool = Field(False, description="Then give the other vehicles free names, in order.")


class TruckOutRequest(_Request):
    registration: Id
    out: bool = Field(True, description="False puts it back.")


class AssignmentReply(BaseModel):
    id: str
    truck: str
    start: str = Field(description="Of its duty.", examples=["06:30"])
    end: str
    routes: list[str]
    registration: str | None
    driver: str | None
    driver_name: str | None
    warnings: list[str] = Field(description="A name clashes, is out or has left the network.")


class AssignmentsReply(BaseModel):
    date: dt.date
    plan: str | None = Field(description="Null if the day has no finished plan.")
    vehicles: list[AssignmentReply]
    out: list[str] = Field(description="The registrations that are out for the day.")


@router.get("", responses=errors.responses(409))
def get_assignments(
    response: Response,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: PathDay,
    plan: Annotated[str | None, Query(pattern=r"^[^\x00]*$", description=_WHICH_PLAN)] = None,
) -> AssignmentsReply:
    """Each vehicle's registration and driver. They hold for every plan of the day."""
    return _reply(response, *assignments.assignments(context, caller, network_id, date, plan))


def _schema(model: type[BaseModel]) -> dict[str, dict[str, object]]:
    return {
        "application/json": {k: v for k, v in model.model_json_schema().items() if k != "$defs"}
    }


@router.post(
    "",
    responses=errors.responses(409, 412, 413),
    openapi_extra=body(
        _schema(AssignRequest),
        {"vehicles": [{"id": "Van-1", "registration": "1กข 1234", "driver": "D1"}], "fill": True},
    ),
)
def post_assignments(
    response: Response,
    once: Once,
    caller: Planner,
    network_id: NetworkId,
    date: PathDay,
    sent: SmallBody,
    if_match: IfMatch = None,
) -> AssignmentsReply:
    """Name some vehicles, or all in order. All the changes are stored, or none."""
    asked = read_request(AssignRequest, sent)
    changes = [
        assignments.Change(
            each.id, {kind: getattr(each, kind) for kind in KINDS if kind in each.model_fields_set}
        )
        for each in asked.vehicles
    ]
    tags = {tag.strip().removeprefix("W/").strip('"') for tag in (if_match or "*").split(",")}

    def assign(context: Context) -> AssignmentsReply:
        done = assignments.assign(
            *(context, caller, network_id, date, changes),
            plan_id=asked.plan,
            fill=asked.fill,
            if_revision=None if "*" in tags else tags,
        )
        return _reply(response, *done)

    return _untagged_if_replayed(response, once(AssignmentsReply, assign, sent))


@router.post(
    "/out",
    responses=errors.responses(409, 413),
    openapi_extra=body(_schema(TruckOutRequest), {"registration": "1กข 1234"}),
)
def take_truck_out(
    response: Response,
    once: Once,
    caller: Planner,
    network_id: NetworkId,
    date: PathDay,
    sent: SmallBody,
) -> AssignmentsReply:
    """Take one named truck out for the day, or put it back. No plan changes."""
    asked = read_request(TruckOutRequest, sent)

    def take_out(context: Context) -> AssignmentsReply:
        assignments.take_out(context, caller, network_id, date, asked.registration, out=asked.out)
        return _reply(response, *assignments.assignments(context, caller, network_id, date))

    return _untagged_if_replayed(response, once(AssignmentsReply, take_out, sent))


def _untagged_if_replayed(response: Response, reply: AssignmentsReply) -> AssignmentsReply:
    """The tag would be that of work which was undone."""
    if "Idempotent-Replayed" in response.headers:
        del response.headers["ETag"]
    return reply


def _reply(response: Response, plan_id: str | None, day: assignments.NamedDay) -> AssignmentsReply:
    response.headers["ETag"] = f'"{day.revision}"'
    vehicles = [
        AssignmentReply(
            id=duty.vehicle,
            truck=duty.truck,
            start=clock_text(duty.start_min),
            end=clock_text(duty.end_min),
            routes=[route.id for route in duty.routes],
            **day.names.of(duty.vehicle)._asdict(),
            warnings=day.warnings[duty.vehicle],
        )
        for duty in day.duties
    ]
    return AssignmentsReply(date=day.date, plan=plan_id, vehicles=vehicles, out=list(day.names.out))
