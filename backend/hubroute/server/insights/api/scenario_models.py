"""The shapes of what-if scenarios."""

from typing import Any

from pydantic import BaseModel, Field

from hubroute.analysis.effect import Proof
from hubroute.formats.scenario import MODELS, MOST_CHANGES
from hubroute.server.core.api.models import Paged, Tonnes
from hubroute.server.insights.api.analysis_models import AnalysisItem, AnalysisRequest
from hubroute.server.insights.service.scenarios import LONGEST_NAME


class ScenarioRequest(AnalysisRequest):
    name: str = Field(json_schema_extra={"minLength": 1, "maxLength": LONGEST_NAME})
    changes: list[Any] = Field(
        description="Made in order, so that one can build on another.",
        json_schema_extra={
            "items": {"oneOf": [model.model_json_schema() for model in MODELS.values()]},
            "maxItems": MOST_CHANGES,
        },
    )
    same_day_as: str | None = Field(
        None,
        pattern=r"^[^\x00]*$",
        description="A scenario whose copy of the day to start from, in place of the day as it is.",
    )


class ScenarioEffect(BaseModel):
    """Each figure is the scenario's less the base's."""

    answer: str = Field(description="The effect in words, service first.")
    proof: Proof = Field(description="direction: the sign of total_cost is proven, not its size.")
    caveat: str = Field(description="`proof` in words.")
    unserved: Tonnes = Field(description="Above 0, a lower cost is no saving like for like.")
    served: Tonnes
    total_cost: float
    transport_cost: float
    wage_cost: float = Field(description="Part of transport_cost.")
    holding_cost: float
    carbon_cost: float
    distance_km: float
    co2_kg: float
    trucks: int


class ScenarioReply(AnalysisItem):
    changes: list[dict[str, Any]] = Field(description="As they were sent.")
    description: list[str] = Field(description="Each change in words.")
    notes: list[str] = Field(description="What the figures leave out or assume.")
    day_fingerprint: str = Field(description="Equal where scenarios began from the same figures.")
    effect: ScenarioEffect | None = Field(description="Null until the state is done.")


class ScenarioPage(Paged):
    items: list[ScenarioReply]
