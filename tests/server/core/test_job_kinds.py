"""A kind of job that solves no day is queued, run, stopped and cancelled like any other."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from hubroute.domain.errors import InputError
from hubroute.formats.problem import problem_from_json
from hubroute.server.core import tables
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.errors import Conflict
from hubroute.server.core.service import audit, job_queue, job_runner, jobs
from hubroute.server.core.service.job_runner import JobKind
from hubroute.server.networks.service import networks
from hubroute.solvers.progress import Progress

pytestmark = pytest.mark.both_databases


@pytest.fixture
def job_id(context, network_document):
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    with context.database.writing() as db:
        return jobs.enqueue(db, "north", "greet", {"name": "ล้านนา"}, "someone", expected_s=None)


def greet(job):
    return lambda db: audit.record(db, OPERATOR, f"Hello, {job.payload['name']}.", job.network_id)


def run(context, handler):
    job_runner.run(context, job_queue.claim_next(context), {"greet": JobKind(handler)})


def greetings(context):
    return [entry.message for entry in audit.read_log(context, OPERATOR, containing="Hello").items]


def outcome(context):
    with context.database.reading() as db:
        return tuple(db.execute(select(*tables.jobs.c["state", "error_code", "error"])).one())


def ask(context, action, job_id):
    with context.database.writing() as db:
        return action(db, job_id, "greeting")


def test_a_job_gets_its_payload_and_its_result_is_stored_with_its_end(context, job_id):
    run(context, greet)
    assert (outcome(context), greetings(context)) == (("done", None, None), ["Hello, ล้านนา."])
    assert ask(context, jobs.stop, job_id) is False
    with pytest.raises(Conflict, match="This greeting is already done, so it cannot be cancelled"):
        ask(context, jobs.cancel, job_id)


@pytest.mark.parametrize(
    ("error", "code", "text"),
    [
        (jobs.JobFailed("no_roads", "Any words."), "no_roads", "Any words."),
        (InputError("There are no road distances."), "refused", "There are no road distances."),
        (KeyError("a secret"), "internal", "hubroute failed while solving."),
    ],
)
def test_a_failures_code_comes_from_its_kind_and_not_its_wording(
    context, job_id, error, code, text
):
    def fail(job):
        raise error

    run(context, fail)
    *state, message = outcome(context)
    assert state == ["failed", code]
    assert message.startswith(text) and "secret" not in message
    with pytest.raises(Conflict, match="already failed, so there is nothing to keep"):
        ask(context, jobs.stop, job_id)


@pytest.mark.parametrize(
    ("action", "state", "stored"), [(jobs.stop, "done", 1), (jobs.cancel, "cancelled", 0)]
)
def test_a_stop_keeps_the_result_and_a_cancel_does_not(context, job_id, action, state, stored):
    def greet_when_told(job):
        assert job.stop.wait(60)
        return greet(job)

    claim = job_queue.claim_next(context)
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(job_runner.run, context, claim, {"greet": JobKind(greet_when_told)})
        assert ask(context, action, job_id) is True
        assert ask(context, action, job_id) is False
        running.result()
    assert (outcome(context)[0], len(greetings(context))) == (state, stored)


def test_a_searchs_stop_waits_for_its_first_plan(context, job_id, monkeypatch):
    monkeypatch.setattr(job_runner, "HEARTBEAT_S", 0.01)

    def search(job):
        assert not job.stop.wait(0.3)
        job.report(Progress("searching", 0.0, 0.5, best_cost=1.0))
        assert job.stop.wait(60)
        return greet(job)

    ask(context, jobs.stop, job_id)
    kinds = {"greet": JobKind(search, stop_waits_for_plan=True)}
    job_runner.run(context, job_queue.claim_next(context), kinds)
    assert outcome(context) == ("done", None, None)


def test_a_kind_that_no_feature_has_fails_at_once(context, job_id):
    job_runner.run(context, job_queue.claim_next(context), {})
    assert outcome(context)[:2] == ("failed", "internal")


def test_a_job_that_was_just_deleted_is_not_called_done(context):
    assert ask(context, jobs.cancel, "gone") is False
