"""Routes that serve an analysis of any kind. Each kind has its own for asking, and for results."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Path, Query, Request, Response

from hubroute.formats.plan import plan_to_json
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import FILE_REPLY
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, next_url
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.downloads import attachment
from hubroute.server.insights.api.analysis_models import (
    AnalysisId,
    AnalysisItem,
    AnalysisPage,
    analysis_item,
)
from hubroute.server.insights.service import analyses, estimates
from hubroute.server.planning.api.plan_models import PlanDocument

router = APIRouter(prefix="/networks/{network_id}/analyses", tags=["Insights"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
Label = Annotated[str, Path(pattern=r"^[^\x00]*$", description="From the analysis's `plans`.")]
Format = Annotated[str, Query(json_schema_extra={"enum": list(analyses.FORMATS)})]

_CONFLICT = errors.responses(409)


@router.get("")
def list_analyses(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    kind: Annotated[analyses.Kind | None, Query()] = None,
    date: Annotated[IsoDate | None, Query()] = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> AnalysisPage:
    """Comparisons, frontiers and scenarios, newest first."""
    page = analyses.list_analyses(context, caller, network_id, kind, date, after=after, limit=limit)
    items = list(map(analysis_item, page.items))
    return AnalysisPage(items=items, next=next_url(request, page.next))


@router.get("/{analysis_id}")
def get_analysis(
    context: AppContext, caller: Reader, network_id: NetworkId, analysis_id: AnalysisId
) -> AnalysisItem:
    """The state and progress, and once it is done each plan's totals."""
    return analysis_item(analyses.get_analysis(context, caller, network_id, analysis_id))


@router.delete("/{analysis_id}", status_code=204)
def delete_analysis(
    context: AppContext, caller: Planner, network_id: NetworkId, analysis_id: AnalysisId
) -> None:
    """Delete it with its plans. One that is queued or running is cancelled."""
    analyses.delete_analysis(context, caller, network_id, analysis_id)


@router.post("/{analysis_id}/cancel", responses=_CONFLICT)
def cancel_analysis(
    caller: Planner, network_id: NetworkId, analysis_id: AnalysisId, once: Once
) -> AnalysisItem:
    """Give up one that is queued or running."""
    which = (caller, network_id, analysis_id)
    return once(AnalysisItem, lambda c: analysis_item(analyses.cancel_analysis(c, *which)))


@router.post("/{analysis_id}/stop", responses=_CONFLICT)
def stop_analysis(
    caller: Planner, network_id: NetworkId, analysis_id: AnalysisId, once: Once
) -> AnalysisItem:
    """End the search early and keep what it has found. The state becomes done soon after."""
    which = (caller, network_id, analysis_id)
    return once(AnalysisItem, lambda c: analysis_item(analyses.stop_analysis(c, *which)))


@router.post("/{analysis_id}/on-estimates", status_code=202, responses=_CONFLICT)
def repeat_on_estimates(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    analysis_id: AnalysisId,
    once: Once,
) -> AnalysisItem:
    """Queue one that failed for want of road distances anew, on estimates. It gets a new id."""
    which = (caller, network_id, analysis_id)
    reply = once(AnalysisItem, lambda c: analysis_item(estimates.repeat_analysis(c, *which)))
    response.headers["Location"] = f"{quote(request.scope['path'].rsplit('/', 2)[0])}/{reply.id}"
    return reply


@router.get("/{analysis_id}/plans/{label}", responses=_CONFLICT)
def get_analysis_plan(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    analysis_id: AnalysisId,
    label: Label,
) -> PlanDocument:
    """One of its plans, with the routes and the unserved orders."""
    _, plan = analyses.open_plan(context, caller, network_id, analysis_id, label)
    return PlanDocument.model_validate(plan_to_json(plan))


@router.get(
    "/{analysis_id}/plans/{label}/export", response_class=Response, responses=FILE_REPLY | _CONFLICT
)
def export_analysis_plan(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    analysis_id: AnalysisId,
    label: Label,
    format: Format,
) -> Response:
    """`html` is the map, and `problem` is what this plan solved."""
    file = analyses.export_plan(context, caller, network_id, analysis_id, label, format)
    return attachment(file.content, file.media_type, file.filename)
