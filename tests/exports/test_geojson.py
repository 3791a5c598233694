import datetime as dt
import json
import random
from dataclasses import replace
from itertools import pairwise

import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem, Retailer, Roads, Truck
from hubroute.domain.roads import ROADS_CREDIT
from hubroute.exports import export
from hubroute.exports.antimeridian import cut_at_antimeridian
from hubroute.exports.basemap import basemap
from hubroute.exports.geojson import plan_geojson
from hubroute.exports.tile_credit import tile_credit

FIJI = Problem(
    (Hub("H", "Savusavu", -16.0, 179.0),),
    (Retailer("E", "Taveuni", -18.0, -179.0, 1000),),
    (Truck("T", 5000),),
)
PLAN = evaluate(FIJI, [Tour(0, 0, (0,), 0)]).plan


def route(problem, lines=None):
    return json.loads(export("geojson", problem, PLAN, lines=lines).content)["features"][0]


def test_a_route_across_the_antimeridian_is_cut_there():
    assert route(FIJI)["geometry"] == {
        "type": "MultiLineString",
        "coordinates": [
            [[179, -16], [180, -17]],
            [[-180, -17], [-179, -18], [-180, -17]],
            [[180, -17], [179, -16]],
        ],
    }


def test_the_calls_of_a_cut_road_line_are_still_found():
    on_roads = replace(FIJI, roads=Roads(dt.datetime(2027, 1, 1), {}))
    feature = route(on_roads, {("H", "E"): [[179.5, -16.5], [-179.5, -17.0]]})
    points = [point for part in feature["geometry"]["coordinates"] for point in part]
    calls = [points[at] for at in feature["properties"]["call_points"]]
    assert calls == [[179, -16], [-179, -18], [179, -16]]


def test_no_part_of_any_line_goes_round_the_world_or_is_a_lone_point():
    rng = random.Random(0)
    for _ in range(500):
        lons = rng.choices([178.5, 179.9, 180, -180, -179.9, -177], k=rng.randint(2, 6))
        line = [[lon, rng.uniform(-20, -15)] for lon in lons]
        parts, indexes = cut_at_antimeridian(line)
        assert all(len(part) > 1 for part in parts)
        assert all(abs(a[0] - b[0]) < 5 for part in parts for a, b in pairwise(part))
        assert all(a[-1] == pytest.approx([-b[0][0], b[0][1]]) for a, b in pairwise(parts))
        points = [point for part in parts for point in part]
        assert [[points[at][0] % 360, points[at][1]] for at in indexes] == [
            [lon % 360, lat] for lon, lat in line
        ]


def test_our_maps_get_the_whole_line_and_the_land_on_both_sides():
    assert plan_geojson(FIJI, PLAN)["features"][0]["geometry"]["type"] == "LineString"
    assert {cell["west"] for cell in basemap(FIJI.hubs)["cells"]} == {175, -180}


@pytest.mark.parametrize(
    ("host", "stated", "credit"),
    [
        ("{s}.tile.openstreetmap.org", None, ROADS_CREDIT),
        ("{s}.tiles.invalid:8443", None, "Tiles from tiles.invalid"),
        ("user:secret@notopenstreetmap.org", None, "Tiles from notopenstreetmap.org"),
        ("tiles.invalid", "© Survey Office", "© Survey Office"),
    ],
)
def test_tiles_are_credited_to_their_own_source(host, stated, credit):
    assert tile_credit(f"https://{host}/{{z}}/{{x}}/{{y}}.png?key=k", stated) == credit
