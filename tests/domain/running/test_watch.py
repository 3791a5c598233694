import pytest

from hubroute.domain.plan import Tour
from hubroute.domain.running.attention import concerns
from hubroute.domain.running.watch import Place, place_of, watch
from hubroute.formats.schema import clock_minutes
from tests.domain.days import on_a_line
from tests.running_day import RunningDay, event


@pytest.fixture
def day():
    """Route 1 serves A at 06:20 and B at 06:50, and is back for route 2 at 07:30. 3 serves D."""
    shops = [
        {"id": "A", "km": 20, "delivery": 2, "service_minutes": 10},
        {"id": "B", "km": 40, "delivery": 2, "window": ["06:00", "07:15"]},
        {"id": "C", "km": 10, "delivery": 2},
        {"id": "D", "km": -60, "delivery": 2},
    ]
    trucks = [{"id": "T", "capacity": 10, "count": 3, "max_trips": 2}]
    document = on_a_line([{"id": "H", "km": 0}], shops, trucks, day=["06:00", "20:00"])
    tours = Tour(0, 0, (0, 1), 0, 1), Tour(0, 0, (2,), 0, 1), Tour(0, 0, (3,), 0, 2)
    return RunningDay(document, *tours)


def watched(day, clock):
    return watch(day.published, day.account, clock_minutes(clock))


def listed(day, clock):
    found = concerns(watched(day, clock))
    return [(c.kind, c.route.route.id, *(each.stop.id for each in c.stops)) for c in found]


def test_a_truck_that_should_have_left_is_named_once_and_only_on_the_day(day):
    assert listed(day, "06:14") == []
    assert listed(day, "07:50") == [("not_left", "1"), ("not_left", "3")]
    assert listed(day, "30:00") == []
    assert watch(day.published, day.account, -600).as_of_min is None


def test_the_clock_moves_a_silent_truck_past_a_window_until_all_reporting_has_stopped(day):
    day.post("1 departed 06:00", "3 departed 06:35")
    assert listed(day, "06:40") == [("late", "3")]
    assert listed(day, "06:50") == [("will_miss", "1", "B"), ("silent", "1"), ("late", "3")]
    assert watched(day, "08:35").is_now
    later = watched(day, "08:36")
    assert (later.is_quiet, later.as_of_min) == (True, clock_minutes("06:35"))
    assert listed(day, "08:36") == [("late", "3")]


def test_a_mistyped_time_delays_no_other_truck(day):
    day.post("1 departed 06:00", "3 departed 16:00")
    assert watched(day, "06:10").routes[0].delay_min == 0


def test_a_plan_from_now_settles_a_breakdown_and_a_failed_stop_that_it_tries_again(day):
    day.post(event("1 served A 06:20", delivery=1), "1 broke_down 06:35", "3 failed D 07:00")
    assert listed(day, "07:00") == [
        ("broke_down", "1", "B"),
        ("broke_down", "2", "C"),
        ("failed", "3", "D"),
        ("short", "1", "A"),
    ]
    day.plan_from("07:00", retry_failed=True)
    assert listed(day, "07:00") == [("short", "1", "A")]


def test_a_truck_is_placed_between_its_last_report_and_its_next_stop(day):
    def place(clock):
        return place_of(watched(day, clock).routes[0], clock_minutes(clock))

    assert place("06:05") is None
    day.post("1 departed 06:00")
    assert (place("06:05"), place("06:30")) == (Place("H", "A", 0.25), Place("H", "A", 1))
    day.post("1 served A 06:30")
    assert (place("06:35"), place("06:50")) == (Place("A", "B", 0), Place("A", "B", 0.5))
    day.post("1 broke_down 06:55")
    assert place("07:00") == Place("A", "A")
