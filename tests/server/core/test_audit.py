import datetime as dt

import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR, Caller
from hubroute.server.core.errors import Outdated
from hubroute.server.core.service import audit, job_queue
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import plan_requests, plans, publishing

pytestmark = pytest.mark.both_databases

NOK = Caller("nok", "nok", "planner")
DAY = dt.date(2027, 1, 15)


def test_the_log_has_each_change_once_and_none_that_was_refused(context, network_document):
    who = (context, NOK, "north")
    for _ in range(2):
        networks.put_network(*who, problem_from_json(network_document))
    with pytest.raises(Outdated):
        renamed = problem_from_json(network_document | {"name": "Other"})
        networks.put_network(*who, renamed, if_version=7)
    kept, dropped = (
        plan_requests.request_plan(*who, DAY, method="sa", time_limit_s=0.1) for _ in "12"
    )
    for _ in range(2):
        plans.cancel_plan(*who, dropped.id)
    run_job(context, job_queue.claim_next(context))
    for _ in range(2):
        publishing.publish_plan(*who, kept.id)
    first = audit.read_log(context, OPERATOR, limit=3)
    entries = first.items + audit.read_log(context, OPERATOR, after=int(first.next)).items
    verbs = [entry.message.split()[0] for entry in entries]
    assert verbs == ["Published", "Cancelled", "Asked", "Asked", "Saved"]
    assert {(entry.actor, entry.network_id) for entry in entries} == {("nok", "north")}
    assert kept.id in entries[0].message
