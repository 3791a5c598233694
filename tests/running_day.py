"""A day that is published, reported on and planned from now, with no server."""

import json
from dataclasses import replace

from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.running.account import account_of
from hubroute.domain.running.contradictions import contradictions
from hubroute.domain.running.events import Matcher, Solved, in_force
from hubroute.domain.running.progress import progress_of
from hubroute.domain.running.so_far import from_now, outage_from_now
from hubroute.formats.events import report_from_json
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.formats.schema import clock_minutes
from hubroute.formats.underway import underway_from_json, underway_to_json
from hubroute.solvers.replan.from_now import plan_from_now
from hubroute.solvers.solve import solve


class RunningDay:
    """`document` may be changed between plans. Each plan is published as it is made."""

    def __init__(self, document, *tours, iterations=2000):
        self.document, self.events, self.plans = document, [], {}
        problem = problem_from_json(document)
        if tours:
            plan, violations = evaluate(problem, tours)
            assert violations == ()
        else:
            plan = solve(problem, method="sa", iterations=iterations)
        self.publish(problem, plan)

    def publish(self, problem, plan):
        self.plan = json.loads(json.dumps(plan_to_json(plan)))
        self.published = Solved(str(len(self.plans)), problem, plan_from_json(self.plan))
        self.plans[self.published.id] = self.published
        return self.plan

    def post(self, *sent):
        """Each is JSON, or words such as "1 served A 08:10". Returns what they contradict."""
        matcher = Matcher(self.published)
        new = [
            matcher.event(report_from_json(event(it) if isinstance(it, str) else it)) for it in sent
        ]
        found = list(contradictions(in_force([*self.events, *new]), new, self.plans.get))
        self.events += [] if found else new
        return [rival.report.text for _, rival in found]

    @property
    def account(self):
        return account_of(self.events, self.published, self.plans.get)

    def progress(self, now=None):
        return progress_of(self.published, self.account, now and clock_minutes(now))

    def problem_from(self, now, **options):
        day = problem_from_json(self.document)
        problem = from_now(day, self.published, self.account, clock_minutes(now), **options)
        stored = json.dumps(underway_to_json(problem.underway), allow_nan=False)
        underway = underway_from_json(json.loads(stored))
        assert underway == problem.underway
        return replace(problem, underway=underway)

    def plan_from(self, now, *, outage=None, out_before=None, locked=frozenset(), **options):
        problem = self.problem_from(now, hubs_out=outage.hubs if outage else (), **options)
        outage = outage and outage_from_now(problem, outage, out_before or Outage())
        return self.publish(
            problem, plan_from_now(problem, self.published.plan, outage=outage, locked=locked)
        )


def event(words, **more):
    route, kind, *site, time = words.split()
    return {
        "kind": kind,
        "time": time,
        "route": route,
        **({"site": site[0]} if site else {}),
        **more,
    }
