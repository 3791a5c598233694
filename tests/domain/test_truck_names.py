from dataclasses import replace

import pytest

from hubroute.domain.overnight import Stand, place
from hubroute.domain.problem import Hub, Problem, Truck
from hubroute.domain.scenario import CloseHub, ElectricTrucks, MoveTrucks, apply_changes
from hubroute.domain.truck_names import named_after, truck_name, with_truck_names

HUBS = (Hub("H1", "Chiang Mai"), Hub("H2", "Lamphun"), Hub("H20"))


def spread(truck, *others, hubs=HUBS):
    network = Problem(hubs, (), (Truck(truck, 1000, len(hubs)), *others))
    stands = [Stand(truck, hub.id, 1, 0) for hub in hubs]
    return replace(network, trucks=place(network, stands).trucks)


def names(day):
    return [truck_name(truck.id, day) for truck in day.trucks]


@pytest.mark.parametrize("truck", ["T", "van@night", "รถ (6 ล้อ)", "x" * 170])
def test_placed_trucks_are_named_for_their_hubs(truck):
    assert names(spread(truck)) == [
        f"{truck} from {hub}" for hub in ("Chiang Mai", "Lamphun", "H20")
    ]


def test_hubs_of_one_name_are_told_apart_by_id():
    day = spread("T", hubs=(Hub("H1", "Depot"), Hub("a@b", "Depot")))
    assert names(day) == ["T from H1", "T from a@b"]


@pytest.mark.parametrize(
    "own", [Truck("T@H2", 1000), Truck("T@H2", 9000, start_hub="H2"), Truck("V@H2", 1000, 1, "H2")]
)
def test_a_users_own_id_stays_as_it_is(own):
    assert names(spread("T", own))[1:] == ["T from Lamphun", "T from H20", own.id]


def test_messages_get_the_names_even_of_another_plans_positions():
    home = Problem(HUBS, (), (Truck("T", 1000, 3),))
    message = "Truck T@H20, not T@H2. Ask ops@H2 or AT@H2."
    assert (
        with_truck_names(message, home)
        == "Truck T from H20, not T from Lamphun. Ask ops@H2 or AT@H2."
    )


def test_an_own_id_that_begins_like_a_placed_one_stays_whole():
    day = spread("T", Truck("T@H2-spare", 500))
    assert with_truck_names("T@H2-spare, then T@H2.", day) == "T@H2-spare, then T from Lamphun."


def test_a_scenarios_trucks_are_named_too():
    hubs = tuple(replace(hub, lat=18, lon=99) for hub in HUBS)
    changes = [
        ElectricTrucks("T@H2"),
        CloseHub("H2"),
        MoveTrucks("T@H1"),
        MoveTrucks("T@H20", "H1"),
    ]
    base = spread("T", hubs=hubs)
    assert names(named_after(base, apply_changes(base, changes).changed.whole)) == [
        *("T from Chiang Mai", "T from Lamphun", "T from H20"),
        *("T-electric from Lamphun", "T from any hub", "T from Chiang Mai"),
    ]
