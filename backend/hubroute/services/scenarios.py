"""What if: saved scenarios, each with its changes and the copy of the day that it began from."""

import datetime as dt
import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hubroute.analysis.effect import Effect
from hubroute.analysis.what_if import what_if
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.scenario import Scenario, apply_changes
from hubroute.formats.problem import MATRICES, check_splits
from hubroute.formats.scenario import changes_from_json
from hubroute.roads.osrm import RoadsUnavailable
from hubroute.services import analyses
from hubroute.services.access import Action, Caller, require
from hubroute.services.analyses import Analysis, Effort
from hubroute.services.analysis_job import Outcome, Task
from hubroute.services.context import Context
from hubroute.services.days import DayInputs, load_day
from hubroute.services.errors import NotFound
from hubroute.services.networks import problem_text
from hubroute.services.paging import Page
from hubroute.services.plans import finished_plan
from hubroute.services.roads import with_roads
from hubroute.store import analyses as stored
from hubroute.store import drafts, plans
from hubroute.store.database import DatabaseUnavailable

LONGEST_NAME = 100
_OUT = "Trucks and hubs that are out for this day count as working, in the base too."


@dataclass(frozen=True, slots=True)
class SavedScenario:
    analysis: Analysis

    @property
    def changes(self) -> list[dict[str, Any]]:
        return list(self.analysis.question["changes"])

    @property
    def day_fingerprint(self) -> str:
        """Equal for scenarios that began from the same figures."""
        return str(self.analysis.question["day"])

    @property
    def words(self) -> list[str]:
        return list(self._latest["words"])

    @property
    def notes(self) -> list[str]:
        return [*self._latest["notes"], *([_OUT] if self.analysis.question["outage"] else [])]

    @property
    def effect(self) -> Effect | None:
        if not (made := self.analysis.plans):
            return None
        return Effect(made["base"], made["scenario"], self.analysis.findings["stopped"])

    @property
    def _latest(self) -> dict[str, Any]:
        """Road distances come only when the job runs, and may change which hub is nearest."""
        return self.analysis.findings or self.analysis.question


def request_scenario(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    name: str,
    changes: object,
    effort: Effort,
    *,
    same_day_as: str | None = None,
) -> SavedScenario:
    """Save and queue it. `changes` is JSON. It starts from the day as it is, or another's copy."""
    require(caller, Action.PLAN, network_id)
    name = checked_name(name)
    typed = changes_from_json(changes)
    base: DayInputs | Analysis
    with context.database.reading() as db:
        outage = bool(drafts.day_outage(db, network_id, date))
        if same_day_as is None:
            base = load_day(db, network_id, date)
        else:
            base = analyses.find_analysis(db, network_id, same_day_as, "scenario")
    if base.date != date:
        message = f"same_day_as is a scenario for {base.date}, not for {date}."
        raise InputError(Fault(message, field="same_day_as"))
    if isinstance(base, Analysis):
        problem, day = analyses.analysis_problem(context, caller, base), base.question["day"]
    else:
        problem, day = base.problem, fingerprint(base.problem)
    scenario = apply_changes(problem, typed)
    check_splits(scenario.problem)
    said = {"words": scenario.words, "notes": scenario.notes + scenario.estimates}
    question = {"changes": changes, "day": day, "outage": outage} | said
    which = (context, caller, network_id, date)
    return SavedScenario(
        analyses.request_analysis(
            *which, "scenario", effort, most_solves=2, question=question, name=name, base=base
        )
    )


def get_scenario(
    context: Context, caller: Caller, network_id: str, scenario_id: str
) -> SavedScenario:
    return SavedScenario(
        analyses.get_analysis(context, caller, network_id, scenario_id, "scenario")
    )


def find_scenario(
    context: Context, caller: Caller, network_id: str, scenario_id: str, date: dt.date
) -> SavedScenario | None:
    """For a form that outlives the scenario that it was copied from."""
    try:
        saved = scenario_id.isalnum() and get_scenario(context, caller, network_id, scenario_id)
    except NotFound:
        return None
    return saved if saved and saved.analysis.date == date else None


def list_scenarios(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None,
    *,
    after: str | None = None,
    limit: int = 100,
) -> Page[SavedScenario]:
    """Newest first."""
    which = (context, caller, network_id)
    page = analyses.list_analyses(*which, "scenario", date, after=after, limit=limit)
    return Page(tuple(map(SavedScenario, page.items)), page.next)


def fingerprint(day: Problem) -> str:
    return hashlib.sha256(problem_text(day).encode()).hexdigest()[:32]


def checked_name(name: str) -> str:
    name = " ".join(name.split())
    unprintable = any(
        ord(c) < 32 or 0x7F <= ord(c) < 0xA0 or 0xD800 <= ord(c) < 0xE000 for c in name
    )
    if not 0 < len(name) <= LONGEST_NAME or unprintable:
        message = f"The name must have 1 to {LONGEST_NAME} printable characters."
        raise InputError(Fault(message, field="name"))
    return name


def run_scenario(task: Task) -> Outcome:
    scenario = apply_changes(task.problem, changes_from_json(task.analysis.question["changes"]))
    scenario = _on_roads(task, scenario)
    try:
        known = list(_known_plans(task))
    except DatabaseUnavailable:  # they only give the search a head start
        known = []
    base, changed = what_if(
        scenario, **task.effort._asdict(), known=known, follow=task.step, stop=task.stop
    )
    notes = scenario.notes + scenario.estimates
    findings = {"words": scenario.words, "notes": notes, "stopped": task.stop.is_set()}
    return Outcome({"base": base, "scenario": changed}, {"scenario": scenario.problem}, findings)


def _on_roads(task: Task, scenario: Scenario) -> Scenario:
    """New hubs get their legs from where the rest came from. Failing that, the estimates stand."""
    base, changed = scenario.base, scenario.problem
    places = {(hub.id, hub.lat, hub.lon) for hub in base.hubs}
    new = np.array([(hub.id, hub.lat, hub.lon) not in places for hub in changed.hubs])
    if base.roads is None or not new.any():
        return scenario
    bare = replace(changed, distances_km=None, durations_min=None, roads=None)
    following = task.step("Fetching the new hub's road distances", 0, 1, 0)
    try:
        real = with_roads(task.context, task.analysis.network_id, bare, following, task.stop)
    except RoadsUnavailable:
        return scenario
    new = np.pad(new, (0, len(changed.retailers)))
    # The other legs stay the base's own, even if the map has changed since.
    legs = {
        name: np.where(new[:, None] | new, getattr(real, name), getattr(changed, name))
        for name in MATRICES
    }
    changed = replace(real, distances_km=legs["distances_km"], durations_min=legs["durations_min"])
    return replace(scenario, problem=changed, estimates=())


def _known_plans(task: Task) -> Iterator[Plan]:
    """The published plan, and the best base so far, so that this base is no worse than either."""
    own = task.analysis
    with task.context.database.reading() as db:
        if published := plans.published_id(db, own.network_id, own.date):
            yield finished_plan(db, own.network_id, published)[1]
        earlier = [
            (other.plans["base"].totals, other)
            for other in stored.newest(db, own.network_id, "scenario", own.date, None, 100)
            if other.plans and other.question["day"] == own.question["day"]
        ]
        if earlier:
            _, best = min(earlier, key=lambda pair: (pair[0].unserved_kg, pair[0].total_cost))
            yield analyses.stored_plan(db, best, "base")[1]
