"""Routes for what-if scenarios. Stopping, deleting and whole plans are in analyses.py."""

from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Query, Request, Response

from hubroute.domain.units import to_tonnes
from hubroute.formats.plan import DECIMALS
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    After,
    AppContext,
    NetworkId,
    SmallBody,
    next_url,
    read_request,
)
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.context import Context
from hubroute.server.insights.api.analyses import Planner, Reader
from hubroute.server.insights.api.analysis_models import AnalysisId, analysis_item
from hubroute.server.insights.api.scenario_models import (
    ScenarioEffect,
    ScenarioPage,
    ScenarioReply,
    ScenarioRequest,
)
from hubroute.server.insights.service import scenarios

router = APIRouter(prefix="/networks/{network_id}/scenarios", tags=["Insights"])

_EXAMPLE = {
    "date": "2027-01-15",
    "name": "A busy day",
    "changes": [{"op": "scale_demand", "delivery_factor": 1.2}],
    "time_limit": 10,
}


@router.post(
    "",
    status_code=202,
    responses=errors.responses(413),
    openapi_extra=body({"application/json": schema_of(ScenarioRequest)}, _EXAMPLE),
)
def request_scenario(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    sent: SmallBody,
    once: Once,
) -> ScenarioReply:
    """Save a changed copy of the day, and queue it with its base. Follow it at `Location`."""
    asked = read_request(ScenarioRequest, sent)

    def queue(context: Context) -> ScenarioReply:
        what = (asked.date, asked.name, asked.changes, asked.solve_options)
        saved = scenarios.request_scenario(
            context, caller, network_id, *what, same_day_as=asked.same_day_as
        )
        return _reply(saved)

    reply = once(ScenarioReply, queue, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


@router.get("")
def list_scenarios(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: Annotated[IsoDate | None, Query()] = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> ScenarioPage:
    """Each with its effect against its base, newest first."""
    page = scenarios.list_scenarios(context, caller, network_id, date, after=after, limit=limit)
    return ScenarioPage(items=list(map(_reply, page.items)), next=next_url(request, page.next))


@router.get("/{analysis_id}")
def get_scenario(
    context: AppContext, caller: Reader, network_id: NetworkId, analysis_id: AnalysisId
) -> ScenarioReply:
    """Its changes and state, and once it is done its effect. Its plans are base and scenario."""
    return _reply(scenarios.get_scenario(context, caller, network_id, analysis_id))


def _reply(saved: scenarios.SavedScenario) -> ScenarioReply:
    shown = None
    if effect := saved.effect:
        costs = ("total_cost", "transport_cost", "holding_cost", "carbon_cost")
        figures: dict[str, Any] = {
            name: round(effect.change(name), DECIMALS) + 0  # never -0.0
            for name in (*costs, "wage_cost", "distance_km", "co2_kg")
        }
        shown = ScenarioEffect(
            answer=effect.answer,
            proof=effect.proof,
            caveat=effect.caveat,
            unserved=to_tonnes(int(effect.change("unserved_kg"))),
            served=to_tonnes(int(effect.change("served_kg"))),
            trucks=int(effect.change("trucks")),
            **figures,
        )
    return ScenarioReply(
        **dict(analysis_item(saved.analysis)),
        changes=saved.changes,
        description=saved.words,
        notes=saved.notes,
        day_fingerprint=saved.day_fingerprint,
        effect=shown,
    )
