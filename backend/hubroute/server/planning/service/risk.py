"""The chance that a plan's routes overload or its hubs run short, and what its margin costs."""

import datetime as dt
import threading
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem, Retailer
from hubroute.forecasting import predict
from hubroute.forecasting.arrays import Flags, Floats
from hubroute.forecasting.replay import FEWEST_DAYS, Errors, Risk, past_errors, replay
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service import past
from hubroute.server.demand.service.past import FIGURES
from hubroute.server.planning.service.margins import plan_without_margin
from hubroute.server.planning.service.plans import PlanSummary, finished_plan
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import problems

__all__ = ["FEWEST_DAYS", "REPLAY_DAYS", "Assessment", "PlanRisk", "Unknown", "plan_risk"]

REPLAY_DAYS = 182
CACHE_BYTES = 128_000_000  # the errors of 10,000 sites are 29 MB

Source = Literal["forecast", "prediction", "standing"]


class Unknown(NamedTuple):
    """A figure on a route that has too few past errors, and is replayed as planned."""

    site: str
    figure: str
    source: Source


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


class _Past(NamedTuple):
    errors: Errors
    sources: list[list[Source]]  # by figure and retailer


def plan_risk(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanRisk:
    """From the history before the plan's day, as it is stored now."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        summary, plan = finished_plan(db, network_id, plan_id)
        problem = load_problem(db, summary.problem_id)
        stamps = past.stamps(db, network_id)
        errors, sources = _past(db, summary, problem, stamps)
        beside, draft_state = None, summary.draft_state
        if draft_state.margin_percent and (
            other := plan_without_margin(
                db, network_id, summary.date, problem, draft_state, summary.problem_id
            )
        ):
            its = finished_plan(db, network_id, other.id)[1] if other.state == "done" else None
            beside = Assessment(other, its, replay(problem, its, errors) if its else None)
    served = {stop.id for route in plan.routes for stop in route.stops}
    unknown = tuple(
        Unknown(shop.id, name, sources[figure][at])
        for at, shop in enumerate(problem.retailers)
        for figure, name in enumerate(FIGURES)
        if shop.id in served and getattr(shop, f"{name}_kg") and not errors.known[figure, at]
    )
    return PlanRisk(summary, problem, plan, replay(problem, plan, errors), unknown, beside)


# A plan's edits share its problem, and so its errors.
@cached(
    LRUCache(CACHE_BYTES, getsizeof=lambda found: found.errors.kg.nbytes + 1_000_000),
    key=lambda db, plan, problem, stamps: (plan.draft_state.origin_id or plan.id, stamps),
    condition=threading.Condition(),
)
def _past(db: Connection, plan: PlanSummary, problem: Problem, stamps: object) -> _Past:
    sites, planned = [shop.id for shop in problem.retailers], _figures_kg(problem)
    if plan.date.year not in YEARS:
        nothing = np.empty((*planned.shape, 0))
        sources = _sources(db, plan, problem, np.zeros(planned.shape, bool))
        return _Past(past_errors(planned, nothing, nothing), sources)
    taken, closed = past.taken_before(db, plan.network_id, sites, plan.date)
    recorded = np.asarray(~np.isnan(taken[:, :, -REPLAY_DAYS:]).all(axis=2))
    sources = _sources(db, plan, problem, recorded)
    source = np.array(sources, dtype=str).reshape(planned.shape)

    expected = np.repeat(planned[..., None], REPLAY_DAYS, axis=2)  # as a standing figure would be
    for figure, predicted in enumerate((source == "prediction") & recorded):
        if predicted.any():
            past_kg = predict(taken[figure], closed, 1).past_kg
            expected[figure, predicted] = past_kg[predicted, -REPLAY_DAYS:]
    if (sent := (source == "forecast") & recorded).any():
        since = plan.date - dt.timedelta(REPLAY_DAYS)
        expected[sent] = past.forecast_kg(db, plan.network_id, sites, since, REPLAY_DAYS)[sent]
    return _Past(past_errors(planned, expected, taken[:, :, -REPLAY_DAYS:]), sources)


def _figures_kg(problem: Problem) -> Floats:
    shops = problem.retailers
    return np.array([[getattr(shop, f"{name}_kg") for shop in shops] for name in FIGURES], float)


def _sources(
    db: Connection, plan: PlanSummary, problem: Problem, recorded: Flags
) -> list[list[Source]]:
    """Where each figure came from when the plan was asked for, whatever has been sent since."""
    posted = past.posted_in(db, plan.network_id, plan.date, plan.forecast_batches)
    warned = {(w["code"], w["site"]) for w in problems.problem_warnings(db, plan.problem_id)}

    def source(shop: Retailer, name: str, has_history: bool) -> Source:
        if (shop.id, name, getattr(shop, f"{name}_kg")) in posted:
            return "forecast"
        if ("standing_figure", shop.id) not in warned:
            return "prediction"
        # A site with both warnings has one figure of each kind.
        return (
            "prediction" if has_history and ("predicted_figure", shop.id) in warned else "standing"
        )

    return [
        [source(shop, name, has) for shop, has in zip(problem.retailers, flags, strict=True)]
        for name, flags in zip(FIGURES, recorded, strict=True)
    ]
