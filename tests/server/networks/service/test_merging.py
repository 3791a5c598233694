import copy
import random

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.server.networks.service.differences import count_of, differences_undone
from hubroute.server.networks.service.merging import merge
from hubroute.server.networks.service.snapshots import snapshot

SHOPS = [f"R{n}" for n in range(6)]
BASE = {
    "settings": {},
    "shops": {shop: {"lat": 18.0, "lon": 99.0, "delivery": 1} for shop in SHOPS},
    "legs": {},
}


def problem(network, order=list, table=True):
    """A leg that nobody has set is 9 km."""
    shops = order(network["shops"])
    sites = ["H", *shops]
    km = [[network["legs"].get((a, b), 9.0 * (a != b)) for b in sites] for a in sites]
    return problem_from_json(
        {
            "settings": network["settings"],
            "hubs": [{"id": "H", "lat": 18, "lon": 99}],
            "retailers": [{"id": shop, **network["shops"][shop]} for shop in shops],
            "trucks": [{"id": "T", "capacity": 8}],
            "distances_km": km if table else None,
        }
    )


def after(*edits):
    network = copy.deepcopy(BASE)
    for kind, *place, value in edits:
        if kind == "shops" and len(place) == 2:
            network[kind][place[0]][place[1]] = value
        elif kind == "shops" and value is None:
            del network[kind][place[0]]
        else:
            network[kind][place[0]] = value
    return network


def merged(mine, theirs, **options):
    base, *sides = (problem(n, **options) for n in (BASE, after(*mine), after(*theirs)))
    return problem_to_json(merge(base, *sides))


@pytest.mark.parametrize("seed", range(20))
def test_changes_to_different_things_all_hold_in_whatever_order_my_rows_are(seed):
    draw = random.Random(seed)
    edits = [
        *(("shops", s, f, v) for s in SHOPS[:4] for f, v in [("delivery", 0), ("name", s)]),
        *(("shops", s, None) for s in SHOPS[4:]),
        *(("legs", (a, "H"), draw.choice([None, 4.5])) for a in SHOPS[:4]),
        ("shops", "New", {"lat": 17.0, "lon": 98.0}),
        ("settings", "driving_hours", None),
        ("settings", "speed_kmh", 45),
    ]
    drawn = draw.sample(edits, 10)
    mine, theirs = after(*drawn[:5]), problem(after(*drawn[5:]))
    base, shuffled = snapshot(problem(BASE)), lambda ids: draw.sample(list(ids), len(ids))
    result = merge(problem(BASE), problem(mine, shuffled), theirs)
    assert problem_to_json(result) == problem_to_json(problem(after(*drawn)))
    assert count_of(differences_undone(base, snapshot(theirs), snapshot(result))) == 0


def test_a_position_is_one_persons_whole():
    shop = merged([("shops", "R0", "lat", 18.5)], [("shops", "R0", "lon", 99.5)])["retailers"][0]
    assert (shop["lat"], shop["lon"]) == (18.5, 99)


def test_a_figure_that_a_spreadsheet_rounded_is_not_my_change():
    result = merged([("shops", "R0", "lat", 18.00000000000004)], [("shops", "R0", "lat", 18.5)])
    assert result["retailers"][0]["lat"] == 18.5


def test_my_change_to_what_they_removed_brings_it_back():
    result = merged([("shops", "R5", "delivery", 2)], [("shops", "R5", None)])
    assert result == problem_to_json(problem(after(("shops", "R5", "delivery", 2))))


def test_two_new_shops_merge_unless_a_table_needs_the_leg_between_them():
    mine, theirs = ([("shops", name, {"lat": 17.0, "lon": 98.0})] for name in "AB")
    assert [s["id"] for s in merged(mine, theirs, table=False)["retailers"]] == [*SHOPS, "B", "A"]
    with pytest.raises(InputError, match="leg from B to A"):
        merged(mine, theirs)
