import pytest

from tests.domain.rules.days import day, day_of_orders, in_force, tour, violations, why_not

ICE = [{"id": "ice", "needs": ["reefer"]}]
COLD, VAN = ({"id": name, "capacity": 10, "skills": [name]} for name in ("reefer", "small"))


def test_the_needs_of_the_order_its_product_and_its_retailer_add_up():
    def broken(*skills):
        order = {"delivery": 1, "product": "ice", "needs": ["lift"]}
        truck = {"skills": list(skills)}
        problem = day_of_orders(order, products=ICE, x={"needs": ["small"]}, truck=truck)
        return violations(problem, tour(0))

    assert broken("lift", "reefer", "small", "crane") == []
    assert broken("lift", "small") == [
        (10, "Route 1 serves order o1 for x, but truck T lacks the skill reefer.", "1")
    ]
    assert "lacks the skills lift, reefer and small" in broken()[0][1]


@pytest.mark.parametrize(
    ("needs", "message"),
    [
        (["lift"], "It needs the skill lift, which no truck has."),
        (["lift", "small"], "It needs the skills lift and small; no truck has the skill lift."),
        (
            ["reefer", "small"],
            "It needs the skills reefer and small; no one truck has them together.",
        ),
    ],
)
def test_the_missing_skill_is_named_before_any_other_reason(needs, message):
    absent = {"id": "absent", "capacity": 99, "count": 0, "skills": needs}
    problem = day_of_orders({"delivery": 50, "needs": needs}, trucks=[COLD, VAN, absent])
    assert why_not(problem) == ("no_suitable_truck", message)


def test_only_trucks_with_the_skill_count_towards_the_largest():
    problem = day_of_orders(
        {"delivery": 6, "needs": ["small"]}, trucks=[COLD, VAN | {"capacity": 3}]
    )
    reason, message = why_not(problem)
    assert reason == "too_heavy"
    assert message.startswith(
        "Its delivery is 6 t; the largest truck with the skill small holds 3 t."
    )


@pytest.mark.parametrize(
    ("tonnes", "message"),
    [
        (
            6,
            "It needs room for 6 t and the skill reefer; the one truck that could take it",
        ),
        (1, "No truck with the skill reefer that could take it is idle. Route 1 could still take"),
    ],
)
def test_the_skill_is_named_when_only_trucks_without_it_are_idle(tonnes, message):
    orders = ({"delivery": each, "product": "ice"} for each in (5, tonnes))
    reason, said = why_not(day_of_orders(*orders, products=ICE, trucks=[COLD, VAN]), tour(0))
    assert (reason, said[: len(message)]) == ("no_truck", message)


def test_it_is_in_force_only_when_something_is_needed():
    assert in_force(day(truck={"skills": ["small"]})) == in_force(day())
    assert in_force(day(x={"needs": ["small"]})) - in_force(day()) == {"skills"}
