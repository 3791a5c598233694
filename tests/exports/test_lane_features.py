from hubroute.exports.lane_features import lane_geojson
from hubroute.formats.problem import problem_from_json
from tests.formats.test_lanes import NETWORK

IDLE = {"id": "idle", "from": "A", "to": "B", "mode": "trailer"}
PROBLEM = problem_from_json(NETWORK | {"lanes": [*NETWORK["lanes"], IDLE]})


def properties(tonnes=None):
    return [feature["properties"] for feature in lane_geojson(PROBLEM, tonnes)["features"]]


def test_a_lane_runs_from_its_origin_and_rail_is_told_from_road():
    assert lane_geojson(PROBLEM)["features"][0]["geometry"]["coordinates"] == [[99, 18], [100, 18]]
    rail, road, trailer = properties()
    assert [lane["rail"] for lane in (rail, road, trailer)] == [True, False, False]
    assert rail["stroke"] != road["stroke"]
    assert dict(rail["facts"]) == {
        "Hubs": "A → B",
        "Mode": "rail",
        "Leaves": "Mon, Thu",
        "Takes": "2 days",
        "Capacity": "60.5 t",
        "Cost": "300 EUR a departure",
    }


def test_busier_lanes_are_thicker_and_unused_ones_faint():
    rail, road, idle = properties({"rail": 120.5, "road": 8})
    assert rail["stroke-width"] > road["stroke-width"] > idle["stroke-width"]
    assert idle["stroke-opacity"] < road["stroke-opacity"] == 1
    assert [dict(lane["facts"])["Carries"] for lane in (rail, idle)] == ["120.5 t", "nothing"]
    assert all(lane["stroke-opacity"] < 1 for lane in properties({}))


def test_a_lane_between_hubs_without_coordinates_is_not_placed():
    hubs = [{"id": "A"}, {"id": "B", "stock": 0}]
    document = {"hubs": hubs, "retailers": [], "trucks": [], "distances_km": [[0, 1], [1, 0]]}
    [lane] = lane_geojson(problem_from_json(document | {"lanes": [IDLE]}))["features"]
    assert lane["geometry"] is None
