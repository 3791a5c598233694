"""Publishing a day with no solver: by default one route from H1 to H2, through every order."""

import datetime as dt
import json

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.service import networks
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.planning.service import publishing
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store import problems


def publish(context, date, visits=None, network_id="north", tours=None):
    network = networks.get_network(context, OPERATOR, network_id)
    problem, date = network.problem, dt.date.fromisoformat(date)
    stops = tuple(range(len(problem.visits))) if visits is None else visits
    plan, violations = evaluate(problem, tours or ([Tour(0, 0, stops, 1)] if stops else []))
    assert not violations
    with context.database.writing() as db:
        packed = pack_problem(problem)
        problem_id = problems.add_problem(db, network_id, network.version, [], packed, [])
        plan_id = stored.reserve(db, network_id, date, problem_id, "test", job_id=None)
        stored.fill(db, plan_id, plan, json.dumps(plan_to_json(plan)))
    publishing.publish_plan(context, OPERATOR, network_id, plan_id)
    return plan
