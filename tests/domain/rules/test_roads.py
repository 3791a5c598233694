from dataclasses import replace

from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from tests.domain.rules.days import (
    day,
    document,
    in_force,
    violations,
    why_not_y,
)


def without_road(origin, destination):
    given = document()
    given["distances_km"][origin][destination] = None
    return problem_from_json(given)


def test_a_leg_needs_a_road_in_its_own_direction():
    problem = without_road(2, 3)
    assert violations(problem, Tour(0, 0, (0, 1), 0)) == [
        (1, "Route 1 has no road from x to y.", "1")
    ]
    assert violations(problem, Tour(0, 0, (1, 0), 0)) == []


def test_an_order_that_no_road_leads_to_is_unreachable():
    given = document()
    given["distances_km"][0][3] = given["distances_km"][1][3] = None
    assert why_not_y(problem_from_json(given)) == (
        "unreachable",
        "No road leads to it from any hub.",
    )


def test_it_is_in_force_only_with_a_matrix():
    assert "roads" in in_force(day())
    assert "roads" not in in_force(replace(day(), distances_km=None))
