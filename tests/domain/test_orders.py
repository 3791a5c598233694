import pickle

from hubroute.domain.orders import Order
from tests.domain.rules.days import day


def test_a_retailers_figures_are_an_order_with_no_id():
    assert [order.site for order in day().all_orders] == ["x", "y"]
    assert day(x={"delivery": 0}).all_orders == (Order(None, "y", delivery_kg=5000),)


def test_the_parts_of_a_split_order_have_ids_and_add_up_to_it():
    problem = day(x={"delivery": 25, "pickup": 0.001}, split_oversize=True)
    assert [((v.order.site, v.part), v.delivery_kg, v.pickup_kg) for v in problem.visits] == [
        (("x", 1), 8334, 1),
        (("x", 2), 8333, 0),
        (("x", 3), 8333, 0),
        (("y", None), 5000, 0),
    ]


def test_a_visit_unpacks_into_its_retailer_and_weights():
    assert [tuple(visit) for visit in day(y={"pickup": 2}).visits] == [
        (0, 4000, 0),
        (1, 5000, 2000),
    ]


def test_a_visit_is_indexed_and_sorted_as_the_tuple_that_was_released():
    x, y = day(x={"delivery": 2, "pickup": 1}).visits
    assert (len(x), x[0], x[1:], sorted([y, x])) == (3, 0, (2000, 1000), [x, y])


def test_a_pickled_problem_does_not_keep_its_cached_visits():
    problem = day()
    vars(problem)["visits"] = "as another release laid them out"
    assert pickle.loads(pickle.dumps(problem)).visits == day().visits
