import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from types import SimpleNamespace

import pytest
from sqlalchemy.exc import NoResultFound

from hubroute.formats.problem import problem_from_json
from hubroute.server.core import schema
from hubroute.server.core import tables as core_tables
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.core.service import job_queue
from hubroute.server.core.store import jobs as stored_jobs
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import plan_requests, plans
from hubroute.server.planning.store import plans as stored_plans

DAY = dt.date(2027, 1, 15)
pytestmark = pytest.mark.both_databases


@pytest.fixture
def queue(context, network_document):
    def queue(network="north", **options):
        networks.put_network(context, OPERATOR, network, problem_from_json(network_document))
        return plan_requests.request_plan(
            context, OPERATOR, network, DAY, time_limit_s=0.2, **options
        )

    return queue


def read(context, plan):
    return plans.get_plan(context, OPERATOR, plan.network_id, plan.id)


def expire_leases(context):
    long_ago = schema.now() - dt.timedelta(hours=1)
    with context.database.writing() as db:
        db.execute(core_tables.jobs.update().values(heartbeat_at=long_ago))
    # A Postgres that is younger than the lease gives every job the benefit of the doubt.
    return replace(context, settings=context.settings.model_copy(update={"job_lease_s": 0.001}))


def test_each_job_is_claimed_once_however_many_try(context, queue):
    queued = [queue().job_id for _ in range(5)]
    with ThreadPoolExecutor(8) as pool:
        claims = list(pool.map(job_queue.claim_next, [context] * 16))
    assert sorted(claim.job_id for claim in claims if claim) == sorted(queued)


def test_one_networks_long_queue_does_not_starve_anothers(context, queue):
    first, second, _, other = queue(), queue(), queue(), queue("south")
    order = [job_queue.claim_next(context) for _ in range(3)]
    assert [claim.job_id for claim in order] == [first.job_id, other.job_id, second.job_id]


def test_a_silent_job_runs_again_until_its_attempts_are_spent(context, queue):
    plan = queue()
    states = []
    for _ in range(context.settings.job_attempts):
        job_queue.claim_next(context)
        assert job_queue.sweep(context) == []
        job_queue.sweep(expire_leases(context))
        states.append(read(context, plan).summary.state)
    assert states == ["queued", "queued", "failed"]
    assert "died on every attempt (3)" in read(context, plan).summary.error
    assert read(context, plan).summary.error_code == "worker_lost"


def test_a_shutdown_costs_a_job_no_attempt(context, queue):
    plan = queue()
    for _ in range(5):
        job_queue.hand_back(context, job_queue.claim_next(context))
    job_queue.release(context, job_queue.claim_next(context))
    assert read(context, plan).summary.state == "queued"


def test_a_worker_that_was_given_up_for_dead_can_change_nothing(context, queue):
    plan = queue()
    old = job_queue.claim_next(context)
    assert job_queue.sweep(expire_leases(context)) == [plan.job_id]
    new = job_queue.claim_next(context)
    run_job(context, old)
    job_queue.release(context, old)
    assert read(context, plan).summary.state == "running"
    run_job(context, new)
    assert read(context, plan).plan.totals.delivered_kg == 22_000


def test_a_finished_plan_cannot_be_written_again(context, queue):
    plan = queue()
    run_job(context, job_queue.claim_next(context))
    done = read(context, plan)
    with pytest.raises(NoResultFound), context.database.writing() as db:
        stored_plans.fill(db, plan.id, done.plan, "{}")
    assert read(context, plan).document == done.document


def test_a_cancelled_job_is_never_claimed(context, queue):
    plans.cancel_plan(context, OPERATOR, "north", queue().id)
    assert job_queue.claim_next(context) is None


def test_a_plan_names_its_parent(context, queue):
    parent = queue()
    run_job(context, job_queue.claim_next(context))
    assert read(context, queue(parent_id=parent.id)).summary.parent_id == parent.id


@pytest.mark.postgres_only
@pytest.mark.parametrize("off_hours", [-5, 5])
def test_a_machine_whose_clock_is_off_breaks_no_lease(context, queue, monkeypatch, off_hours):
    class WrongClock(dt.datetime):
        @classmethod
        def now(cls, tz=None):
            return dt.datetime.now(tz) + dt.timedelta(hours=off_hours)

    with monkeypatch.context() as elsewhere:
        for module in (stored_jobs, schema):
            elsewhere.setattr(module, "dt", SimpleNamespace(**vars(dt) | {"datetime": WrongClock}))
        queue(), queue()
        job_queue.renew(context, job_queue.claim_next(context))
        seen_there = job_queue.queue_figures(context, OPERATOR)
    for seen in (seen_there, job_queue.queue_figures(context, OPERATOR)):
        assert 0 < seen.oldest_heartbeat_s < seen.oldest_queued_s < 3600


@pytest.mark.postgres_only
def test_silence_from_before_postgres_started_is_not_held_against_a_job(context, queue):
    queue()
    job_queue.claim_next(context)
    with context.database.writing() as db:
        db.execute(
            core_tables.jobs.update().values(heartbeat_at=schema.now() - dt.timedelta(days=2))
        )
    patient = context.settings.model_copy(update={"job_lease_s": 86_400})
    assert job_queue.sweep(replace(context, settings=patient)) == []


def test_a_finished_solve_waits_for_a_database_that_is_down(context, queue, monkeypatch):
    plan, finish = queue(), stored_jobs.finish
    outages = [DatabaseUnavailable("down")] * 2

    def finish_when_back(*arguments):
        finished = finish(*arguments)
        if outages:
            raise outages.pop()
        return finished

    monkeypatch.setattr(stored_jobs, "finish", finish_when_back)
    run_job(context, job_queue.claim_next(context))
    assert (outages, read(context, plan).summary.state) == ([], "done")
