"""The chance that a plan's routes overload or its hubs run short, and what its margin costs."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cachetools import LRUCache, cached

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.forecasting.replay import FEWEST_DAYS, Risk, replay
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service import past
from hubroute.server.demand.service.past import FIGURES
from hubroute.server.planning.service.margins import plan_without_margin
from hubroute.server.planning.service.past_errors import REPLAY_DAYS, Past, Source, load_past
from hubroute.server.planning.service.plans import PlanSummary, finished_plan
from hubroute.server.planning.service.problems import load_problem

__all__ = ["FEWEST_DAYS", "REPLAY_DAYS", "Assessment", "PlanRisk", "Source", "Unknown", "plan_risk"]

CACHE_BYTES = 128_000_000  # the errors of 10,000 sites are 29 MB


class Unknown(NamedTuple):
    """A figure on a route that has too few past errors, and is replayed as planned."""

    site: str
    figure: str
    source: Source
    product: str | None = None


@dataclass(frozen=True, slots=True)
class Assessment:
    summary: PlanSummary
    plan: Plan | None  # these two are None until it is done
    risk: Risk | None


@dataclass(frozen=True, slots=True)
class PlanRisk:
    summary: PlanSummary
    problem: Problem
    plan: Plan
    risk: Risk
    unknown: tuple[Unknown, ...]
    without_margin: Assessment | None  # the same day with no margin, if this plan has one


def plan_risk(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanRisk:
    """From the history before the plan's day, as it is stored now."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        summary, plan = finished_plan(db, network_id, plan_id)
        problem = load_problem(db, summary.problem_id)
        stamps = past.stamps(db, network_id)
        known = _past(db, summary, problem, stamps)
        beside, draft_state = None, summary.draft_state
        if draft_state.margin_percent and (
            other := plan_without_margin(
                db, network_id, summary.date, problem, draft_state, summary.problem_id
            )
        ):
            its = finished_plan(db, network_id, other.id)[1] if other.state == "done" else None
            its_risk = replay(problem, its, known.errors, known.row_of) if its else None
            beside = Assessment(other, its, its_risk)
    risk = replay(problem, plan, known.errors, known.row_of)
    return PlanRisk(summary, problem, plan, risk, tuple(_unknown(problem, plan, known)), beside)


def _unknown(problem: Problem, plan: Plan, known: Past) -> Iterator[Unknown]:
    cut = plan.cut_visits
    found = {
        (problem.site_row[stop.id], row, figure)
        for route in plan.routes
        for stop in route.stops
        if (row := known.row_of.get(stop.key)) is not None
        for figure, name in enumerate(FIGURES)
        if figure or stop.visit not in cut
        for kg, units in [(getattr(stop, f"{name}_kg"), getattr(stop, f"{name}_units"))]
        if (not known.errors.known[figure, row] if kg else any(units.values()))
    }
    for _, row, figure in sorted(found):
        site, product = known.goods[row]
        yield Unknown(site, FIGURES[figure], known.sources[figure][row], product)


# A plan's edits share its problem, and so its errors.
@cached(
    LRUCache(CACHE_BYTES, getsizeof=lambda found: found.errors.kg.nbytes + 1_000_000),
    key=lambda db, plan, problem, stamps: (plan.draft_state.origin_id or plan.id, stamps),
    condition=threading.Condition(),
)
def _past(db: Connection, plan: PlanSummary, problem: Problem, stamps: object) -> Past:
    return load_past(db, plan, problem)
