"""Routes for comparisons of the network rules, and for frontiers of cost against CO2."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Path, Request, Response

from hubroute.analysis import answers
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, SmallBody, read_request
from hubroute.server.core.context import Context
from hubroute.server.insights.api.analyses import Planner, Reader
from hubroute.server.insights.api.analysis_models import AnalysisId, analysis_item
from hubroute.server.insights.api.tradeoff_models import (
    ComparisonReply,
    ComparisonRequest,
    FrontierReply,
    FrontierRequest,
)
from hubroute.server.insights.service import analyses, comparisons, day_questions, frontiers
from hubroute.server.insights.service.analyses import Analysis
from hubroute.server.planning.api.plan_models import OutReply, PlanReply
from hubroute.server.planning.api.plan_replies import reviewed_reply

router = APIRouter(prefix="/networks/{network_id}", tags=["Insights"])

Number = Annotated[str, Path(pattern=r"^[^\x00]*$", description="1 is the cheapest plan.")]

_EXAMPLE = {"date": "2027-01-15", "time_limit": 10}


@router.post(
    "/comparisons",
    status_code=202,
    responses=errors.responses(409, 413),
    openapi_extra=body({"application/json": schema_of(ComparisonRequest)}, _EXAMPLE),
)
def request_comparison(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    sent: SmallBody,
    once: Once,
) -> ComparisonReply:
    """Queue the day as an open, a balanced and a closed network. Follow it at `Location`."""
    asked = read_request(ComparisonRequest, sent)

    def queue(context: Context) -> ComparisonReply:
        which = (context, caller, network_id, asked.date, asked.solve_options)
        return ComparisonReply.model_validate(_unanswered(comparisons.request_comparison(*which)))

    reply = once(ComparisonReply, queue, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


@router.get("/comparisons/{analysis_id}")
def get_comparison(
    context: AppContext, caller: Reader, network_id: NetworkId, analysis_id: AnalysisId
) -> ComparisonReply:
    """The state and progress, and once it is done the three plans."""
    analysis = analyses.get_analysis(context, caller, network_id, analysis_id, "compare")
    fields = _unanswered(analysis)
    if analysis.state == "done":
        fields["answer"] = answers.comparison_answer(comparisons.headlines(analysis))
        fields["result"] = comparisons.result(context, caller, analysis)
    return ComparisonReply.model_validate(fields)


@router.post(
    "/frontiers",
    status_code=202,
    responses=errors.responses(409, 413),
    openapi_extra=body({"application/json": schema_of(FrontierRequest)}, _EXAMPLE),
)
def request_frontier(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    sent: SmallBody,
    once: Once,
) -> FrontierReply:
    """Queue a search for the day's plans from cheapest to cleanest. Follow it at `Location`."""
    asked = read_request(FrontierRequest, sent)

    def queue(context: Context) -> FrontierReply:
        which = (context, caller, network_id, asked.date, asked.solve_options, asked.max_solves)
        return FrontierReply.model_validate(_unanswered(frontiers.request_frontier(*which)))

    reply = once(FrontierReply, queue, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


@router.get("/frontiers/{analysis_id}")
def get_frontier(
    context: AppContext, caller: Reader, network_id: NetworkId, analysis_id: AnalysisId
) -> FrontierReply:
    """The state and progress, and once it is done the plans."""
    analysis = analyses.get_analysis(context, caller, network_id, analysis_id, "frontier")
    fields = _unanswered(analysis)
    if analysis.state == "done":
        problem = analyses.analysis_problem(context, caller, analysis)
        plans, stopped = list(analysis.plans.values()), analysis.findings["stopped"]
        fields["answer"] = answers.frontier_answer(problem, plans, stopped=stopped, exact=True)
        fields["result"] = frontiers.result(context, caller, analysis)
    return FrontierReply.model_validate(fields)


@router.post(
    "/frontiers/{analysis_id}/plans/{label}/draft", status_code=201, responses=errors.responses(409)
)
def make_draft(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    analysis_id: AnalysisId,
    label: Number,
    once: Once,
) -> PlanReply:
    """Copy one of the plans to the day, as its newest draft. Read `cautions` before publishing."""

    def make(context: Context) -> PlanReply:
        detail = frontiers.make_draft(context, caller, network_id, analysis_id, label)
        return reviewed_reply(context, caller, detail)

    reply = once(PlanReply, make)
    network = quote(request.scope["path"].rpartition("/frontiers/")[0])
    response.headers["Location"] = f"{network}/plans/{reply.id}"
    return reply


def _unanswered(analysis: Analysis) -> dict[str, object]:
    outage = day_questions.outage_of(analysis)
    out = OutReply(trucks=dict(outage.trucks), hubs=sorted(outage.hubs))
    return dict(analysis_item(analysis)) | {"out": out, "answer": None, "result": None}
