"""The route for a plan's risk."""

import operator
from typing import Annotated, Literal

from fastapi import APIRouter, Depends
from pydantic import BaseModel, Field

from hubroute.domain.plan import Plan
from hubroute.domain.units import to_tonnes
from hubroute.forecasting.replay import Exposure, Risk
from hubroute.formats.plan import DECIMALS
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, PlanId
from hubroute.server.core.job_status import State
from hubroute.server.planning.service import risk

router = APIRouter(prefix="/networks/{network_id}", tags=["Plans"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]


class UnitExposureReply(BaseModel):
    unit: str
    planned: float = Field(description="The route's peak load, in this unit.")
    limit: float
    chance: float | None = Field(description="The share of days over this limit.")
    worst_excess: float | None


class WeightExposureReply(BaseModel):
    id: str
    planned: float = Field(description="A route's peak load, or what a hub ships, in tonnes.")
    limit: float | None = Field(description="Its capacity or stock. Null is no limit.")
    chance: float | None = Field(
        description="The share of days over the limit, from 0 to 1. Null with too little history."
    )
    worst_excess: float | None = Field(description="Tonnes over the limit, on the worst day.")
    covered: float = Field(
        description="The share of its tonnes that are fixed or have past errors."
    )


class ExposureReply(WeightExposureReply):
    """Its `chance` is of passing any limit: in tonnes, in a unit, or of a product."""

    units: list[UnitExposureReply] = Field(
        [], description="A route's, in each unit that its truck limits.", exclude_if=operator.not_
    )
    products: list[WeightExposureReply] = Field(
        [], description="A hub's, if it keeps its stock by product.", exclude_if=operator.not_
    )


class RiskTotalsReply(BaseModel):
    total_cost: float
    trucks: int
    unserved: float = Field(description="In tonnes.")
    any_overload: float | None = Field(description="The chance that at least one route overloads.")
    overloads_a_day: float | None = Field(description="The mean number of routes that overload.")
    any_shortage: float | None = Field(description="The chance that at least one hub runs short.")
    covered: float = Field(
        description="The share of the tonnes that are fixed or have past errors."
    )
    fixed: float = Field(
        description="The share of the tonnes that cannot vary: orders that were sent, and cuts."
    )


class WithoutMarginReply(BaseModel):
    id: str
    state: State
    totals: RiskTotalsReply | None = Field(description="Null until the state is done.")


class UnknownReply(BaseModel):
    site: str
    figure: Literal["delivery", "pickup"]
    source: risk.Source = Field(description="What it was planned on.")
    product: str | None = Field(None, exclude_if=operator.not_)


class RiskReply(BaseModel):
    days: int = Field(description="How many past days were replayed.")
    margin_percent: float
    totals: RiskTotalsReply = Field(description="Over the routes and hubs that have a chance.")
    without_margin: WithoutMarginReply | None = Field(
        description="For a plan with a margin: a plan of the same inputs with none."
    )
    routes: list[ExposureReply]
    hubs: list[ExposureReply]
    too_little_history: list[UnknownReply] = Field(description="These were replayed as planned.")


@router.get("/plans/{plan_id}/risk", responses=errors.responses(409))
def get_risk(
    context: AppContext, caller: Reader, network_id: NetworkId, plan_id: PlanId
) -> RiskReply:
    """The plan, replayed against the forecast errors of past days."""
    found, beside = risk.plan_risk(context, caller, network_id, plan_id), None
    if other := found.without_margin:
        totals = _totals(other.plan, other.risk) if other.plan and other.risk else None
        beside = WithoutMarginReply(id=other.summary.id, state=other.summary.state, totals=totals)
    return RiskReply(
        days=found.risk.days,
        margin_percent=found.summary.draft_state.margin_percent,
        totals=_totals(found.plan, found.risk),
        without_margin=beside,
        routes=list(map(_exposure, found.risk.routes)),
        hubs=list(map(_exposure, found.risk.hubs)),
        too_little_history=[UnknownReply(**unknown._asdict()) for unknown in found.unknown],
    )


def _totals(plan: Plan, found: Risk) -> RiskTotalsReply:
    return RiskTotalsReply(
        total_cost=round(plan.totals.total_cost, DECIMALS),
        trucks=plan.totals.trucks,
        unserved=to_tonnes(plan.totals.unserved_kg),
        any_overload=_rounded(found.any_overload),
        overloads_a_day=_rounded(found.overloads_a_day),
        any_shortage=_rounded(found.any_shortage),
        covered=round(found.covered, 3),
        fixed=round(found.fixed, 3),
    )


def _exposure(it: Exposure) -> ExposureReply:
    units = [
        UnitExposureReply(
            unit=unit, planned=planned, limit=limit, chance=_rounded(chance), worst_excess=worst
        )
        for unit, planned, limit, chance, worst in it.units
    ]
    products = list(map(_in_tonnes, it.products))
    return ExposureReply(**dict(_in_tonnes(it)), units=units, products=products)


def _in_tonnes(it: Exposure) -> WeightExposureReply:
    return WeightExposureReply(
        id=it.id,
        planned=to_tonnes(it.planned_kg),
        limit=None if it.limit_kg is None else to_tonnes(it.limit_kg),
        chance=_rounded(it.chance),
        worst_excess=None if it.worst_kg is None else to_tonnes(it.worst_kg),
        covered=round(it.covered, 3),
    )


def _rounded(share: float | None) -> float | None:
    return None if share is None else round(share, 3)
