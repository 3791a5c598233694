"""What if: saved scenarios, each with its changes and the copy of the day that it began from."""

import datetime as dt
import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from hubroute.analysis.effect import ScenarioEffect
from hubroute.analysis.truck_choice import idle_notes
from hubroute.analysis.what_if import what_if
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import rank
from hubroute.domain.scenario import Scenario, apply_changes
from hubroute.formats.problem import MATRICES, check_splits
from hubroute.formats.scenario import changes_from_json
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.core.errors import NotFound
from hubroute.server.core.paging import Page
from hubroute.server.insights.service import analyses
from hubroute.server.insights.service.analyses import Analysis, SolveOptions
from hubroute.server.insights.service.analysis_job import Outcome, Task
from hubroute.server.insights.service.day_questions import outage_of, outage_to_json
from hubroute.server.insights.service.estimates import ON_ESTIMATES
from hubroute.server.insights.store import analyses as stored
from hubroute.server.networks.service.networks import problem_text
from hubroute.server.networks.service.roads import with_roads
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.plans import newest_and_published

LONGEST_NAME = 100
MOST_RECALLED = 100  # of a day's analyses, in looking for one to start from


class BaseDay(NamedTuple):
    problem: Problem
    outage: Outage

    @property
    def fingerprint(self) -> str:
        text = problem_text(self.problem) + json.dumps(outage_to_json(self.outage), sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()[:32]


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
    def on_estimates(self) -> bool:
        """Though its network is on roads."""
        return self.day_fingerprint.endswith(ON_ESTIMATES)

    def began_from(self, fingerprint: str) -> bool:
        return self.day_fingerprint.removesuffix(ON_ESTIMATES) == fingerprint

    @property
    def words(self) -> list[str]:
        return list(self._latest["words"])

    @property
    def notes(self) -> list[str]:
        return list(self._latest["notes"])

    @property
    def effect(self) -> ScenarioEffect | None:
        if not (made := self.analysis.plans):
            return None
        found = self.analysis.findings
        return ScenarioEffect(made["base"], made["scenario"], found["proof"], found["stopped"])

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
    solve_options: SolveOptions,
    *,
    same_day_as: str | None = None,
) -> SavedScenario:
    """Save and queue it. `changes` is JSON. It starts from the day as it is, or another's copy."""
    require(caller, Action.PLAN, network_id)
    name = checked_name(name)
    typed = changes_from_json(changes)
    base: DayInputs | Analysis
    with context.database.reading() as db:
        if same_day_as is None:
            base = load_day(db, network_id, date)
            day = BaseDay(base.problem, base.outage)
        else:
            base = analyses.find_analysis(db, network_id, same_day_as, "scenario")
            day = BaseDay(analyses.stored_problem(db, base), outage_of(base))
    if base.date != date:
        message = f"same_day_as is a scenario for {base.date}, not for {date}."
        raise InputError(Fault(message, field="same_day_as"))
    scenario = apply_changes(day.problem, typed, day.outage)
    check_splits(scenario.changed.whole)
    # A copy of the day may have been given road distances since its fingerprint was taken.
    fingerprint = base.question["day"] if isinstance(base, Analysis) else day.fingerprint
    question = {"changes": changes, "day": fingerprint, **outage_to_json(day.outage)}
    question |= _said(scenario)
    which = (context, caller, network_id, date)
    return SavedScenario(
        analyses.request_analysis(
            *which,
            "scenario",
            solve_options,
            most_solves=2,
            question=question,
            name=name,
            base=base,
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
    """For a form or a link, which can outlive the scenario that it names."""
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


def day_now(context: Context, caller: Caller, network_id: str, date: dt.date) -> BaseDay:
    """What a new scenario would begin from."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
        return BaseDay(day.problem, day.outage)


def day_of(context: Context, caller: Caller, analysis: Analysis) -> BaseDay:
    return BaseDay(analyses.analysis_problem(context, caller, analysis), outage_of(analysis))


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
    changes = changes_from_json(task.analysis.question["changes"])
    scenario = _on_roads(task, apply_changes(task.problem, changes, outage_of(task.analysis)))
    try:
        known = list(_known_plans(task))
    except DatabaseUnavailable:  # they only give the search a head start
        known = []
    made = what_if(
        scenario, **task.solve_options._asdict(), known=known, follow=task.step, stop=task.stop
    )
    idle = idle_notes(scenario.changed.problem, made.scenario, scenario.truck_origins)
    return Outcome(
        {"base": made.base, "scenario": made.scenario},
        {"scenario": scenario.changed.whole},
        {"proof": made.proof, "stopped": task.stop.is_set(), **_said(scenario, *idle)},
    )


def _said(scenario: Scenario, *found: str) -> dict[str, Any]:
    return {"words": scenario.words, "notes": found + scenario.notes + scenario.estimates}


def _on_roads(task: Task, scenario: Scenario) -> Scenario:
    """New hubs get their legs from where the rest came from, or the scenario fails."""
    base, changed = scenario.base.whole, scenario.changed.whole
    places = {(hub.id, hub.lat, hub.lon) for hub in base.hubs}
    new = np.array([(hub.id, hub.lat, hub.lon) not in places for hub in changed.hubs])
    if base.roads is None or not new.any():
        return scenario
    bare = replace(changed, distances_km=None, durations_min=None, roads=None)
    bare = replace(bare, settings=replace(bare.settings, distances="osrm"))
    following = task.step("Fetching the new hub's road distances", 0, 1, 0)
    real = with_roads(task.context, task.analysis.network_id, bare, following, task.stop)
    new = np.pad(new, (0, len(changed.retailers)))
    # The other legs stay the base's own, even if the map has changed since.
    legs = {
        name: np.where(new[:, None] | new, getattr(real, name), getattr(changed, name))
        for name in MATRICES
    }
    assert real.roads is not None
    roads = replace(real.roads, fetched_at=min(real.roads.fetched_at, base.roads.fetched_at))
    changed = replace(changed, roads=roads, estimated_sites=base.estimated_sites, **legs)
    return replace(scenario, changed=Available(changed, scenario.changed.outage))


def _known_plans(task: Task) -> Iterator[Plan]:
    """So that this base is no worse than what the day's other pages show. The likeliest is last."""
    own, rule = task.analysis, task.problem.settings.network
    with task.context.database.reading() as db:
        compared, scenarios = (
            stored.newest(db, own.network_id, kind, own.date, None, MOST_RECALLED)
            for kind in ("compare", "scenario")
        )
        if comparison := next((other for other in compared if rule in other.plans), None):
            yield analyses.stored_plan(db, comparison, rule)[1]
        yield from newest_and_published(db, own.network_id, own.date)
        earlier = [
            other
            for other in scenarios
            if other.plans and other.question["day"] == own.question["day"]
        ]
        if earlier:
            best = min(earlier, key=lambda other: rank(other.plans["base"]))
            yield analyses.stored_plan(db, best, "base")[1]
