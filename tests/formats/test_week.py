import datetime as dt
import json

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.week import week_from_json
from tests.domain.days import DATA


@pytest.fixture
def week():
    return json.loads((DATA / "cases/weeks/mixed-1.json").read_text(encoding="utf-8"))


def test_what_a_week_adds_to_a_problem_is_read(week):
    week["hubs"][1] |= {"storage": 4.5, "overflow_cost": 6}
    del week["orders"][0]["last_date"]
    read = week_from_json(week)
    monday, rail = dt.date(2027, 1, 11), read.lanes[2]
    assert (read.first, len(read.dates)) == (monday, 4)
    hub = read.problem.hubs[1]
    assert (hub.storage_kg, hub.overflow_cost_per_t) == (4500, 6)
    assert read.order_dates["x", "o1", None] == (monday, monday, 0)
    assert (rail.origin, rail.destination, rail.days, rail.weekdays) == ("A", "C", 2, {0, 1})
    assert read.receipts[0][:3] == ("A", monday, 9000)


@pytest.mark.parametrize(
    ("part", "change", "words"),
    [
        (None, {"period": None}, "period must be its first and last date"),
        (None, {"period": ["2027-01-11", "2027-01-25"]}, "has 15 days"),
        (None, {"period": ["2027-01-11", "2027-01-10"]}, "ends before it begins"),
        (None, {"period": ["11/01/2027", "2027-01-12"]}, "YYYY-MM-DD"),
        (None, {"lanes": {}}, "lanes must be a list"),
        (None, {"lane": []}, '"lane" is not a known field'),
        ("orders", {"date": None}, "Order o1: date is missing"),
        ("orders", {"last_date": "2027-01-10"}, "Order o1: last_date 2027-01-10 is before"),
        ("orders", {"date": "2027-02-01", "last_date": None}, "outside the period"),
        ("orders", {"late_cost": -1}, "Order o1: late_cost"),
        ("hubs", {"storage": "big"}, "Hub A: storage"),
        ("receipts", {"hub": "x"}, 'Receipt number 1: there is no hub "x"'),
        ("receipts", {"product": "ice"}, 'no product "ice"'),
        ("lanes", {"from": "Z"}, 'Lane A-B: from "Z" is not a hub'),
    ],
)
def test_a_fault_is_named_by_its_place(week, part, change, words):
    (week[part][0] if part else week).update(change)
    with pytest.raises(InputError) as refusal:
        week_from_json(week)
    assert words in str(refusal.value)
