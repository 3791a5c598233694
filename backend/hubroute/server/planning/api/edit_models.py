"""The shapes of edits, of differences between plans, and of publications."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.editing.differences import Aspect, Way
from hubroute.formats.edits import MODELS
from hubroute.server.core.api.models import Tonnes
from hubroute.server.planning.api.plan_models import BreachReply, PlanReply


class EditsRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    edits: list[Any] = Field(
        description="Made in order, and checked together at the end.",
        json_schema_extra={"items": {"oneOf": [m.model_json_schema() for m in MODELS.values()]}},
    )
    allow_broken: bool = Field(False, description="Keep a result that breaks rules, as a draft.")


class EffectReply(BaseModel):
    """After less before."""

    total_cost: float
    wage_cost: float = Field(description="Part of `total_cost`.")
    co2_kg: float
    distance_km: float
    trucks: int
    unserved: Tonnes


class PreviewReply(BaseModel):
    edit: str = Field(description="What would be done, in words.")
    effect: EffectReply
    breaches: list[BreachReply]


class EditedReply(PlanReply):
    effect: EffectReply


class StopChangeReply(BaseModel):
    site: str
    kind: Way
    before: str | None = Field(description="The route that it was on.")
    after: str | None
    order: str | None = None
    firm: str | None = None
    product: str | None = None


class RouteChangeReply(BaseModel):
    route: str
    kind: Literal["added", "removed", "changed"]
    aspects: list[Aspect]
    message: str


class DifferencesReply(BaseModel):
    before: str = Field(description="The plan that this one is compared with.")
    effect: EffectReply
    stops: list[StopChangeReply]
    routes: list[RouteChangeReply]
    routes_unchanged: int
