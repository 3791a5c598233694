"""The road client, through the library, against a real OSRM."""

import base64
import json
import threading
import traceback
from urllib.parse import unquote

import numpy as np
import pytest

import hubroute
from hubroute.config import read_settings
from hubroute.domain.errors import InputError
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.library import with_roads
from hubroute.roads.lines import thinned
from tests.check_plan import check
from tests.roads.servers import BLOCK_KM, ISLAND, ROCK, OsrmRouted, Relay, at, fetch


def on_roads(document, **options):
    return with_roads(problem_from_json(document), **options)


def crowded(document, count):
    shops = [{"id": f"S{n}", **at(n % 19 + 0.5, n // 19 + 1), "delivery": 1} for n in range(count)]
    return document | {"retailers": shops}


def test_a_one_way_street_is_longer_against_its_direction(relay, town_day):
    km = on_roads(town_day).distances_km
    assert km[1, 2] == pytest.approx(4 * BLOCK_KM, rel=0.01)
    assert km[2, 1] == pytest.approx(8 * BLOCK_KM, rel=0.01)  # on, up, back, down and on


def test_a_trucks_times_are_the_cars_times_the_factor(relay, osrm, town_day):
    town_day["settings"]["truck_time_factor"] = 1.5
    answer = json.loads(fetch(osrm.port, "/table/v1/driving/0.005,0;0.013,0")[1])
    car_min = answer["durations"][0][1] / 60
    assert on_roads(town_day).durations_min[1, 2] == pytest.approx(1.5 * car_min, abs=0.02)


def test_an_island_is_unreachable_and_a_site_off_the_roads_is_flagged(relay, town_day):
    town_day["retailers"] += [
        {"id": "island", **at(ISLAND[0] + 5, 5), "delivery": 1},
        {"id": "rock", **at(ROCK[0] + 1, ROCK[1]), "delivery": 1},
        {"id": "tiny", "lat": 1e-05, "lon": 1e-05},
    ]
    day = on_roads(town_day)
    plan = hubroute.solve(day, iterations=200)
    assert [(order.id, order.reason) for order in plan.unserved] == [("island", "unreachable")]
    (far,) = (warning for warning in plan.warnings if warning.code == "far_from_road")
    assert (far.site, "3.5 km" in far.message) == ("rock", True)
    exported = json.loads(json.dumps(problem_to_json(day), allow_nan=False))
    assert check(exported, plan_to_json(plan))[0] == []
    assert hubroute.solve(problem_from_json(exported), iterations=1).distances == plan.distances


def test_blocks_are_put_together_as_single_answers_give_them(relay, osrm, town_day):
    document = crowded(town_day, 129)
    day = on_roads(document)
    assert sorted(relay.tables) == [(30, 30), (30, 100), (100, 30), (100, 100)]
    for a, b in np.random.default_rng(0).integers(130, size=(25, 2)):
        ends = ";".join(f"{day.sites[row].lon:f},{day.sites[row].lat:f}" for row in (a, b))
        alone = json.loads(fetch(osrm.port, f"/table/v1/driving/{ends}?annotations=distance")[1])
        assert day.distances_km[a, b] == pytest.approx(alone["distances"][0][1] / 1000, abs=0.002)


def test_a_new_or_moved_shop_costs_one_row_and_one_column(relay, town_day):
    document = crowded(town_day, 119)
    on_roads(document)
    assert relay.cells() == 120 * 120
    document["retailers"].insert(3, {"id": "new", **at(4, 12.5)})
    on_roads(document)
    assert relay.cells() == 2 * 121 - 1
    document["retailers"][50] |= at(9, 14.5)
    moved = on_roads(document)
    assert relay.cells() == 2 * 121 - 1
    assert np.array_equal(moved.distances_km, on_roads(document, refresh=True).distances_km)
    assert relay.cells() == 121 * 121
    document["retailers"] = [s | {"id": f"x{s['id']}"} for s in document["retailers"][:0:-1]]
    document["retailers"].append(document["retailers"][0] | {"id": "next door"})
    on_roads(document)
    assert relay.cells() == 0


def test_a_server_with_a_lower_limit_gets_smaller_blocks(relay, osrm, town_day):
    document = crowded(town_day, 39)
    strict = OsrmRouted(osrm.prepared, "--max-table-size", "15")
    before_it = Relay(strict)
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("HUBROUTE_OSRM_URL", before_it.url)
            day = on_roads(document)
    finally:
        before_it.close()
        strict.remove()
    assert before_it.cells() == 40 * 40
    assert np.array_equal(day.distances_km, on_roads(document).distances_km)


def test_sites_on_a_stray_lane_snap_alike_in_blocks_of_any_size(relay, town_day, monkeypatch):
    town_day["retailers"] = [{"id": f"R{n}", **at(ROCK[0], ROCK[1] + 2 * n)} for n in (0, 1)]
    whole = on_roads(town_day)
    monkeypatch.setattr("hubroute.roads.tables.BLOCK_SIDE", 1)
    assert np.array_equal(on_roads(town_day, refresh=True).distances_km, whole.distances_km)


def table(**changes):
    points = [{"distance": 0}] * 5
    cells = [[1] * 5] * 5
    whole = {"distances": cells, "durations": cells, "sources": points, "destinations": points}
    return 200, json.dumps({"code": "Ok"} | whole | changes).encode()


@pytest.mark.parametrize(
    ("answer", "words", "attempts"),
    [
        ((503, b"busy"), "HTTP 503", 3),
        ((400, b'{"code": "NoSegment", "message": "No road near"}'), "NoSegment: No road near", 1),
        ((302, b""), "HTTP 302", 1),
        ((200, b"<html>Welcome</html>"), "does not answer as OSRM does", 3),
        ((200, b'{"code": "Ok"}'), "not the table", 1),
        (table(distances=[[1] * 5] * 4), "not the table", 1),
        (table(durations=[["soon"] * 5] * 5), "not the table", 1),
        (table(distances=[[-5000] * 5] * 5), "not the table", 1),
        (table(distances=[[float("inf")] * 5] * 5), "not the table", 1),
        ((400, b'{"code": "TooBig"}'), "even the smallest table", 3),
    ],
)
def test_an_error_or_nonsense_fails_with_its_cause_and_is_not_stored(
    relay, town_day, answer, words, attempts
):
    relay.intercept = lambda handler: answer
    with pytest.raises(InputError, match=f"{words}.*--distances estimated"):
        on_roads(town_day)
    assert len(relay.paths) == attempts
    relay.intercept = lambda handler: None
    on_roads(town_day)
    assert relay.cells() == 25


@pytest.mark.parametrize("drips", [False, True])
def test_a_slow_server_is_given_up_on(relay, town_day, monkeypatch, drips):
    def dawdle(handler):
        if drips:
            handler.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: 1000000\r\n\r\n")
        while not relay.closing.wait(0.01):
            handler.wfile.write(b" " * drips)
        return True

    relay.intercept = dawdle
    monkeypatch.setenv("HUBROUTE_OSRM_TIMEOUT_S", "0.1")
    with pytest.raises(InputError, match=r"did not answer within 0\.1 s"):
        on_roads(town_day)
    assert len(relay.paths) <= 3


def test_a_passing_failure_is_retried_and_a_lasting_one_keeps_what_came(relay, town_day):
    document = crowded(town_day, 119)
    relay.intercept = lambda handler: (500, b"") if len(relay.paths) != 2 else None
    with pytest.raises(InputError, match="HTTP 500"):
        on_roads(document)
    assert relay.cells() == 100 * 100
    relay.intercept = lambda handler: None
    on_roads(document)
    assert set(relay.tables) == {(100, 20), (20, 100), (20, 20)}


def test_a_stop_does_not_wait_for_a_silent_server(relay, town_day, monkeypatch):
    stop = threading.Event()
    relay.intercept = lambda handler: stop.set() or relay.closing.wait()
    monkeypatch.setenv("HUBROUTE_OSRM_TIMEOUT_S", "600")
    with pytest.raises(InputError, match="Stopped"):
        on_roads(town_day, stop=stop)


def test_with_osrm_down_stored_distances_serve_and_nothing_else_does(relay, town_day):
    before = on_roads(town_day)
    relay.close()
    again = on_roads(town_day, refresh=True)
    assert np.array_equal(again.distances_km, before.distances_km)
    assert "stored_distances" in [w.code for w in hubroute.solve(again, iterations=1).warnings]
    town_day["retailers"][0] |= at(1, 1)
    day = problem_from_json(town_day)
    with pytest.raises(InputError, match=r"cannot be reached.*estimated"):
        hubroute.solve(day, iterations=1)
    assert hubroute.solve(day, iterations=1, distances="estimated").distances.source == "estimated"


@pytest.mark.parametrize("password", ["sesame", "sesame%2F%E0%B8%81", "sesame@ก"])
def test_a_password_goes_in_a_header_and_nowhere_else(
    relay, town_day, monkeypatch, caplog, password
):
    caplog.set_level("DEBUG")
    monkeypatch.setenv("HUBROUTE_OSRM_URL", relay.url.replace("//", f"//me:{password}@"))
    sent = []
    relay.intercept = lambda handler: sent.append(handler.headers["Authorization"]) or (401, b"")
    with pytest.raises(InputError, match="HTTP 401") as refused:
        on_roads(town_day)
    assert base64.b64decode(sent[0].removeprefix("Basic ")).decode() == f"me:{unquote(password)}"
    relay.close()
    with pytest.raises(InputError, match="cannot be reached") as down:
        on_roads(town_day)
    told = [*traceback.format_exception(refused.value), *traceback.format_exception(down.value)]
    assert "sesame" not in str([told, caplog.text, relay.paths])


def test_a_password_that_would_be_read_as_a_path_is_refused(monkeypatch):
    monkeypatch.setenv("HUBROUTE_OSRM_URL", "http://me:12/sesame@127.0.0.1:5000")
    with pytest.raises(InputError, match="percent-encoded") as refused:
        read_settings()
    assert "sesame" not in str(refused.value)


def test_no_server_is_assumed(relay, town_day, monkeypatch):
    monkeypatch.delenv("HUBROUTE_OSRM_URL")
    with pytest.raises(InputError, match="HUBROUTE_OSRM_URL is empty"):
        on_roads(town_day)


def test_a_damaged_cache_is_fetched_again(relay, town_day, tmp_path):
    before = on_roads(town_day)
    (file,) = (tmp_path / "cache" / "roads").iterdir()
    file.write_bytes(file.read_bytes()[:300])
    assert np.array_equal(on_roads(town_day).distances_km, before.distances_km)


def test_too_many_sites_are_refused_on_reading(town_day):
    with pytest.raises(InputError, match="at most 2,500 sites, and there are 2,501"):
        problem_from_json(crowded(town_day, 2500))


def test_a_line_keeps_its_corners_and_loses_the_rest():
    corners = [[0, 0], [0.01, 0], [0.01, 0.01], [0, 0.01], [0, 0]]
    line = np.vstack([np.linspace(corners[n], corners[n + 1], 9)[:-1] for n in range(4)] + [[0, 0]])
    assert thinned(line).tolist() == corners


def test_the_commands_solve_and_check_on_roads(relay, town_day, tmp_path):
    from typer.testing import CliRunner

    from hubroute.cli import app

    day, plan, shapes = (tmp_path / name for name in ("day.json", "plan.json", "plan.geojson"))
    day.write_text(json.dumps(town_day))

    def run(*words):
        with pytest.MonkeyPatch.context() as patch:  # its progress line needs a real terminal
            patch.setattr("hubroute.cli.progress.watch", lambda search, currency: search())
            return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)

    assert (
        "from OSRM" in run("solve", day, "--iterations", 50, "--out", plan, "--out", shapes).stdout
    )
    assert json.loads(shapes.read_text())["features"][0]["properties"]["straight_legs"] == []
    relay.close()
    assert "keeps every rule" in run("check", day, plan).stdout
    assert run("check", day, plan, "--distances", "estimated").exit_code == 1
