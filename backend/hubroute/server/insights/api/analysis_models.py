"""The shapes that comparisons, frontiers and scenarios share."""

import datetime as dt
from typing import Annotated

from fastapi import Path
from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.plan import Status
from hubroute.formats.mapping import to_json
from hubroute.formats.plan import DECIMALS
from hubroute.formats.schema.plan import TotalsReply
from hubroute.server.core.api.models import IsoDate, Paged
from hubroute.server.core.job_status import ErrorCode, State
from hubroute.server.insights.service.analyses import METHODS, Analysis, Kind, SolveOptions
from hubroute.server.insights.service.estimates import error_with_advice
from hubroute.server.planning.service.plan_requests import (
    DEFAULT_TIME_LIMIT_S,
    LARGEST_SEED,
    LONGEST_TIME_LIMIT_S,
)

AnalysisId = Annotated[str, Path(pattern=r"^[^\x00]*$")]


class AnalysisRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    date: IsoDate
    method: str = Field("auto", json_schema_extra={"enum": list(METHODS)})
    time_limit: float = Field(
        DEFAULT_TIME_LIMIT_S, gt=0, le=LONGEST_TIME_LIMIT_S, description="Seconds for each plan."
    )
    seed: int = Field(0, ge=0, le=LARGEST_SEED)

    @property
    def solve_options(self) -> SolveOptions:
        return SolveOptions(self.method, self.time_limit, self.seed)


class AnalysisProgress(BaseModel):
    step: str = Field(description="What is being solved now, in words.")
    phase: str = Field(description="As in a plan's progress.")
    seconds: float
    fraction: float = Field(description="Of the whole analysis.")


class AnalysisPlanItem(BaseModel):
    label: str = Field(description="Its name in the address of the whole plan.")
    status: Status
    lower_bound: float | None
    currency: str
    totals: TotalsReply


class AnalysisItem(BaseModel):
    id: str
    kind: Kind
    date: dt.date
    name: str | None
    state: State
    error: str | None = Field(description="Why it failed.")
    error_code: ErrorCode | None = Field(None, description="The kind of failure, for programs.")
    network_version: int = Field(description="Of the day that it began from.")
    created_by: str
    created_at: dt.datetime
    progress: AnalysisProgress | None
    plans: list[AnalysisPlanItem] = Field(description="Empty until the state is done.")


class AnalysisPage(Paged):
    items: list[AnalysisItem]


def analysis_item(analysis: Analysis) -> AnalysisItem:
    """A kind's own reply extends it: `Reply(**dict(analysis_item(analysis)), more=...)`."""
    plain = set(AnalysisItem.model_fields) - {"error", "progress", "plans"}
    now = analysis.progress
    progress = now and AnalysisProgress(
        step=now.step, phase=now.phase, seconds=now.elapsed_s, fraction=now.fraction
    )
    plans = [
        AnalysisPlanItem(
            label=plan.label,
            status=plan.status,
            lower_bound=None if plan.lower_bound is None else round(plan.lower_bound, DECIMALS),
            currency=plan.currency,
            totals=TotalsReply.model_validate(to_json(TotalsReply, plan.totals)),
        )
        for plan in analysis.plans.values()
    ]
    fields = {name: getattr(analysis, name) for name in plain}
    return AnalysisItem(**fields, error=error_with_advice(analysis), progress=progress, plans=plans)
