import numpy as np
import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.scenario import apply_changes
from hubroute.domain.travel import Travel
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.scenario import changes_from_json

NEW = {"op": "add_hub", "id": "N", "lat": 18.5, "lon": 99.2}


@pytest.fixture
def change(network_document):
    """Three hubs, of which H3 is nearer to H2; and trucks V that are based at H2."""
    network_document["hubs"].append({"id": "H3", "name": "Phrae", "lat": 18.2, "lon": 99.6})
    network_document["hubs"][2]["stock"] = 5
    van = {"id": "V", "capacity": 8, "count": 3, "start_hub": "H2", "cost_per_km": 0.2}
    network_document["trucks"].append(van)

    def change(*changes):
        base = problem_from_json(network_document)
        before = problem_to_json(base)
        scenario = apply_changes(base, changes_from_json(list(changes)))
        assert problem_to_json(base) == before
        problem_from_json(problem_to_json(scenario.changed.whole))  # a changed day is a valid one
        return scenario

    return change


def stocks(scenario):
    return {hub.id: hub.stock_kg for hub in scenario.changed.whole.hubs}


def fleet(scenario):
    return {truck.id: (truck.count, truck.start_hub) for truck in scenario.changed.whole.trucks}


def with_tables(document, detour):
    problem = problem_from_json(document)
    rows = np.arange(len(problem.sites))
    km = detour * Travel(problem).great_circle_km(rows[:, None], rows[None, :])
    document |= {"distances_km": km.tolist(), "durations_min": (2 * km).tolist()}
    return km


def test_a_closed_hubs_stock_and_trucks_go_to_the_nearest(change):
    scenario = change({"op": "close_hub", "hub": "H2"})
    assert stocks(scenario) == {"H1": 80_000, "H3": 55_000}
    assert fleet(scenario) == {"T": (2, None), "V": (3, "H3")}
    assert scenario.words == (
        "Close H2. Its 50 t of stock go to Phrae (H3). Its 3 trucks will start at Phrae (H3).",
    )
    scenario = change({"op": "close_hub", "hub": "H2", "to": "H1", "move_stock": False})
    assert (stocks(scenario), fleet(scenario)["V"]) == ({"H1": 80_000, "H3": 5000}, (3, "H1"))


def test_a_table_loses_a_closed_hub_and_a_new_one_is_estimated_like_the_rest(
    change, network_document
):
    km = with_tables(network_document, 1.7)
    scenario = change({"op": "close_hub", "hub": "H1"}, NEW)
    day, kept = scenario.changed.whole, [0, 1, 3, 4, 5]
    assert np.array_equal(day.distances_km[np.ix_(kept, kept)], km[1:, 1:])
    straight_km = Travel(day).great_circle_km(np.array(2), np.arange(6))
    assert day.distances_km[2] == pytest.approx(1.7 * straight_km)
    assert day.durations_min[:, 2] == pytest.approx(3.4 * straight_km)
    assert "1.70 × the straight line" in scenario.estimates[0]


def test_no_hub_can_be_placed_among_sites_without_coordinates(change, network_document):
    with_tables(network_document, 1.3)
    del network_document["retailers"][0]["lat"], network_document["retailers"][0]["lon"]
    with pytest.raises(InputError, match="R1 has no coordinates"):
        change(NEW)


def test_changes_build_on_each_other_and_an_idle_new_hub_is_pointed_out(change, network_document):
    network_document["trucks"].pop(0)
    idle = change(NEW | {"stock": 0})
    assert [note.split(":")[0].split(",")[0] for note in idle.notes[1:]] == [
        "No truck can start at N",
        "N has no stock",
    ]
    scenario = change(
        NEW | {"stock": 0},
        {"op": "move_stock", "hub": "H1", "to": "N", "tonnes": 12.5},
        {"op": "move_trucks", "truck": "V", "to": "N", "count": 2},
        {"op": "electric_trucks", "truck": "V@N", "count": 1, "range_km": 90, "capacity": 6},
    )
    assert (stocks(scenario)["H1"], stocks(scenario)["N"]) == (67_500, 12_500)
    assert fleet(scenario) == {"V": (1, "H2"), "V@N": (1, "N"), "V@N-electric": (1, "N")}
    assert scenario.truck_origins == {"V@N": "V", "V@N-electric": "V"}
    electric = scenario.changed.whole.trucks[-1]
    assert (electric.range_km, electric.capacity_kg, electric.cost_per_km) == (90, 6000, 0.2)
    assert electric.co2_kg_per_km(scenario.changed.whole.settings) == 0
    assert not any("No truck" in note for note in scenario.notes)


