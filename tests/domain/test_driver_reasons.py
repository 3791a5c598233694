"""Under the rules on drivers, what is said of an unserved order is true."""

import itertools
from collections import Counter

from hubroute.domain import direct_trips
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.reasons import DEPENDS_ON_PLAN
from hubroute.formats.problem import problem_from_json
from tests.solvers.tiny_days import tiny_driver_day


def can_be_driven(problem, *visits):
    """By one vehicle, with a trip for each."""
    hubs = range(len(problem.hubs))
    for truck, *path in itertools.product(range(len(problem.trucks)), *[hubs] * (len(visits) + 1)):
        trips = zip(visits, itertools.pairwise(path), strict=True)
        tours = [Tour(truck, start, (visit,), end, 1) for visit, (start, end) in trips]
        if (
            problem.trucks[truck].max_trips >= len(tours)
            and not evaluate(problem, tours).violations
        ):
            return True
    return False


def verdicts(seed):
    day = tiny_driver_day(seed, most_visits=3)
    for hub in day["hubs"]:
        hub.pop("stock", None), hub.pop("stocks", None)
    if day["settings"]["driving_hours"] is None and seed % 2:
        day["settings"]["driving_hours"] = 1.25
    problem = problem_from_json(day)
    for visit, order in enumerate(evaluate(problem, []).plan.unserved):
        offered = "an idle truck could take it" in order.message
        assert can_be_driven(problem, visit) == offered, (seed, order.message)
        if order.reason not in DEPENDS_ON_PLAN and day["settings"]["network"] == "open":
            others = set(range(len(problem.visits))) - {visit}
            days = (each for other in others for each in ((other, visit), (visit, other)))
            assert not any(can_be_driven(problem, *each) for each in days), (seed, order.message)
        yield order.reason


def test_a_reason_for_the_order_alone_holds_on_any_trip_and_an_offer_can_be_driven():
    reasons = Counter(reason for seed in range(45) for reason in verdicts(seed))
    assert min(reasons[each] for each in ("too_far", "window", "not_placed")) >= 5


def test_a_large_fleet_gets_the_same_reasons_from_timing_only_the_trips_within_reach(monkeypatch):
    problems = [problem_from_json(tiny_driver_day(seed)) for seed in range(60)]
    from_all = [evaluate(problem, []).plan.unserved for problem in problems]
    monkeypatch.setattr(direct_trips, "MANY_TRIPS", 0)
    assert [evaluate(problem, []).plan.unserved for problem in problems] == from_all
