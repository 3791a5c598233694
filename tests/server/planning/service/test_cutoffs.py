import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from hubroute.domain.cutoff import Schedule
from hubroute.domain.errors import InputError
from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import attach_context
from hubroute.server.core.service import audit, job_queue
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import cutoffs, plan_requests, plans, publishing
from hubroute.workers.runner import Runner
from tests.servers import wait_for

pytestmark = pytest.mark.both_databases

AT_FOUR = cutoffs.Cutoff(True, Schedule(16 * 60), "sa", 0.1, publish=True)
SATURDAY = dt.date(2027, 1, 16)


@pytest.fixture
def clock(monkeypatch):
    """Set in Bangkok's time, as the network is."""

    def set_to(text):
        moment = dt.datetime.fromisoformat(f"2027-01-{text}+07:00").astimezone(dt.UTC)
        monkeypatch.setattr(cutoffs, "now", lambda: moment)

    return set_to


@pytest.fixture(autouse=True)
def north(context, network_document, clock):
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    clock("15 09:00")
    change(context)


def change(context, **fields):
    return cutoffs.set_cutoff(context, OPERATOR, "north", replace(AT_FOUR, **fields))


def made(context):
    return plans.list_plans(context, OPERATOR, "north").items


def runs(context):
    return cutoffs.get_cutoff(context, OPERATOR, "north").runs


def work(context):
    while claim := job_queue.claim_next(context):
        run_job(context, claim)


def sweep_together(settings, count=6):
    """Each has connections and locks of its own, as a process has."""
    start = threading.Barrier(count)

    def sweep(_):
        with closing((context := attach_context(settings)).database):
            start.wait()
            cutoffs.sweep(context)

    with ThreadPoolExecutor(count) as pool:
        list(pool.map(sweep, range(count)))


def test_many_sweepers_make_and_publish_one_plan(context, settings, clock, caplog):
    clock("15 15:59")
    cutoffs.sweep(context)
    assert not made(context)
    clock("15 16:00")
    sweep_together(settings)
    work(context)
    sweep_together(settings)
    [plan], [run] = made(context), runs(context)
    assert (plan.date, plan.published, plan.options["method"]) == (SATURDAY, True, "sa")
    assert (run.outcome, run.plan_id) == ("published", plan.id)
    log = audit.read_log(context, OPERATOR, containing="cut-off").items
    assert [entry.message.split()[0] for entry in log] == ["Published", "Asked", "Set"]
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


def test_it_leaves_a_plan_that_somebody_published_meanwhile(context, clock):
    own = plan_requests.request_plan(
        context, OPERATOR, "north", SATURDAY, method="sa", time_limit_s=0.1
    )
    clock("15 16:00")
    cutoffs.sweep(context)
    work(context)
    publishing.publish_plan(context, OPERATOR, "north", own.id)
    cutoffs.sweep(context)
    assert [plan.id for plan in made(context) if plan.published] == [own.id]
    assert runs(context)[0].outcome == "planned"


def test_it_publishes_nothing_unless_told_to(context, clock):
    clock("15 16:00")
    change(context, publish=False)  # the schedule is the same, so this cut-off is still due
    cutoffs.sweep(context)
    work(context)
    cutoffs.sweep(context)
    assert [(plan.state, plan.published) for plan in made(context)] == [("done", False)]


def test_after_an_outage_only_a_day_still_to_come_is_planned(context, settings, clock):
    clock("17 22:00")
    assert cutoffs.get_cutoff(context, OPERATOR, "north").overdue
    sweep_together(settings)
    cutoffs.sweep(context)
    assert [plan.date.day for plan in made(context)] == [18]
    assert [run.outcome for run in runs(context)] == ["planning", "missed", "missed"]


def test_time_spent_off_is_not_caught_up(context, clock):
    change(context, enabled=False)
    clock("15 17:00")
    cutoffs.sweep(context)
    assert change(context).upcoming[0].date.day == 17
    cutoffs.sweep(context)
    assert not runs(context)


def test_a_fault_halfway_leaves_the_cut_off_to_run_again(context, clock, monkeypatch):
    clock("15 16:00")
    with monkeypatch.context() as broken:
        broken.setattr(cutoffs.stored, "add_run", lambda *_: 1 / 0)
        cutoffs.sweep(context)
    assert not made(context)
    cutoffs.sweep(context)
    assert len(made(context)) == 1


def test_a_refusal_and_a_cancelled_plan_are_the_last_results(context, clock, monkeypatch):
    def refuse(problem):
        raise InputError("Too many visits.")

    clock("15 16:00")
    with monkeypatch.context() as refusing:
        refusing.setattr(plan_requests, "check_splits", refuse)
        cutoffs.sweep(context)
    clock("16 16:00")
    cutoffs.sweep(context)
    plans.cancel_plan(context, OPERATOR, "north", made(context)[0].id)
    cutoffs.sweep(context)
    results = [(run.outcome, run.message) for run in runs(context)]
    assert results == [("cancelled", None), ("failed", "Too many visits.")]


def test_a_runner_looks_at_the_clock_by_itself(context, clock):
    clock("15 16:00")
    runner = Runner(context)
    runner.start()
    try:
        assert wait_for(lambda: made(context), "the cut-off's plan")[0].date == SATURDAY
    finally:
        runner.close()
