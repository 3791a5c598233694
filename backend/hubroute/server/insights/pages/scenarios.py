"""What if: a day's saved scenarios beside their base, and the form that makes one."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fastapi import Request, Response

from hubroute.analysis import service_text
from hubroute.domain.errors import InputError
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import rank
from hubroute.domain.scenario import outage_notes
from hubroute.exports import labels
from hubroute.formats.scenario import MOST_CHANGES
from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import NotFound
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.insights.pages import scenario_form
from hubroute.server.insights.pages.analyses import frame
from hubroute.server.insights.pages.scenario_inputs import Texts
from hubroute.server.insights.service import analyses, scenarios
from hubroute.server.insights.service.analyses import Headline, SolveOptions
from hubroute.server.insights.service.scenarios import SavedScenario
from hubroute.server.planning.service import plan_requests

router = page_router("/networks/{network_id}/days/{date}/insights/what-if")

MOST_LISTED = 100
MOST_CHARTED = 12


@dataclass(frozen=True, slots=True)
class Group:
    """Scenarios that began from the same figures, newest first."""

    members: list[SavedScenario]
    current: bool  # the day still has those figures

    @property
    def bases(self) -> list[Headline]:
        """Each scenario's own, the best first."""
        found = [each.analysis.plans["base"] for each in self.members if each.effect]
        return sorted(found, key=rank)


@router.get("")
def what_if(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    show: str | None = None,
    plan: str = "scenario",
    after: str | None = None,
) -> Response:
    values, which = frame(visitor, network_id, date), (visitor.context, visitor.caller, network_id)
    page = scenarios.list_scenarios(*which, date, after=after, limit=MOST_LISTED)
    listed = list(page.items)
    shown = scenarios.find_scenario(*which, show or "", date)
    gone = bool(show and not shown)
    if shown:  # it may be on another page, or have ended since the list was read
        listed = [shown if each.analysis.id == show else each for each in listed]
        listed += [] if shown in listed else [shown]
    shown = shown or next(iter(listed), None)
    day = scenarios.day_now(*which, date)
    now = day.fingerprint if listed else ""
    by_day: dict[str, list[SavedScenario]] = {}
    for each in listed:
        by_day.setdefault(each.day_fingerprint, []).append(each)
    groups = [Group(members, members[0].began_from(now)) for members in by_day.values()]
    label = "base" if plan == "base" else "scenario"
    if shown and shown.effect:
        problem, made = analyses.open_plan(*which, shown.analysis.id, label)
        values |= {"problem": problem, "plan": made, "named_by": problem}
    if shown and not (shown.effect and label == "scenario"):
        values["named_by"] = _changed_day(visitor, shown)
    group = next((group for group in groups if shown in group.members), None)
    return render(
        request,
        "insights/what_if.html",
        **values,
        groups=groups,
        older=page.next,
        shown=shown,
        gone=gone,
        stale=bool(group and not group.current),
        label=label,
        charts=_charts(group.members if group else ()),
        offered=scenario_form.offered(day.problem),
        service_text=service_text,
    )


@router.get("/new")
def new_scenario(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    copy: str | None = None,
    add: str | None = None,
) -> Response:
    require(visitor.caller, Action.PLAN, network_id)
    fields, typed = {"intent": f"add:{add}"}, []
    if copy:
        saved = scenarios.find_scenario(visitor.context, visitor.caller, network_id, copy, date)
        if saved is None:
            raise NotFound("This day has no such scenario to copy. It may have been deleted.")
        name = f"{saved.analysis.name}"[: scenarios.LONGEST_NAME - len(", changed")] + ", changed"
        limit = f"{saved.analysis.options['time_limit_s']:g}"
        fields |= {"copy": copy, "name": name, "time_limit": limit}
        typed = list(map(scenario_form.texts_of, saved.changes))
    return _form(request, visitor, network_id, date, fields, typed)


