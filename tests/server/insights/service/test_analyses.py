"""What all analyses share, shown with a kind of the test's own."""

import datetime as dt
from dataclasses import replace

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.problem import problem_from_json
from hubroute.server.core import limits
from hubroute.server.core import tables as core_tables
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.database import Database
from hubroute.server.core.errors import Conflict, NotFound, TooMany
from hubroute.server.core.service import audit, job_queue
from hubroute.server.core.store.backup import copy_database
from hubroute.server.insights.service import analyses
from hubroute.server.insights.service.analyses import SolveOptions
from hubroute.server.insights.service.analysis_job import Outcome
from hubroute.server.insights.service.jobs import analysis_kind
from hubroute.server.jobs import KINDS, run_job
from hubroute.server.networks.service import networks
from hubroute.server.planning import tables as planning_tables
from hubroute.server.planning.service import plan_requests, plans
from hubroute.solvers.solve import solve

DAY = dt.date(2027, 1, 15)


def at_each_rate(task):
    days = {
        str(rate): replace(task.problem, settings=replace(task.problem.settings, cost_per_km=rate))
        for rate in task.analysis.question["rates"]
    }
    made = {
        label: solve(day, iterations=20, on_progress=task.step(f"At {label}", done, len(days)))
        for done, (label, day) in enumerate(days.items())
    }
    return Outcome(made, days, {"count": len(made)})


@pytest.fixture
def north(context, network_document, monkeypatch):
    monkeypatch.setitem(KINDS, "frontier", analysis_kind(at_each_rate))
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    return (context, OPERATOR, "north")


def ask(north, *rates):
    more = {"most_solves": 7, "question": {"rates": rates}}
    return analyses.request_analysis(*north, DAY, "frontier", SolveOptions(time_limit_s=3), **more)


@pytest.mark.both_databases
def test_a_job_yields_labelled_plans_that_are_apart_from_the_days(context, north):
    asked = ask(north, 3, 1, 2)
    with pytest.raises(Conflict, match="frontier is queued"):
        analyses.open_plan(*north, asked.id, "1")
    claim = job_queue.claim_next(context)
    assert job_queue.expected_s(context, claim) == 21  # the runner's deadline counts every solve
    run_job(context, claim)

    done = analyses.get_analysis(*north, asked.id)
    assert (done.state, list(done.plans), done.findings) == ("done", ["3", "1", "2"], {"count": 3})
    assert (done.progress.step, done.progress.fraction) == ("At 2", 1)
    problem, plan = analyses.open_plan(*north, asked.id, "3")
    assert problem.settings.cost_per_km == 3
    assert plan.totals.transport_cost == pytest.approx(done.plans["3"].totals.transport_cost, 1e-4)
    assert "standing_figure" in {warning.code for warning in plan.warnings}
    assert plans.list_plans(*north).items == ()
    with pytest.raises(NotFound, match="Its plans are 3, 1, 2"):
        analyses.open_plan(*north, asked.id, "4")


@pytest.mark.both_databases
def test_a_backup_holds_an_analysis_and_its_plans(context, north, new_database):
    asked = ask(north, 1)
    run_job(context, job_queue.claim_next(context))
    copy = replace(context, database=Database(new_database("sqlite")))
    copy_database(context.database, copy.database)
    for read in (analyses.get_analysis, lambda *which: analyses.open_plan(*which, "1")[1]):
        assert read(copy, OPERATOR, "north", asked.id) == read(*north, asked.id)
    copy.database.close()


@pytest.mark.both_databases
def test_deleting_one_that_runs_takes_its_claim_and_is_logged(context, north):
    asked = ask(north, 1)
    claim = job_queue.claim_next(context)
    analyses.delete_analysis(*north, asked.id)
    run_job(context, claim)
    job_queue.release(context, claim)
    assert (analyses.list_analyses(*north).items, job_queue.any_queued(context)) == ((), False)
    assert [entry.message for entry in audit.read_log(context, OPERATOR).items[:2]] == [
        f"{verb} frontier {asked.id}, for 2027-01-15." for verb in ("Deleted", "Asked for")
    ]


@pytest.mark.both_databases
def test_a_job_deleted_as_it_ran_goes_once_its_worker_must_have(context, north, monkeypatch):
    def rows():
        with context.database.reading() as db:
            return [
                len(db.execute(table.select()).all())
                for table in (core_tables.jobs, planning_tables.problems)
            ]

    running = ask(north, 1)
    claim = job_queue.claim_next(context)
    for each in (running, ask(north, 2)):
        analyses.delete_analysis(*north, each.id)
    assert rows() == [1, 1]
    monkeypatch.setattr("hubroute.server.insights.store.analyses.GRACE", dt.timedelta(days=-1))
    analyses.delete_analysis(*north, ask(north, 3).id)
    job_queue.release(context, claim)
    assert rows() == [0, 0]


@pytest.mark.both_databases
def test_a_lost_job_runs_again_and_a_cancelled_one_does_not(context, north):
    lost, cancelled = ask(north, 1), ask(north, 2)
    analyses.cancel_analysis(*north, cancelled.id)
    job_queue.release(context, job_queue.claim_next(context))
    analyses.stop_analysis(*north, lost.id)
    while claim := job_queue.claim_next(context):
        run_job(context, claim)
    assert [each.state for each in analyses.list_analyses(*north).items] == ["cancelled", "done"]
    with pytest.raises(Conflict, match="already done"):
        analyses.cancel_analysis(*north, lost.id)
    with pytest.raises(Conflict, match="already cancelled"):
        analyses.stop_analysis(*north, cancelled.id)


@pytest.mark.both_databases
def test_the_list_is_paged_even_while_it_is_deleted_from(north):
    ids = [ask(north, 1).id for _ in range(3)]
    first = analyses.list_analyses(*north, "frontier", DAY, limit=2)
    analyses.delete_analysis(*north, first.items[-1].id)
    rest = analyses.list_analyses(*north, after=first.next)
    assert [each.id for each in first.items + rest.items] == ids[::-1]
    assert analyses.list_analyses(*north, "compare").items == ()
    with pytest.raises(InputError, match="no place"):
        analyses.list_analyses(*north, after="x")


def test_analyses_and_plans_share_the_queues_limit(north, monkeypatch):
    monkeypatch.setattr(
        "hubroute.server.core.service.jobs.limits", lambda: limits.Limits(queued_jobs=1)
    )
    plan_requests.request_plan(*north, DAY)
    with pytest.raises(TooMany):
        ask(north, 1)
