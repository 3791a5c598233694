import pytest

from hubroute.domain.plan import Tour
from hubroute.domain.running.events import Unmatched
from hubroute.domain.units import clock_text
from tests.domain.days import on_a_line
from tests.running_day import RunningDay, event

MARKS = {"planned": "", "served": "+", "failed": "-"}


def two_trips(**c):
    """Route 1 leaves at 06:10 for A at 06:30, B at 07:00 and C at 07:30, and is back at 08:40.

    Its truck then leaves at 08:50 as route 2, for D at 09:20.
    """
    shops = [
        {"id": name, "km": km, "delivery": 2, "service_minutes": 10} | (c if name == "C" else {})
        for name, km in zip("ABCD", (20, 40, 60, -30), strict=True)
    ]
    hubs, truck = [{"id": "H", "km": 0, "service_minutes": 10}], {"id": "T", "capacity": 10}
    day = on_a_line(hubs, shops, [truck | {"max_trips": 2}], day=["06:00", "20:00"])
    return RunningDay(day, Tour(0, 0, (0, 1, 2), 0, 1), Tour(0, 0, (3,), 0, 1))


def times(day, now=None):
    return " ".join(
        f"{each.stop.id}{MARKS[each.state]}"
        + ("?" if each.expected_min is None else clock_text(each.expected_min))
        for route in day.progress(now)
        for each in route.stops
    )


@pytest.mark.parametrize(
    ("events", "expected"),
    [
        ([], "A06:30 B07:00 C07:30 D09:20"),
        (["1 departed 06:40"], "A07:00 B07:30 C08:00 D09:50"),
        (["1 served A 06:50", "1 departed 06:10"], "A+06:50 B07:20 C07:50 D09:40"),
        (["1 served A 06:20"], "A+06:20 B06:50 C07:20 D09:20"),  # it leaves no hub early
        (["1 failed A 06:30"], "A-06:30 B06:50 C07:20 D09:20"),
        (["1 served B 06:50"], "A07:20 B+06:50 C08:10 D10:00"),
        (["1 served A 06:30", "1 served A 06:45"], "A+06:45 B07:15 C07:45 D09:35"),
        (["1 served A 06:30", "1 failed A 06:30"], "A-06:30 B06:50 C07:20 D09:20"),
        (["1 failed A 06:30", "1 served A 06:40"], "A+06:40 B07:10 C07:40 D09:30"),
        (["1 served A 06:40", "1 ended 09:00"], "A+06:40 B+07:10 C+07:40 D09:40"),
        (["2 departed 09:00"], "A+06:30 B+07:00 C+07:30 D09:30"),
        (["1 served A 06:30", "1 broke_down 06:45"], "A+06:30 B? C? D?"),
        (["1 broke_down 06:00"], "A? B? C? D?"),
        (["2 broke_down 08:45"], "A+06:30 B+07:00 C+07:30 D?"),
    ],
)
def test_expected_times_follow_the_events(events, expected):
    day = two_trips()
    assert day.post(*events) == []
    assert times(day) == expected


def test_an_overdue_truck_is_expected_no_sooner_than_now_and_may_miss_a_window():
    day = two_trips(window=["07:00", "07:45"])
    day.post("1 departed 06:10")
    assert [each.is_late for each in day.progress()[0].stops] == [False] * 3
    assert times(day, "06:50") == "A06:50 B07:20 C07:50 D09:40"
    late = day.progress("06:50")[0]
    assert ([each.is_late for each in late.stops], late.delay_min) == ([False, False, True], 20)


@pytest.mark.parametrize(
    "pair",
    [
        ("1 departed 06:40", "1 served A 06:30"),
        ("1 served A 08:50", "1 ended 08:40"),
        ("1 departed 09:00", "1 ended 08:40"),
        ("1 served A 06:30", "1 failed A 06:50"),
        ("1 broke_down 06:45", "1 served B 07:00"),
        ("1 broke_down 06:45", "2 departed 09:00"),
        ("1 served C 09:10", "2 departed 09:00"),
    ],
)
def test_events_that_cannot_both_be_true_are_found_in_either_order(pair):
    for first, second in (pair, pair[::-1]):
        day = two_trips()
        assert day.post(first) == []
        [cause] = day.post(second)
        assert first[-5:] in cause


def test_one_list_can_correct_two_events_that_depend_on_each_other():
    day = two_trips()
    day.post("1 departed 07:10", "1 served A 07:30")
    assert day.post("1 served A 06:30") != []
    assert day.post("1 served A 06:30", "1 departed 06:10") == []


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        ("9 departed 06:00", "no route '9'"),
        ("1 served D 06:00", "does not call at 'D'"),
        (event("1 served A 06:30", order="7"), "no order '7'"),
        (event("1 served A 06:30", pickup=11), "more than its truck holds: 10 t"),
    ],
)
def test_an_event_that_does_not_fit_the_plan_says_why(sent, words):
    with pytest.raises(Unmatched, match=words):
        two_trips().post(sent)


def test_a_call_is_reported_whole_or_by_order():
    document = on_a_line([{"id": "H", "km": 0}], [{"id": "A", "km": 10}])
    document["orders"] = [{"id": "7", "firm": firm, "site": "A", "delivery": 1} for firm in "XY"]
    day = RunningDay(document, Tour(0, 0, (0, 1), 0))
    for more, words in (({"order": "7"}, "Name the firm"), ({"delivery": 1}, "name one of them")):
        with pytest.raises(Unmatched, match=words):
            day.post(event("1 served A 00:10", **more))
    day.post("1 served A 00:10", event("1 served A 00:10", order="7", firm="Y", delivery=0.4))
    assert [each.outcome.delivery_kg for each in day.progress()[0].stops] == [1000, 400]
