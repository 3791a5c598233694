import random
from collections import Counter
from dataclasses import replace

from hubroute.domain.evaluate import evaluate
from hubroute.domain.overnight import Stand, overnight, place, registrations_overnight
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem, Retailer, Truck
from hubroute.formats.problem import problem_from_json, problem_to_json


def network(*trucks, hubs=("A", "B")):
    return Problem(
        tuple(Hub(name, None, 18.0 + 0.1 * n, 99.0) for n, name in enumerate(hubs)),
        tuple(Retailer(f"R{n}", None, 18.05, 99.0 + 0.1 * n, 1000) for n in range(3)),
        trucks,
    )


def fleet(placed):
    return {truck.id: (truck.start_hub, truck.count) for truck in placed.trucks}


def test_trucks_sleep_where_they_end_idle_ones_stay_and_free_ones_stay_free():
    day = network(Truck("T", 5000, 3), Truck("V", 5000, 2, "A"), Truck("none", 5000, 0, "A"))
    plan = evaluate(day, [Tour(0, 0, (0,), 1), Tour(0, 0, (1,), 0), Tour(1, 0, (2,), 1)]).plan
    assert overnight(day, plan) == (
        Stand("T", "A", 1, 0),
        Stand("V", "A", 0, 1),
        Stand("T", "B", 1, 0),
        Stand("V", "B", 1, 0),
        Stand("T", None, 0, 1),
    )
    assert fleet(placed := place(day, overnight(day, plan))) == {
        "T@A": ("A", 1),
        "T@B": ("B", 1),
        "T": (None, 1),
        "V": ("A", 1),
        "V@B": ("B", 1),
        "none": ("A", 0),
    }
    assert not placed.warnings


def test_a_type_that_stands_in_one_place_keeps_its_id():
    placed = place(network(Truck("plate", 5000, 1, "A")), [Stand("plate", "B", 1, 0)])
    assert fleet(placed) == {"plate": ("B", 1)}


def test_each_edit_to_the_fleet_is_followed_and_told():
    stands = [Stand("less", "A", 3, 0), Stand("less", "B", 1, 0), Stand("less", None, 0, 1)]
    stands += [Stand("more", "B", 1, 0), Stand("sold", "A", 1, 0), Stand("lost", "C", 1, 0)]
    trucks = [Truck("less", 1, 3), Truck("more", 1, 2, "A"), Truck("lost", 1), Truck("new", 1)]
    placed = place(network(*trucks), stands)
    assert fleet(placed) == {
        "less@A": ("A", 2),
        "less@B": ("B", 1),
        "more@B": ("B", 1),
        "more": ("A", 1),
        "lost": (None, 1),
        "new": (None, 1),
    }
    assert [warning.message for warning in placed.warnings] == [
        "Truck sold is no longer in the fleet.",
        "The fleet has lost 2 of truck less; left out: 1 at A.",
        "The fleet has gained 1 of truck more, to start at A.",
        "Hub C is gone, so its 1 of truck lost will start at any hub.",
        "The fleet has gained 1 of truck new, to start at any hub.",
    ]


def test_placing_keeps_the_fleet_whole_with_valid_ids_that_lead_back_to_their_types():
    chance = random.Random(0)
    hubs, types = ("A", "B@A", "ข" * 200), ("T", "T@A", "T@B", "=1+1", "x" * 200)
    for _ in range(100):
        homes = [None, *hubs]
        own = network(
            *(Truck(t, 1000, chance.randint(0, 6), chance.choice(homes)) for t in types), hubs=hubs
        )
        stands = [Stand(t, h, chance.randint(0, 2), 0) for t in types for h in [*homes, "gone"]]
        day = replace(own, trucks=place(own, stands).trucks)
        assert problem_from_json(problem_to_json(day)).trucks == day.trucks
        counts = Counter()
        for stand in overnight(day, evaluate(day, []).plan, own.trucks):
            counts[stand.truck] += stand.trucks
        assert counts == Counter({truck.id: truck.count for truck in own.trucks})


def test_a_vehicle_sleeps_where_its_last_trip_ends_and_keeps_its_home_and_its_registration():
    day = network(Truck("T", 5000, 3, max_trips=2, registrations=("x", "y", "z")))
    tours = [Tour(0, 0, (0,), 0, 2), Tour(0, 0, (2,), 0, 1), Tour(0, 0, (1,), 1, 2)]
    plan = evaluate(day, tours).plan
    stands = overnight(day, plan)
    assert stands == (Stand("T", "A", 1, 0), Stand("T", "B", 1, 0), Stand("T", None, 0, 1))
    # The vehicle that left A under no name may have been z.
    slept_at = registrations_overnight(day, plan, {"T-2": "x"}, {"x": "A", "y": "B", "z": "A"})
    assert slept_at == {"x": "B", "y": "B"}

    later = network(replace(day.trucks[0], end_hub="A"))
    trucks = place(later, stands, slept_at).trucks
    assert [(t.id, t.end_hub, t.registrations) for t in trucks] == [
        ("T@A", "A", ()),
        ("T@B", "A", ("x",)),
        ("T", "A", ()),
    ]
    assert problem_from_json(problem_to_json(replace(later, trucks=trucks))).trucks == trucks
