"""A day along one road, on which a van reloads twice, takes a break and waits. A km is a minute."""

from hubroute.domain.drive import Timing
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

PLATES = ["1กข 1001", "=1+1", "<b>3</b>"]


def network():
    def site(id, km, **more):
        return {"id": id, "name": f"{id} town", "km": km, "lat": 18, "lon": 99 + km / 100, **more}

    van = {"id": "Van", "capacity": 2, "count": 3, "max_trips": 3, "fixed_cost": 90}
    van |= {"cost_per_hour": 60, "shift": ["06:00", "20:00"], "fixed_start": True}
    return on_a_line(
        [site("H1", 0, service_minutes=20), site("H2", 100, service_minutes=10)],
        [
            site("A", 30, delivery=2, pickup=0.5, service_minutes=10),
            site("B", 60, delivery=2, windows=[["05:00", "06:00"], ["09:30", "12:00"]]),
            site("C", 190, delivery=1),
            site("D", 10, delivery=1),
            site("E", 110, delivery=1),
        ],
        [
            van | {"registrations": PLATES},
            {"id": "Rigid", "capacity": 9, "registrations": ["70-1"]},
        ],
        breaks={"minutes": 45, "after_driving_hours": 4.5},
    ) | {
        "drivers": [{"id": f"D{n}", "name": f"Driver {n}", "phone": f"0{n}-555"} for n in (1, 2, 3)]
    }


# Van-1: H1 A H1, H1 B H2, H2 C H2. Van-2: H1 D H1. Rigid-1: H2 E H2.
TOURS = [
    *(Tour(0, 0, (0,), 0, 1), Tour(0, 0, (1,), 1, 1), Tour(0, 1, (2,), 1, 1)),
    *(Tour(0, 0, (3,), 0, 2), Tour(1, 1, (4,), 1, 1)),
]


def planned(problem=None, tours=TOURS):
    """Route 2 waits a quarter of an hour for a dock."""
    problem = problem or problem_from_json(network())
    plan, violations = evaluate(problem, tours, timings={"2": Timing(held_until_min=465)})
    assert not violations
    return problem, plan
