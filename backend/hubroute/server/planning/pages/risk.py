"""The Risk tab of a plan's page, which is fetched when it is opened."""

from fastapi import Request, Response

from hubroute.analysis import service_text
from hubroute.domain.amounts import amount_text
from hubroute.domain.margin import MOST_MARGIN_PERCENT, margin_held
from hubroute.domain.plan import Plan
from hubroute.domain.ranking import service
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.exports.geojson import route_colours
from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.core.pages.visitor import Reader
from hubroute.server.planning.service import plans, risk
from hubroute.server.planning.service.plan_names import MOST_NAMED, plan_names

router = page_router("/networks/{network_id}/plans/{plan_id}")


@router.get("/risk")
def risk_tab(request: Request, visitor: Reader, network_id: str, plan_id: str) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    found = risk.plan_risk(*which, plan_id)
    shown = found.summary
    solved = plans.plan_summary(*which, shown.draft_state.origin_id or shown.id)
    return render(
        request,
        "planning/plan/risk.html",
        found=found,
        service_text=service_text,
        service=service,
        amount_text=amount_text,
        shown=shown,
        options=solved.options,
        margin=margin_held(found.plan, shown.draft_state.margin_percent),
        name=plan_names(plans.list_plans(*which, shown.date, limit=MOST_NAMED).items),
        colours=route_colours(found.plan),
        trips=_trips(found.plan),
        editable=visitor.may("PLAN", network_id),
        fewest_days=risk.FEWEST_DAYS,
        replay_days=risk.REPLAY_DAYS,
        most_margin_percent=MOST_MARGIN_PERCENT,
    )


def _trips(plan: Plan) -> dict[str, tuple[str, int]]:
    """Each route's vehicle and its place in that one's day. Empty if no vehicle reloads."""
    days = routes_by_vehicle(plan.routes)
    return {
        route.id: (vehicle.text, number)
        for vehicle, routes in days.items()
        for number, route in enumerate(routes, 1)
        if len(days) < len(plan.routes)
    }
