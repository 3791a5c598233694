"""The shapes of comparisons and frontiers."""

from pydantic import BaseModel, Field

from hubroute.analysis.frontier import DEFAULT_SOLVES, FEWEST_SOLVES, MOST_SOLVES
from hubroute.server.insights.api.analysis_models import AnalysisItem, AnalysisRequest
from hubroute.server.planning.api.plan_models import OutReply, PlanDocument


class EmptyRunReply(BaseModel):
    truck: str
    from_hub: str
    to_hub: str
    trucks: int
    distance_km: float = Field(description="Of each truck.")


class EmptyReturnReply(BaseModel):
    """The least empty driving that gives each hub its trucks back. It is in no plan's totals."""

    distance_km: float
    cost: float
    co2_kg: float
    stranded: int = Field(description="Trucks that have no road back.")
    runs: list[EmptyRunReply]


class ComparedPlan(PlanDocument):
    empty_return: EmptyReturnReply


class ComparedPlans(BaseModel):
    open: ComparedPlan
    balanced: ComparedPlan
    closed: ComparedPlan


class StepReply(BaseModel):
    extra_cost: float = Field(description="In total cost, which includes any carbon cost.")
    co2_avoided_kg: float
    price_per_tonne: float = Field(description="The extra cost for each tonne of CO2 avoided.")
    break_even_carbon_price: float = Field(description="At which both plans would cost the same.")


class FrontierPlan(PlanDocument):
    step: StepReply | None = Field(description="From the plan before. Null for the cheapest.")


class _Answered(AnalysisItem):
    out: OutReply = Field(description="What was out for the day when it was asked for.")
    answer: str | None = Field(description="The result in words, once the state is done.")


class ComparisonReply(_Answered):
    result: ComparedPlans | None


class FrontierReply(_Answered):
    result: list[FrontierPlan] | None = Field(description="From the cheapest to the cleanest.")


class ComparisonRequest(AnalysisRequest):
    pass


class FrontierRequest(ComparisonRequest):
    max_solves: int = Field(
        DEFAULT_SOLVES, ge=FEWEST_SOLVES, le=MOST_SOLVES, description="The two ends take four."
    )
