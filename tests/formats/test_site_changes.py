"""Sites that are added to a network with a table of its own, or moved off their legs."""

import json

import numpy as np
import pytest

from hubroute import solve
from hubroute.exports.labels import distance_source
from hubroute.formats.problem import problem_to_json
from hubroute.formats.read import File
from tests.formats.test_workbooks import (
    IDS,
    KM,
    MINUTES,
    PARTS,
    book,
    network,
    offers,
    read,
    refusal,
    square,
)

SHOPS = "id,lat,lon,delivery\nS1,{},5.21,2\nS2,52.05,5.31,3\n"
MOVED = [PARTS["Retailers"][0], ["S1", 52.4, 5.21, 2], PARTS["Retailers"][2]]


@pytest.fixture
def before():
    return network(distances_km=KM.tolist(), durations_min=MINUTES.tolist())


def shops(lat=52.2, more=""):
    return {"retailers": File((SHOPS.format(lat) + more).encode(), "shops.csv")}


def as_json(problem):
    return File(json.dumps(problem_to_json(problem)).encode(), "n.json")


@pytest.mark.parametrize("way", ["table", "workbook", "command", "json"])
def test_a_moved_shop_is_doubted_and_plans_warn_of_it(before, way):
    def after(**options):
        if way == "workbook":
            file = book(Retailers=MOVED, Distances=square(KM), Durations=square(MINUTES))
            return read(file, before, **options)
        if way == "command":
            return read(as_json(before), None, shops(52.4), **options)
        if way == "json":
            moved = read(None, before, shops(52.4), confirm=["keep-moved"])[0]
            return read(as_json(moved), before, **options)
        return read(None, before, shops(52.4), **options)

    problem, _, [doubt] = after()
    assert "S1 by 22.2 km" in doubt.message
    warnings = solve(problem, iterations=20).warnings
    assert [(w.code, w.site) for w in warnings] == [("moved_site", "S1")]
    answers = [offer.removeprefix("confirm=") for offer in offers([doubt])]
    (estimated, *_), (kept, *_), (flagged, *_) = results = [after(confirm=[a]) for a in answers]
    assert [result[2] for result in results] == [[], [], []]
    assert (kept.moved_sites, kept.distances_km.tolist()) == ((), KM.tolist())
    assert flagged.moved_sites == ("S1",)
    assert (estimated.moved_sites, estimated.estimated_sites) == ((), ("S1",))
    assert estimated.distances_km[0, 1] == pytest.approx(1.3 * 34.2, rel=0.02)
    assert estimated.distances_km[0, 2] == 19.9 == before.distances_km[0, 2]
    assert before.distances_km[0, 1] == 17.4


def test_a_small_correction_or_new_legs_raise_no_doubt(before):
    assert read(None, before, shops(52.201))[2] == []
    assert read(None, network(), shops(52.4))[2] == []
    renewed = KM + np.array([[0, 25, 0], [25, 0, 25], [0, 25, 0]])
    problem, _, doubts = read(book(Retailers=MOVED, Distances=square(renewed)), before)
    assert (problem.moved_sites, doubts) == ((), [])


def test_a_flag_lasts_until_that_sites_own_legs_are_new(before):
    flagged = read(None, before, shops(52.4))[0]
    again, _, doubts = read(None, flagged, shops(52.4))
    assert (again.moved_sites, doubts) == (("S1",), [])
    of_s2 = KM + np.array([[0, 0, 5], [0, 0, 5], [5, 5, 0]])
    assert read(book(Distances=square(of_s2)), flagged)[0].moved_sites == ("S1",)
    assert read(book(Distances=square(2 * KM)), flagged)[0].moved_sites == ()


def test_a_new_shop_is_refused_by_name_unless_its_legs_are_estimated(before):
    tables = shops(more="S3,52.1,5.4,1\n")
    error = refusal(None, before, tables)
    assert "S3 has no row in distances_km" in str(error)
    assert offers(error.questions) == ["confirm=estimate-new"]
    after = read(None, before, tables, confirm=["estimate-new"])[0]
    assert after.distances_km[:3, :3].tolist() == KM.tolist()
    # It lies 20.5 km from the hub. The table's roads are 1.3 times the straight line, at 50 km/h.
    assert after.distances_km[[0, 3], [3, 0]] == pytest.approx(26.6, rel=0.02)
    assert after.durations_min[3, 0] == pytest.approx(1.2 * 26.6, rel=0.02)
    assert distance_source(after).endswith("but estimated to and from S3")

    ids = [*IDS, "S3"]
    same = read(book(Distances=square(after.distances_km, ids=ids)), after)[0]
    real = np.pad(KM, (0, 1), constant_values=30) * (1 - np.eye(4))
    measured = read(book(Distances=square(real, ids=ids)), after)[0]
    assert (same.estimated_sites, measured.estimated_sites) == (("S3",), ())


def test_only_the_missing_figures_of_a_new_shop_are_estimated(before):
    km = square(np.pad(KM, (0, 1), constant_values=50), ids=[*IDS, "S3"])
    file = book(Distances=km, Durations=square(MINUTES))
    after = read(file, before, shops(more="S3,52.1,5.4,1\n"), confirm=["estimate-new"])[0]
    assert (after.distances_km[0, 3], after.durations_min[0, 3]) == (50, pytest.approx(60, abs=1))


def test_no_estimate_is_offered_for_a_shop_with_no_coordinates(before):
    error = refusal(None, before, shops(more="S3,,,1\n"), confirm=["estimate-new"])
    assert ("S3 has no row" in str(error), error.questions) == (True, ())
