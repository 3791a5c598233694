"""The draft that a cut-off plans from, so that it loses none of the planners' work."""

from dataclasses import dataclass

from hubroute.domain.plan import Plan
from hubroute.server.core.database import Connection
from hubroute.server.planning.service.lineage import DayPlans
from hubroute.server.planning.service.plans import PlanSummary, find_plan, stored_plan
from hubroute.server.planning.service.problems import load_problem
from hubroute.solvers.options import PAPER_METHODS


@dataclass(frozen=True, slots=True)
class Start:
    plan: PlanSummary
    by_hand: bool  # a planner shaped its routes, or chose it; otherwise it only has locks

    def needs_fewest_changes(self, method: str) -> bool:
        """The paper's methods cannot plan around a lock."""
        return self.by_hand or method in PAPER_METHODS


def find_start(db: Connection, day: DayPlans) -> Start | None:
    """The newest draft with locks or routes made by hand, or else such a published plan."""
    drafts = day.open_drafts(finished=True)
    if (published := day.published) and not any(
        published.id in day.line_of(draft.id) for draft in drafts
    ):
        drafts.append(published)
    for plan in drafts:
        if (by_hand := _made_by_hand(db, plan)) or plan.draft_state.locked:
            return Start(plan, by_hand)
    return None


def is_rationed(db: Connection, day: DayPlans) -> bool:
    """Whether the newest draft is. That is a planner's choice too, with or without a lock."""
    newest = day.open_drafts(finished=True)[:1]
    return any(load_problem(db, plan.problem_id).settings.rationing for plan in newest)


def _made_by_hand(db: Connection, plan: PlanSummary) -> bool:
    """Edits last through planning with the fewest changes, and end with any other solve."""
    while True:
        if origin_id := plan.draft_state.origin_id:
            if _decisions(stored_plan(db, plan.id)) != _decisions(stored_plan(db, origin_id)):
                return True
            plan = find_plan(db, plan.network_id, origin_id)
        if not (plan.parent_id and plan.options.get("fewest_changes")):
            return plan.job_id is None  # it was picked from a frontier
        plan = find_plan(db, plan.network_id, plan.parent_id)


def _decisions(plan: Plan) -> dict[str, tuple[object, ...]]:
    return {
        route.id: (route.truck, route.start_hub, *(stop.key for stop in route.stops), route.end_hub)
        for route in plan.routes
    }
