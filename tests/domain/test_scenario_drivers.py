"""Changes to a day with drivers' hours, wages and home hubs."""

import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.scenario import apply_changes
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.scenario import changes_from_json

HOME = {"start_hub": "A", "end_hub": "A"}
PAY = {"cost_per_hour": 10, "overtime_after_hours": 8, "overtime_cost_per_hour": 15}
HOURS = {"service_minutes": 20, "window": ["05:00", "19:00"]}
DAY = {
    "settings": {"day": ["05:00", "19:00"]},
    "hubs": [{"id": name, "lat": 18, "lon": lon} | HOURS for name, lon in (("A", 99), ("B", 99.5))],
    "retailers": [{"id": "x", "lat": 18.1, "lon": 99.1, "delivery": 1}],
    "trucks": [
        {"id": "van", "capacity": 2, "count": 3, "max_trips": 2, "duty_hours": 9} | HOME | PAY,
        {"id": "box", "capacity": 8, "start_hub": "B", "end_hub": "A", "duty_hours": 11},
    ],
}


def made(**change):
    """The scenario, and its trucks as they are saved and read back."""
    scenario = apply_changes(problem_from_json(DAY), changes_from_json([change]))
    saved = problem_from_json(problem_to_json(scenario.changed.problem))
    return scenario, {truck.id: truck for truck in saved.trucks}


def test_every_type_gets_one_more_trip_than_it_had():
    scenario, trucks = made(op="set_drivers", more_trips=1, duty_hours=12)
    assert [(t.max_trips, t.duty_hours) for t in trucks.values()] == [(3, 12), (2, 12)]
    assert scenario.words == (
        "For 4 trucks, the whole fleet: up to 2\N{EN DASH}3 trips a day in place of 1\N{EN DASH}2; "
        "at most 12 h on duty in place of 9\N{EN DASH}11.",
    )


def test_some_of_a_type_get_a_shift_and_breaks_of_their_own():
    breaks = {"minutes": 30, "after_work_hours": 5}
    terms = {"shift": ["12:00", "21:00"], "fixed_start": True, "end_anywhere": True}
    scenario, trucks = made(op="set_drivers", truck="van", count=1, breaks=breaks, **terms)
    old, new = trucks["van"], trucks["van-changed"]
    assert (old.count, old.shift, old.end_hub) == (2, None, "A")
    assert (new.count, new.shift, new.fixed_start, new.end_hub) == (1, (720, 1260), True, None)
    assert "a break of 30 min after 5 h of work" in scenario.words[0]
    assert "still holds as well as the shift" in scenario.notes[0]


@pytest.mark.parametrize(
    ("terms", "field", "cause"),
    [
        ({}, "max_trips", "Give trips, a shift"),
        ({"max_trips": 2, "more_trips": 1}, "max_trips", "not both"),
        ({"max_trips": 0}, "max_trips", "max_trips"),
        ({"count": 1, "max_trips": 2}, "truck", "Say which type"),
        ({"shift": ["20:00", "23:00"]}, "shift", "outside the working day"),
        ({"shift": ["22:00", "06:00"]}, "shift", "30:00"),
        ({"breaks": {"after_work_hours": 5}}, "breaks", "minutes"),
    ],
)
def test_a_slip_is_refused_at_its_field(terms, field, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        made(op="set_drivers", **terms)
    assert refusal.value.faults[0].field == field


@pytest.mark.parametrize("how", [{"factor": 1.2}, {"value": 12}])
def test_overtime_follows_the_wage(how):
    van = made(op="set_rate", rate="cost_per_hour", of="van", **how)[1]["van"]
    assert (van.cost_per_hour, van.overtime_cost_per_hour) == (12, 18)


def test_a_closed_hub_is_no_longer_anyones_home():
    scenario, trucks = made(op="close_hub", hub="A")
    assert {(truck.start_hub, truck.end_hub) for truck in trucks.values()} == {("B", "B")}
    assert scenario.words == (
        "Close A. Its 3 trucks will start and end at B. "
        "The 1 truck that had to end there will end at B.",
    )


def test_trucks_that_go_home_move_both_ends_of_their_day():
    moved = made(op="move_trucks", truck="van", to="B")[1]["van@B"]
    assert (moved.start_hub, moved.end_hub) == ("B", "B")
    scenario, trucks = made(op="move_trucks", truck="box")
    assert (trucks["box@any"].start_hub, trucks["box@any"].end_hub) == (None, "A")
    assert scenario.words[0].endswith("They still end at A.")


def test_notes_say_what_favours_a_new_hub_and_what_a_closed_network_cannot_use():
    hub = {"op": "add_hub", "id": "N", "lat": 18, "lon": 99.2}
    notes = " ".join(made(**hub)[0].notes)
    assert all(words in notes for words in ("takes no time", "never closes", "only reload there"))
    scenario = made(**hub, **HOURS)[0]
    assert (scenario.changed.problem.hubs[-1].service_min, len(scenario.notes)) == (20, 2)
    assert "no use for box" in made(op="set_network", rule="closed")[0].notes[0]
