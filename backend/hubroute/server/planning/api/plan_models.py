"""The shapes of requests for plans, and of their replies. Quantities are tonnes."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.margin import MOST_MARGIN_PERCENT
from hubroute.formats.schema.plan import PlanDocument as PlanDocument
from hubroute.formats.schema.values import ClockTime
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.job_status import ErrorCode, State
from hubroute.server.planning.service.plan_requests import (
    DEFAULT_TIME_LIMIT_S,
    LARGEST_SEED,
    LONGEST_TIME_LIMIT_S,
    METHODS,
)


class PlanRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    date: IsoDate
    method: str = Field("auto", json_schema_extra={"enum": list(METHODS)})
    time_limit: float = Field(
        DEFAULT_TIME_LIMIT_S, gt=0, le=LONGEST_TIME_LIMIT_S, description="Seconds of solving."
    )
    seed: int = Field(0, ge=0, le=LARGEST_SEED)
    parent: str | None = Field(
        None, pattern=r"^[^\x00]*$", description="A plan of this day, whose locks are kept."
    )
    fewest_changes: bool = Field(False, description="Move as few of the parent's stops as can be.")
    margin_percent: float | None = Field(
        None,
        ge=0,
        le=MOST_MARGIN_PERCENT,
        description="Keep room and stock for orders this much larger. Default: the parent's, or 0.",
    )
    rationing: bool | None = Field(
        None,
        description="Cut orders in proportion where stock is short. "
        "Default: on if the parent or the network has it on.",
    )
    distances: Literal["estimated"] | None = Field(
        None, description="Plan a network that uses OSRM on estimates, as when OSRM is down."
    )
    now: ClockTime | None = Field(
        None, description="With parent: keep what the events say has happened, and plan the rest."
    )
    missed_windows: Literal["tomorrow", "late"] = Field(
        "tomorrow",
        description="With now: leave out what can no longer be on time, or serve it late.",
    )
    retry_failed: bool = Field(False, description="With now: try again the stops that failed.")


class CostPointReply(BaseModel):
    seconds: float
    cost: float
    unserved: Tonnes


class ProgressReply(BaseModel):
    phase: str = Field(
        description="starting, roads, compiling, annealing, proving, searching or drawing."
    )
    seconds: float
    fraction: float = Field(description="Of the time limit.")
    best_cost: float | None
    lower_bound: float | None
    history: list[CostPointReply] = Field(description="The best plan, each time that it changed.")


class BreachReply(BaseModel):
    rule: int
    route: str | None
    message: str


class OutReply(BaseModel):
    trucks: dict[str, int] = Field(description="How many of each type.")
    hubs: list[str]


class InputChangeReply(BaseModel):
    part: str = Field(description="retailer, order, hub, product, truck, settings or distances.")
    id: str | None
    field: str | None = Field(description="Null if it was added or removed.")
    message: str
    site: str | None = Field(None, description="Of an order.")
    firm: str | None = Field(None, description="Of an order.")


class CautionReply(BaseModel):
    code: str = Field(
        description="stale, partial, out_for_the_day, on_another_day, names, under_way, "
        "late_orders or transfers."
    )
    message: str


class PlanItem(BaseModel):
    id: str
    date: dt.date
    state: State
    published: bool
    error: str | None = Field(description="Why it failed.")
    error_code: ErrorCode | None = Field(None, description="The kind of failure, for programs.")
    total_cost: float | None
    network_version: int
    parent: str | None = Field(description="The plan that it was made from.")
    edit: str | None = Field(description="What was done to its parent by hand.")
    locked: list[str] = Field(description="The routes that planning again will keep.")
    out: OutReply = Field(description="What is out for the day.")
    margin_percent: float = Field(0, description="The margin that it was planned with.")
    breaches: list[BreachReply] = Field(description="With any, it cannot be published or exported.")
    created_by: str
    created_at: dt.datetime


class PlanReply(PlanItem):
    stale: bool | None = Field(None, description="Null until done, and for a site's key.")
    changes: list[InputChangeReply] = Field([], description="The inputs that have changed since.")
    cautions: list[CautionReply] = Field([], description="What to know before publishing it.")
    progress: ProgressReply | None
    plan: PlanDocument | None = Field(description="Null until the state is done.")


class PlanPage(Paged):
    items: list[PlanItem]
