"""The choice of solver follows the size of the day and the time allowed."""

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.choose import choose
from hubroute.solvers.instance import Instance
from hubroute.solvers.options import checked_options
from tests.solvers.known_days import document


def choice(day, method="auto", seconds=None, iterations=None, give_up=lambda: False):
    options = checked_options(method, seconds, iterations, 0, None)
    return choose(Instance(problem_from_json(day)), options, give_up)


def test_short_routes_are_enumerated_when_there_is_time_to_choose_among_them():
    day = document("thailand/paper-09")
    assert choice(day).reason == "With 24 stops to plan, all 4,906 routes fit in the exact model"
    assert not choice(day, seconds=1).exact
    assert choice(day, "mip", seconds=1).exact


def test_more_routes_are_enumerated_in_the_same_time_where_stock_is_no_knapsack():
    day = document("thailand/paper-09")
    assert not choice(day, seconds=2).exact
    for hub in day["hubs"]:
        del hub["stock"]
    assert choice(day, seconds=2).routes.size == 4906


def test_a_small_day_with_long_routes_gets_the_arc_model():
    day = document("thailand/region-100", driving_hours=None)
    day["retailers"] = day["retailers"][:16]
    chosen = choice(day)
    assert (chosen.exact, chosen.routes) == (True, None)
    assert not choice(day, seconds=1).exact


@pytest.mark.parametrize("name", ["region-100", "region-1000"])
def test_a_large_day_is_annealed_and_refused_to_mip(name):
    day = document(f"thailand/{name}")
    assert not choice(day).exact
    with pytest.raises(InputError, match=r"too large for mip.*Use auto or sa"):
        choice(day, "mip")


def test_iterations_mean_annealing_even_on_a_tiny_day():
    assert not choice(document("thailand/paper-01"), iterations=10).exact


def test_an_enumeration_that_was_cut_short_refuses_nothing():
    assert not choice(document("thailand/region-100"), "mip", give_up=lambda: True).exact