@router.post("/new")
def post_scenario(
    request: Request, visitor: Writer, network_id: str, date: dt.date, fields: Fields
) -> Response:
    """`intent` is run, add:OP or remove:ROW. With none, the form is only described anew."""
    require(visitor.caller, Action.PLAN, network_id)
    return _form(request, visitor, network_id, date, fields, scenario_form.typed_changes(fields))


def _form(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    fields: dict[str, str],
    typed: list[Texts],
) -> Response:
    context, caller = visitor.context, visitor.caller
    which = (context, caller, network_id)
    day = scenarios.day_now(*which, date)
    source = scenarios.find_scenario(*which, fields.get("copy", ""), date)
    stale = bool(source and not source.began_from(day.fingerprint))
    same_day_as = None
    if source and stale and "fresh" not in fields:
        day, same_day_as = scenarios.day_of(context, caller, source.analysis), source.analysis.id
    problem = day.problem

    intent, _, what = fields.get("intent", "").partition(":")
    if intent == "add" and what in scenario_form.TITLES and len(typed) < MOST_CHANGES:
        typed.append(scenario_form.new_change(what, problem, typed))
    elif intent == "remove":
        typed = [texts for number, texts in enumerate(typed) if str(number) != what]
    rows = scenario_form.read_rows(problem, typed, day.outage)

    errors: dict[str, str] = {}
    if intent == "run" and not any(row.errors for row in rows):
        try:
            asked = (fields.get("name", ""), [row.change for row in rows], _solve_options(fields))
            saved = scenarios.request_scenario(*which, date, *asked, same_day_as=same_day_as)
        except InputError as error:
            errors = {fault.field or "": _plain(fault.message, problem) for fault in error.faults}
        else:
            return redirect(links.analysis_page(saved.analysis))
    values: dict[str, Any] = {"rows": rows, "errors": errors, "refused": intent == "run"}
    return render(
        request,
        "insights/scenario_form.html",
        422 if intent == "run" else 200,
        **frame(visitor, network_id, date),
        **values,
        fields=fields,
        source=source,
        stale=stale,
        problem=problem,
        out=[labels.plain(note, problem) for note in outage_notes(day.outage)],
        titles=scenario_form.TITLES,
        offered=scenario_form.offered(problem),
        room=len(rows) < MOST_CHANGES,
        default_time_limit_s=plan_requests.DEFAULT_TIME_LIMIT_S,
        longest_time_limit_s=plan_requests.LONGEST_TIME_LIMIT_S,
    )


def _changed_day(visitor: Visitor, saved: SavedScenario) -> Problem:
    """The day whose trucks and hubs a scenario's words speak of."""
    who, analysis = (visitor.context, visitor.caller), saved.analysis
    if saved.effect:
        return analyses.open_plan(*who, analysis.network_id, analysis.id, "scenario")[0]
    return analyses.analysis_problem(*who, analysis)


def _plain(message: str, problem: Problem) -> str:
    return labels.plain(re.sub("^time_limit", "The time for each plan", message), problem)


def _solve_options(fields: dict[str, str]) -> SolveOptions:
    try:
        return SolveOptions(
            time_limit_s=float(fields.get("time_limit") or plan_requests.DEFAULT_TIME_LIMIT_S)
        )
    except ValueError:
        return SolveOptions(time_limit_s=0)  # which is refused, with the range that is allowed


def _charts(members: Sequence[SavedScenario]) -> tuple[str, ...]:
    """A wide one and a narrow one, or none."""
    done = [(each.analysis.name or "", effect) for each in members if (effect := each.effect)]
    if not done:
        return ()
    from hubroute.exports.scenario_chart import Bar, scenario_chart

    bars = tuple(
        Bar(name, e.base.totals, e.scenario.totals, e.leaves_more_unserved)
        for name, e in done[:MOST_CHARTED]
    )
    currency = done[0][1].base.currency
    return tuple(scenario_chart(bars, currency, narrow=narrow) for narrow in (False, True))
