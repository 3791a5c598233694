import numpy as np
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.forecasting.replay import past_errors, replay
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line

UP = np.arange(20) < 5


def risk(taken_t, tours=((0, 1),), shops=((4.5, 0), (4.5, 0)), expected_t=None, **settings):
    """`taken_t` is by figure, shop and day. Trucks hold 10 t, and the hub has 9.5 t."""
    retailers = [
        {"id": f"R{n}", "km": 1, "delivery": delivery, "pickup": pickup}
        for n, (delivery, pickup) in enumerate(shops)
    ]
    trucks = [{"id": "T", "capacity": 10, "count": 2}]
    hubs = [{"id": "H", "km": 0, "stock": 9.5}]
    problem = problem_from_json(on_a_line(hubs, retailers, trucks, **settings))
    plan = evaluate(problem, [Tour(0, 0, visits, 0) for visits in tours]).plan
    planned = 1000 * np.array(shops, float).T
    taken = np.full((2, len(shops), 20), np.nan)
    taken[: len(taken_t)] = 1000 * np.array(taken_t)
    expected = planned[..., None] if expected_t is None else 1000 * np.array(expected_t)
    errors = past_errors(planned, np.broadcast_to(expected, taken.shape), taken)
    rows = {shop.own_order.key: row for row, shop in enumerate(problem.retailers)}
    return replay(problem, plan, errors, rows)


def test_errors_that_came_together_add_up_and_opposite_ones_cancel():
    together = risk([[4.5 + UP, 4.5 + UP]])
    assert (together.routes[0].chance, together.routes[0].worst_kg) == (0.25, 1000)
    assert (together.hubs[0].chance, together.hubs[0].worst_kg) == (0.25, 1500)
    opposite = risk([[4.5 + UP, 4.5 - UP]])
    assert (opposite.any_overload, opposite.any_shortage, opposite.days) == (0, 0, 20)


def test_a_hub_can_run_short_though_no_truck_overloads():
    found = risk([[4.5 + UP, 4.5 + UP]], tours=[(0,), (1,)])
    assert (found.any_overload, found.any_shortage) == (0, 0.25)


def test_a_pickup_overloads_a_truck_only_where_it_is_taken_aboard_early():
    shops, flat = ((1, 4), (5, 0)), np.zeros(20)
    taken = [[1 + flat, 5 + flat], [4 + 2 * UP, flat]]
    assert risk(taken, [(0, 1)], shops).routes[0].chance == 0.25
    assert risk(taken, [(1, 0)], shops).routes[0].chance == 0


def test_a_miss_is_scaled_to_the_days_order_and_shut_days_do_not_thin_the_risk():
    expected = np.where(np.arange(20) < 15, 2.0, 0.0)
    found = risk([[expected * (1 + 0.2 * UP)] * 2], expected_t=expected)
    assert (found.days, found.routes[0].chance) == (15, pytest.approx(1 / 3))
    assert found.routes[0].worst_kg == 800


def test_the_visits_of_a_split_order_share_its_error():
    found = risk([[18 + 3 * UP]], [(0,), (1,)], [(18, 0)], split_oversize=True)
    assert [route.worst_kg for route in found.routes] == [500, 500]
    assert (found.any_overload, found.overloads_a_day) == (0.25, 0.5)


def test_too_little_history_is_no_chance_and_never_a_chance_of_zero():
    short = np.where(np.arange(20) < 13, 4.5, np.nan)
    found = risk([[4.5 + UP, short]], tours=[(0,), (1,)])
    assert [(route.chance, route.covered) for route in found.routes] == [(0, 1), (None, 0)]
    nothing = risk([[short, short]])
    assert (nothing.days, nothing.any_overload, nothing.any_shortage) == (0, None, None)


def test_a_gap_takes_another_of_the_sites_errors():
    gappy = np.where(UP, np.nan, 6.0)
    assert risk([[np.full(20, 4.5), gappy]]).routes[0].chance == 1
