from hubroute.domain.evaluate import evaluate
from hubroute.domain.ranking import rank
from tests.domain.rules.days import day, day_of_orders, in_force, tour

CAGE = {"delivery_units": {"cages": 1}}


def best_first(problem, *choices):
    return sorted(choices, key=lambda visits: rank(evaluate(problem, [tour(*visits)]).plan))


def test_a_kilogram_outranks_any_tonnes_of_a_lower_priority_and_then_those_count():
    problem = day_of_orders(
        {"delivery": 9}, {"delivery": 5, "priority": 8}, {"pickup": 0.001, "priority": 9}
    )
    assert best_first(problem, (0,), (1,), (2,), (0, 2)) == [(0, 2), (2,), (1,), (0,)]


def test_an_order_has_its_retailers_priority_unless_it_gives_its_own():
    problem = day_of_orders(
        {"delivery": 9, "priority": 0},
        {"delivery": 1},
        {"delivery": 5, "site": "y"},
        x={"priority": 5},
        y={"priority": 1},
    )
    assert best_first(problem, (0,), (1,), (2,)) == [(1,), (2,), (0,)]


def test_an_order_with_no_weight_counts_as_one_kilogram():
    far = CAGE | {"site": "y"}
    problem = day_of_orders({"delivery": 0.001}, far, far, {"delivery": 0.002})
    assert best_first(problem, (1,), (0,), (1, 2), (3,)) == [(3,), (1, 2), (0,), (1,)]


def test_they_are_in_force_only_where_they_could_change_the_best_plan():
    plain = in_force(day())
    assert in_force(day(x={"priority": 3}, y={"priority": 3})) == plain
    assert in_force(day(x={"priority": 3})) - plain == {"priorities"}
    assert in_force(day(x=CAGE)) == plain
    assert in_force(day(x=CAGE | {"delivery": 0})) - plain == {"weightless_orders"}
