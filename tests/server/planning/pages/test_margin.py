"""A plan's page names and prices the margin that it holds, which may not be the one asked for."""

import json

import pytest

from tests.domain.days import on_a_line
from tests.server.crawl import Page

DAY = "/networks/north/days/2027-01-15"


@pytest.fixture
def planned(planner, put_network, work):
    def planned(capacity, count, shops=2):
        retailers = [{"id": f"S{n}", "km": 10 + n, "delivery": 5} for n in range(shops)]
        trucks = [{"id": "T", "capacity": capacity, "count": count}]
        put_network("north", on_a_line([{"id": "H", "km": 0}], retailers, trucks))
        url = planner.submit(
            f"{DAY}/plans", method="sa", time_limit=0.2, margin_percent=20
        ).url.path
        work()
        return url

    return planned


def words(planner, url):
    return (Page(planner.get(each).text).text for each in (url, f"{url}/risk"))


@pytest.mark.parametrize(("count", "shops"), [(1, 2), (4, 8)])
def test_a_dropped_margin_is_neither_named_nor_priced(planner, planned, count, shops):
    url = planned(10, count, shops)
    lock = json.dumps([{"op": "lock", "route": "1"}])
    for each in (url, planner.submit(f"{url}/edits", edits=lock).url.path):
        page, risk = words(planner, each)
        assert "This plan has no margin." in page and "was planned with none" in page
        assert "Planned for a" not in page and "See what it costs" not in page
        assert 'badge info">20% margin' not in planner.get(each).text
        assert "margin costs" not in risk


def test_a_margin_that_was_cut_is_named_as_it_is_held(planner, planned):
    page, risk = words(planner, planned(11, 4, 8))
    assert "Planned for a 10% margin. It was cut from 20% to serve more orders." in page
    assert "What the 10% margin costs" in risk


def test_a_margin_that_changes_nothing_is_said_to_cost_nothing(planner, planned):
    _, risk = words(planner, planned(30, 1))
    assert "What the 20% margin costs Nothing." in risk and "Total cost" not in risk


def test_a_margin_that_takes_another_truck_is_priced(planner, planned):
    _, risk = words(planner, planned(10, 2))
    assert "20.00 EUR more than the plan without it" in risk
    assert "Total cost, EUR 22.00 42.00 Trucks 1 2" in risk