def test_demand_is_scaled_where_it_is_asked(change):
    scaled = {"op": "scale_demand", "delivery_factor": 1.25, "pickup_factor": 0}
    scenario = change(scaled | {"retailers": ["R2", "R2"]})
    orders = [(shop.delivery_kg, shop.pickup_kg) for shop in scenario.changed.whole.retailers]
    assert orders == [(10_000, 4000), (15_000, 0), (0, 0)]
    assert scenario.words == (
        "At R2: deliveries up 25%, from 12 t to 15 t; returns down 100%, from 6 t to 0 t.",
    )


def test_a_rate_reaches_trucks_that_have_their_own(change):
    scenario = change(
        {"op": "set_rate", "rate": "cost_per_km", "factor": 1.1},
        {"op": "set_rate", "rate": "fuel_l_per_km", "value": 0.2, "of": "V"},
        {"op": "set_rate", "rate": "holding_cost", "value": 3, "of": "H2"},
        {"op": "set_rate", "rate": "carbon_price", "value": 80},
    )
    day = scenario.changed.whole
    assert [truck.rate_per_km(day.settings) for truck in day.trucks] == [0.0583, 0.22]
    assert [truck.fuel_l_per_km for truck in day.trucks] == [None, 0.2]
    assert [hub.holding_cost_per_t for hub in day.hubs] == [1, 3, 0]
    assert scenario.words[3] == "Carbon price: from 0 to 80 EUR a tonne of CO2."


@pytest.mark.parametrize(
    ("bad", "field", "words"),
    [
        ({"op": "close"}, "op", "The ops are close_hub"),
        ({"op": "close_hub"}, "hub", "hub is missing"),
        (
            {"op": "close_hub", "hub": "H3"},
            "hub",
            "no hub H3 at this point. The hubs are H1 and H2",
        ),
        ({"op": "close_hub", "hub": "H1", "to": "H1"}, "to", "is being closed"),
        (NEW | {"id": "R1"}, "id", "taken by another site"),
        (NEW | {"lat": 99}, "lat", "at most 90"),
        ({"op": "move_stock", "hub": "H1", "to": "H2", "tonnes": 81}, "tonnes", "has 80 t"),
        ({"op": "scale_demand", "retailers": ["H1"]}, "retailers", "No retailer has the id H1"),
        ({"op": "scale_demand", "retailers": []}, "retailers", "cannot be empty"),
        ({"op": "scale_demand", "factor": 2}, "factor", "not a field of scale_demand"),
        ({"op": "set_rate", "rate": "fixed_cost"}, "value", "new value or a factor"),
        ({"op": "electric_trucks", "count": 1}, "truck", "which type"),
        ({"op": "electric_trucks", "truck": "V", "count": 4}, "count", "has 3 trucks"),
        ({"op": "move_trucks", "truck": "V", "to": "H2"}, "to", "start at H2 already"),
    ],
)
def test_a_fault_names_its_change_its_field_and_its_cause(change, bad, field, words):
    with pytest.raises(InputError) as refused:
        change({"op": "close_hub", "hub": "H3"}, bad)
    [fault] = refused.value.faults
    assert (fault.row, fault.field) == (2, field)
    assert fault.message.startswith("Change 2: ")
    assert words in fault.message


def test_the_last_hub_stays_and_demand_cannot_grow_without_end(change):
    with pytest.raises(InputError, match="Change 3: H3 is the only hub"):
        change(*({"op": "close_hub", "hub": hub} for hub in ("H1", "H2", "H3")))
    with pytest.raises(InputError, match="Change 3: The delivery of R1 would be over"):
        change(*[{"op": "scale_demand", "delivery_factor": 900}] * 3)


def test_a_count_may_be_written_with_a_point_as_in_a_problem(change):
    moving = {"op": "move_trucks", "truck": "V", "to": "H1"}
    assert fleet(change(moving | {"count": 2.0}))["V@H1"] == (2, "H1")
    with pytest.raises(InputError, match=r"count must be a whole number, not 1\.5"):
        change(moving | {"count": 1.5})


def test_a_hub_with_lanes_and_a_safety_stock_can_be_closed_or_stocked_otherwise(
    change, network_document
):
    network_document["products"] = [{"id": "ice"}]
    network_document["hubs"][0] |= {"stock": 0, "safety_stock": 3, "storage": 9}
    network_document["lanes"] = [{"id": "L", "from": "H3", "to": "H1"}]
    stocked = {"op": "set_stock", "hub": "H1", "product": "ice", "tonnes": 4}
    hubs = change({"op": "close_hub", "hub": "H3"}, stocked).changed.whole.hubs
    assert ([hub.id for hub in hubs], hubs[0].stocks_kg) == (["H1", "H2"], {"ice": 4000})
