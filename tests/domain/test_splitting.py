import random

import pytest

from hubroute import InputError
from hubroute.domain.amounts import total
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.rules.unit_limits import exceeded
from hubroute.formats.audit import audit
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.solve import solve
from tests.check_plan import check
from tests.domain.days import on_a_line

SIX_AND_FOUR = [{"id": "six", "capacity": 6}, {"id": "four", "capacity": 4}]


def day(trucks, *orders, **settings):
    shops = [{"id": "x", "km": 5}]
    document = on_a_line([{"id": "A", "km": 0}], shops, trucks, split_oversize=True, **settings)
    return document | {"orders": [{"id": str(n), "site": "x"} | o for n, o in enumerate(orders)]}


def parts(document):
    return [(v.delivery_kg, dict(v.delivery_units)) for v in problem_from_json(document).visits]


def test_weight_and_volume_go_with_whole_pallets():
    order = {"delivery": 7, "delivery_units": {"pallets": 7, "m3": 14}}
    truck = {"id": "T", "capacity": 10, "limits": {"pallets": 3}}
    assert parts(day([truck], order)) == [
        (3000, {"pallets": 3, "m3": 6}),
        (2000, {"pallets": 2, "m3": 4}),
        (2000, {"pallets": 2, "m3": 4}),
    ]


def test_whole_pallets_may_need_a_part_more_than_the_weight_alone():
    order = {"delivery": 9, "delivery_units": {"pallets": 3}}
    counting = {"id": "T", "capacity": 5, "limits": {"pallets": 10}}
    assert [kg for kg, _ in parts(day([counting], order))] == [3000] * 3
    assert [kg for kg, _ in parts(day([{"id": "T", "capacity": 5}], order))] == [4500] * 2


def test_a_volume_is_split_exactly_and_a_half_pallet_comes_last():
    truck = {"id": "T", "limits": {"m3": 10, "pallets": 20}}
    assert parts(day([truck], {"delivery_units": {"m3": 15}})) == [(0, {"m3": 7.5})] * 2
    halves = parts(day([truck], {"delivery_units": {"pallets": 21.5}}))
    assert halves == [(0, {"pallets": 11}), (0, {"pallets": 10.5})]


def test_only_trucks_with_the_skills_count():
    trucks = [{"id": "dry", "capacity": 20}, {"id": "cold", "capacity": 4, "skills": ["reefer"]}]
    document = day(trucks, {"delivery": 8, "needs": ["reefer"]}, {"delivery": 9})
    assert [kg for kg, _ in parts(document)] == [4000, 4000, 9000]


@pytest.mark.parametrize("by_fleet", [False, True])
def test_an_order_whose_pieces_no_truck_takes_stays_whole(by_fleet):
    truck = {"id": "T", "capacity": 9, "limits": {"pallets": 0.5}}
    order = {"delivery": 2, "delivery_units": {"pallets": 4}}
    problem = problem_from_json(day([truck], order, split_by_fleet=by_fleet))
    assert [entry.reason for entry in evaluate(problem, []).plan.unserved] == ["too_heavy"]


def test_splitting_by_the_fleet_serves_what_equal_parts_leave_behind():
    for by_fleet, delivered_kg in ((False, 4500), (True, 9000)):
        document = on_a_line(
            [{"id": "A", "km": 0}],
            [{"id": "x", "km": 5, "delivery": 9}],
            SIX_AND_FOUR,
            split_oversize=True,
            split_by_fleet=by_fleet,
        )
        plan = solve(problem_from_json(document), method="sa", iterations=500)
        assert plan.totals.delivered_kg == delivered_kg
        assert check(document, plan_to_json(plan))[0] == []


def test_the_higher_priority_has_the_first_choice_of_trucks():
    trucks = [{"id": "six", "capacity": 6}, {"id": "four", "capacity": 4, "count": 2}]
    document = day(trucks, {"delivery": 6}, {"delivery": 5, "priority": 3}, split_by_fleet=True)
    assert [kg for kg, _ in parts(document)] == [4000, 2000, 5000]


def test_what_the_fleet_cannot_take_is_one_more_part():
    document = day(SIX_AND_FOUR, {"delivery": 13}, split_by_fleet=True)
    assert [kg for kg, _ in parts(document)] == [6000, 4000, 3000]


@pytest.mark.parametrize(
    ("six_trips", "four_trips", "tonnes", "expected"),
    [(1, 3, 16, [6, 4, 4, 2]), (2, 2, 20, [6, 4, 6, 4]), (1, 2, 19, [6, 4, 4, 5])],
)
def test_the_fleet_has_room_on_its_later_trips(six_trips, four_trips, tonnes, expected):
    six, four = SIX_AND_FOUR
    trucks = [six | {"max_trips": six_trips}, four | {"max_trips": four_trips}]
    document = day(trucks, {"delivery": tonnes}, split_by_fleet=True)
    assert [kg / 1000 for kg, _ in parts(document)] == expected


def test_every_first_trip_is_filled_before_a_second():
    six, four = SIX_AND_FOUR
    trucks = [six | {"max_trips": 2}, four | {"count": 2}]
    document = day(trucks, {"delivery": 14}, split_by_fleet=True)
    assert [kg for kg, _ in parts(document)] == [6000, 4000, 4000]


def test_an_absurd_number_of_parts_is_refused_by_its_order():
    with pytest.raises(InputError, match="order 0 for x alone needs 50,000 for its 100,000 cages"):
        parts(day([{"id": "T", "limits": {"cages": 2}}], {"delivery_units": {"cages": 100_000}}))


def test_parts_add_up_fit_a_truck_and_pass_both_checks():
    split = 0
    for seed in range(300):
        rng = random.Random(seed)

        def units(most, rng=rng):
            drawn = {"cages": rng.randint(1, most), "m3": round(rng.uniform(1, most), 2)}
            return {unit: amount for unit, amount in drawn.items() if rng.random() < 0.6}

        trucks = [
            {"id": f"T{n}", "capacity": rng.randint(2, 9), "count": rng.randint(1, 3)}
            | {"limits": units(12), "max_trips": 1 + (seed + n) % 3}
            for n in range(rng.randint(1, 3))
        ]
        orders = [
            {kind: round(rng.uniform(0, 20), 3) for kind in ("delivery", "pickup")}
            | {"delivery_units": units(40), "pickup_units": units(20)}
            for _ in range(3)
        ]
        document = day(trucks, *orders, split_by_fleet=seed % 2 == 0)
        problem = problem_from_json(document)
        for order in problem.orders:
            own = [visit for visit in problem.visits if visit.order is order]
            split += len(own) > 1
            assert sum(visit.pickup_kg for visit in own) == order.pickup_kg
            assert total(visit.delivery_units for visit in own) == order.delivery_units
        fitting = [
            [
                index
                for index, truck in enumerate(problem.trucks)
                if visit.peak_load_kg <= truck.capacity_kg and not exceeded(truck, visit.peak_units)
            ]
            for visit in problem.visits
        ]
        assert all(fitting), seed
        written = plan_to_json(evaluate(problem, [Tour(fitting[0][0], 0, (0,), 0)]).plan)
        assert (check(document, written)[0], audit(problem, written).findings) == ([], []), seed
    assert split > 700
