"""The shapes of requests for weeks, and of their replies. Quantities are tonnes."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.plan import Status
from hubroute.domain.week.plan import WaitReason
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.job_status import ErrorCode, State
from hubroute.server.insights.service.weeks import DEFAULT_TIME_LIMIT_S, METHODS
from hubroute.server.planning.api.plan_models import PlanDocument, ProgressReply
from hubroute.server.planning.service.plan_requests import LARGEST_SEED, LONGEST_TIME_LIMIT_S


class WeekRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    first: IsoDate
    last: IsoDate
    method: str = Field("auto", json_schema_extra={"enum": list(METHODS)})
    time_limit: float = Field(
        DEFAULT_TIME_LIMIT_S, gt=0, le=LONGEST_TIME_LIMIT_S, description="Seconds for the whole."
    )
    seed: int = Field(0, ge=0, le=LARGEST_SEED)
    distances: Literal["estimated"] | None = Field(
        None, description="Plan a network that uses OSRM on estimates, as when OSRM is down."
    )


class WeekDayReply(BaseModel):
    date: dt.date
    plan: PlanDocument = Field(description="With no routes, if the day was already published.")


class WeekTransferReply(BaseModel):
    lane: str
    date: dt.date
    product: str | None
    tonnes: Tonnes


class WeekEmptyRunReply(BaseModel):
    date: dt.date = Field(description="It runs in the night after this day.")
    truck: str
    origin: str = Field(alias="from")
    to: str
    count: int


class WeekStockReply(BaseModel):
    date: dt.date
    hub: str
    product: str | None
    morning: Tonnes
    shipped: Tonnes
    sent: Tonnes = Field(description="On lanes.")
    night: Tonnes


class WaitReply(BaseModel):
    site: str
    order: str
    firm: str | None
    date: dt.date
    served_on: dt.date
    tonnes: Tonnes
    late_cost: float = Field(description="For all the days that it waits.")
    reason: WaitReason
    message: str


class WeekWarningReply(BaseModel):
    code: str
    message: str
    site: str | None


class WeekTotalsReply(BaseModel):
    distance_km: float
    transport_cost: float
    transfer_cost: float
    holding_cost: float
    late_cost: float
    carbon_cost: float
    total_cost: float
    co2_kg: float
    delivered: Tonnes
    picked_up: Tonnes
    unserved: Tonnes
    transferred: Tonnes
    below_safety: Tonnes


class DayByDayReply(BaseModel):
    total_cost: float
    unserved: Tonnes
    below_safety: Tonnes
    had_time: bool = Field(description="If not, it is rough, and overstates the saving.")


class CarbonStepReply(BaseModel):
    price: float = Field(description="Of a tonne of CO2, from which these transfers are cheapest.")
    rail: Tonnes
    co2_kg: float = Field(description="Of the transfers.")
    cost: float = Field(description="Of transfers and holding, without carbon.")


class WeekResult(BaseModel):
    status: Status
    method: str
    method_reason: str
    currency: str
    days: list[WeekDayReply]
    transfers: list[WeekTransferReply]
    empty_runs: list[WeekEmptyRunReply]
    stock: list[WeekStockReply]
    waiting: list[WaitReply]
    warnings: list[WeekWarningReply]
    totals: WeekTotalsReply
    day_by_day: DayByDayReply | None
    carbon_steps: list[CarbonStepReply] = Field(description="The first is this plan's own.")
    solve_seconds: float


class WeekItem(BaseModel):
    id: str
    first: dt.date
    last: dt.date
    state: State
    error: str | None
    error_code: ErrorCode | None
    total_cost: float | None
    booked: bool = Field(description="False again once another is booked for all its days to come.")
    network_version: int
    created_by: str
    created_at: dt.datetime


class DayStandingReply(BaseModel):
    date: dt.date
    draft: str | None = Field(description="The plan that booking made.")
    published: str | None
    stale: bool = Field(description="It is not published, and its newest plan no longer fits it.")


class WeekReply(WeekItem):
    progress: ProgressReply | None
    stale: bool | None = Field(None, description="Null until done.")
    changes: list[str] = Field([], description="The inputs that have changed since.")
    days: list[DayStandingReply] = []
    result: WeekResult | None = Field(None, description="Null until the state is done.")


class WeekPage(Paged):
    items: list[WeekItem]
