"""Days along one road, on which a km takes a minute, so that every time can be worked out."""

import pytest

from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.editing.edits import Move, apply_edits
from hubroute.domain.errors import InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.domain.timeline import timelines
from hubroute.solvers.solve import solve
from tests.domain.days import on_a_line
from tests.running_day import RunningDay, event

ROUTE = Tour(0, 0, (0, 1, 2), 0, 1)


def running(*tours, hub=(), truck=(), shops=(), **settings):
    """Route 1 leaves H at 06:00 with 6 t, for A at 06:20, B at 06:40 and C at 07:00."""
    retailers = [
        {"id": name, "km": km, "delivery": 2 * (name != "D")} | dict(shops).get(name, {})
        for name, km in zip("ABCD", (20, 40, 60, 50), strict=True)
    ]
    hubs = [{"id": "H", "km": 0, "stock": 20, **dict(hub)}, {"id": "G", "km": 200, "stock": 0}]
    trucks = [{"id": "T", "capacity": 10, "count": 2, **dict(truck)}]
    day = on_a_line(hubs, retailers, trucks, **{"day": ["06:00", "20:00"]} | settings)
    return RunningDay(day, *(tours or [ROUTE]))


def routes(plan):
    return [
        " ".join(
            [r["id"], r["vehicle"], r["departure"], *(s["id"] + s["arrival"] for s in r["stops"])]
        )
        for r in plan["routes"]
    ]


def left_out(plan):
    return [(each["id"], each["reason"]) for each in plan["unserved"]]


def codes(plan):
    return [warning["code"] for warning in plan["warnings"]]


def order(day, site, **fields):
    day.document.setdefault("orders", []).append({"id": "rush", "site": site, **fields})


def test_a_rush_delivery_gets_a_truck_that_has_not_left_and_a_pickup_joins_one_that_has():
    day = running()
    day.post("1 departed 06:00", "1 served A 06:20")
    order(day, "D", delivery=1)
    plan = day.plan_from("06:30")
    assert routes(plan) == ["1 T-1 06:00 A06:20 B06:40 C07:00", "2 T-2 06:30 D07:20"]
    assert (plan["now"], plan["routes"][0]["state"], plan["routes"][0]["served_stops"]) == (
        *("06:30", "under_way", 1),
    )
    day.document["orders"] = [{"id": "empties", "site": "D", "pickup": 1}]
    [route] = day.plan_from("06:30")["routes"]
    assert (len(route["stops"]), route["distance_km"]) == (4, 120)


def test_a_rush_order_waits_for_the_only_truck_to_reload():
    day = running(truck={"count": 1, "max_trips": 2}, hub={"service_minutes": 15})
    day.post("1 departed 06:15")
    order(day, "A", delivery=1)
    assert routes(day.plan_from("06:30"))[1:] == ["2 T-1 08:30 A08:50"]


def test_served_stops_come_first_in_the_order_served():
    day = running()
    day.post("1 served A 07:10", "1 served C 06:30")
    assert routes(day.plan_from("07:15")) == ["1 T-1 06:00 C06:30 A07:10 B07:30"]


def test_a_broken_trucks_orders_are_sent_again_from_stock_and_its_load_is_not_there():
    day = running(hub={"stock": 8})
    day.post("1 served A 06:20", "1 broke_down 06:30")
    plan = day.plan_from("07:00")
    [broken, again] = plan["routes"]
    assert routes(plan)[0] == "1 T-1 06:00 A06:20"
    assert (broken["state"], broken["end"], broken["distance_km"]) == ("broke_down", "06:30", 30)
    assert (broken["undelivered"], again["vehicle"], again["departure"]) == (4, "T-2", "07:00")
    assert [reason for _, reason in left_out(plan)] == ["stock_short"]
    assert (plan["hubs"][0]["shipped"], plan["totals"]["delivered"]) == (8, 4)


def test_a_truck_that_broke_down_at_the_hub_hands_its_route_on():
    day = running()
    day.post("1 broke_down 05:50")
    assert routes(day.plan_from("06:30")) == ["1 T-2 06:30 A06:50 B07:10 C07:30"]
    day.post("1 broke_down 06:35")
    assert left_out(day.plan_from("06:40")) == [(site, "no_truck") for site in "ABC"]


def test_a_route_that_broke_down_before_any_stop_keeps_its_id():
    day = running()
    day.post("1 departed 06:00", "1 broke_down 06:10")
    assert routes(day.plan_from("06:30")) == ["1 T-1 06:00", "2 T-2 06:30 A06:50 B07:10 C07:30"]


@pytest.mark.parametrize("serve_late", [False, True])
def test_a_window_that_can_no_longer_be_met_is_missed_or_left_for_tomorrow(serve_late):
    day = running(shops={"B": {"window": ["06:00", "07:00"]}})
    day.post("1 departed 06:00", "1 served A 07:00")
    plan = day.plan_from("07:00", serve_late=serve_late)
    if serve_late:
        assert (routes(plan), codes(plan)) == (
            ["1 T-1 06:00 A07:00 B07:20 C07:40"],
            ["served_late"],
        )
    else:
        assert (routes(plan), left_out(plan)) == (["1 T-1 06:00 A07:00 C07:40"], [("B", "window")])
        assert plan["routes"][0]["undelivered"] == 2
        # Its goods are still aboard, so the planner can think again.
        assert left_out(day.plan_from("07:05", serve_late=True)) == []


def test_stops_are_reordered_to_keep_a_window():
    shops = {"B": {"service_minutes": 30}, "C": {"window": ["06:00", "07:45"]}}
    day = running(shops=shops)
    day.post("1 departed 06:00", "1 served A 07:00")
    assert routes(day.plan_from("07:00")) == ["1 T-1 06:00 A07:00 C07:40 B08:00"]


def test_a_failed_stop_is_tried_again_only_if_asked_and_its_detour_was_driven():
    day = running(Tour(0, 0, (2, 0, 1), 0, 1))
    day.post("1 failed C 07:00", "1 served A 07:40")
    plan = day.plan_from("07:40")
    assert (routes(plan), left_out(plan)) == (["1 T-1 06:00 A07:40 B08:00"], [("C", "not_placed")])
    assert plan["routes"][0]["distance_km"] == 60 + 40 + 20 + 40
    assert [each.state for each in day.progress()[0].stops] == ["served", "planned", "failed"]
    assert left_out(day.plan_from("07:40", retry_failed=True)) == []
    assert left_out(day.plan_from("07:45")) == []
    assert [each.state for each in day.progress()[0].stops].count("planned") == 2


def test_a_truck_between_stops_must_first_get_to_either_end_of_its_leg():
    day = running(Tour(0, 0, (2,), 0, 1))
    day.post("1 departed 06:00")
    day.document["retailers"][2]["delivery"] = 0
    [route, _] = day.plan_from("06:25")["routes"]
    assert (route["stops"], route["end"], route["distance_km"]) == ([], "06:50", 50)


def test_the_hours_driven_count_and_a_truck_always_gets_back():
    day = running(truck={"count": 1}, driving_hours=2.1, day=["06:00", "09:00"])
    day.post("1 served B 06:40", "1 served A 07:00")
    assert left_out(day.plan_from("07:00")) == [("C", "too_far")]
    plan = day.plan_from("09:30")
    assert (routes(plan), codes(plan)) == (["1 T-1 06:00 B06:40 A07:00"], ["over_limit"])


@pytest.mark.parametrize("at_c", ["07:30", "07:00"])
def test_a_break_counts_only_if_the_reports_leave_time_for_it(at_c):
    rule = {"minutes": 30, "after_driving_hours": 1.5}
    day = running(
        Tour(0, 0, (0, 1, 2), 0, 1), breaks=rule, shops={"C": {"window": ["07:30", "12:00"]}}
    )
    day.post("1 departed 06:00", "1 served A 06:20", "1 served B 06:40", f"1 served C {at_c}")
    [route] = day.plan_from(at_c)["routes"]
    assert (len(route["breaks"]), route["end"]) == (1, "08:30")
    [line] = timelines(day.published.problem, day.published.plan)
    assert (line.minutes_of("drive"), line.minutes_of("break")) == (120, 30)


def test_more_returns_than_planned_leave_less_room():
    day = running(truck={"count": 1}, shops={"C": {"pickup": 5}})
    day.post(event("1 served A 06:20", pickup=6))
    plan = day.plan_from("06:20")
    assert [stop["load_after"] for stop in plan["routes"][0]["stops"]] == [10, 8]
    assert left_out(plan) == [("C", "too_far")]


def test_orders_that_change_after_loading():
    day = running()
    day.post("1 served A 06:20")
    for shop, tonnes in zip(day.document["retailers"], (3, 0.5, 2.04), strict=False):
        shop["delivery"] = tonnes
    [left, more] = day.plan_from("06:20")["routes"]
    assert ([stop["delivery"] for stop in left["stops"]], left["undelivered"]) == ([2, 0.5, 2], 1.5)
    assert [(s["id"], s["delivery"], s["part"]) for s in more["stops"]] == [("A", 1, 2)]


def test_a_sites_first_order_does_not_unload_the_forecast_that_left_for_it():
    day = running()
    day.post("1 departed 06:00")
    day.document["retailers"][1]["delivery"] = 0
    order(day, "B", delivery=1)
    assert routes(day.plan_from("06:00")) == [
        "1 T-1 06:00 A06:20 B06:40 C07:00",
        "2 T-2 06:00 B06:40",
    ]


def test_a_stock_that_was_counted_after_loading_stops_no_truck():
    day = running()
    day.post("1 departed 06:00")
    day.document["hubs"][0]["stock"] = 1
    assert left_out(day.plan_from("06:10")) == []


def test_a_truck_ends_elsewhere_when_its_hub_is_out():
    day = running()
    day.post("1 departed 06:00")
    [route] = day.plan_from("06:10", outage=Outage({"T": 2}, frozenset("H")))["routes"]
    assert (route["start_hub"], route["end_hub"], len(route["stops"])) == ("H", "G", 3)


def test_a_lock_holds_while_it_can():
    day = running(shops={"C": {"window": ["06:00", "07:10"]}})
    day.post("1 departed 06:00")
    order(day, "D", pickup=1)
    assert len(day.plan_from("06:00", locked=frozenset("1"))["routes"]) == 2
    assert "locked_route" in codes(day.plan_from("09:00", locked=frozenset("1")))


def test_a_cut_order_keeps_its_cut():
    document = running().document
    document["settings"]["rationing"], document["hubs"][0]["stock"] = True, 3
    day = RunningDay(document)
    before = day.plan
    day.post("1 departed 06:00")
    after = day.plan_from("06:00")
    assert [stop["delivery"] for stop in after["routes"][0]["stops"]] == [1, 1, 1]
    assert after["totals"]["unserved"] == before["totals"]["unserved"] == 3


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (Move("A", "2"), "begin with the 1 order that it has served"),
        (Move("B", "2"), "whose goods left on route 1"),
        (Move("D", "1"), "has left its hub without the goods of order rush for D"),
    ],
)
def test_an_edit_by_hand_cannot_undo_the_past(edit, words):
    day = running()
    day.post("1 served A 06:20")
    order(day, "D", delivery=1)
    day.plan_from("06:30")
    _, problem, plan = day.published
    draft, _ = apply_edits(problem, Draft(tours_from_plan(plan, problem)), [edit])
    assert any(words in each.message for each in evaluate_draft(problem, draft).violations)


def test_what_has_left_must_still_be_in_the_network_and_no_other_solver_takes_the_day():
    day = running()
    day.post("1 departed 06:00")
    with pytest.raises(InputError, match="does not model a day that is under way"):
        solve(day.problem_from("06:10"))
    day.document["trucks"][0]["id"] = "U"
    with pytest.raises(InputError, match="Vehicle T-1 has left"):
        day.problem_from("06:10")


def test_a_failure_that_is_reported_late_is_not_taken_for_a_retry():
    day = running()
    day.post("1 departed 06:00")
    day.plan_from("06:30")
    day.post("1 failed A 06:20")
    assert day.progress()[0].stops[0].state == "failed"
    assert left_out(day.plan_from("06:35")) == [("A", "not_placed")]


def test_a_retry_on_another_truck_lasts_until_it_fails_too():
    day = running()
    day.post("1 failed C 07:00", "1 ended 08:00")
    day.plan_from("08:00", retry_failed=True)
    assert routes(day.plan_from("08:10"))[1:] == ["2 T-2 08:10 C09:10"]
    day.post("2 failed C 09:10")
    assert left_out(day.plan_from("09:10")) == [("C", "not_placed")]


@pytest.mark.parametrize(("hubs_out", "end"), [("", "H"), ("H", "G")])
def test_a_truck_whose_second_trip_has_gone_delivers_its_goods_and_drives_home(hubs_out, end):
    shops = [{"id": "A", "km": 90, "delivery": 1}, {"id": "B", "km": 80, "delivery": 1}]
    truck = {"id": "T", "capacity": 1, "max_trips": 2, "end_hub": "H"}
    document = on_a_line([{"id": "H", "km": 0}, {"id": "G", "km": 100}], shops, [truck])
    day = RunningDay(document, Tour(0, 0, (0,), 1, 1), Tour(0, 1, (1,), 0, 1))
    day.post("1 departed 00:00")
    document["retailers"][1]["delivery"] = 0
    [route] = day.plan_from("00:10", outage=Outage(hubs=frozenset(hubs_out)))["routes"]
    assert ([stop["id"] for stop in route["stops"]], route["end_hub"]) == (["A"], end)


@pytest.mark.parametrize(("out_before", "unserved"), [({"T": 1}, 3), ({}, 0)])
def test_taking_out_the_broken_truck_costs_no_other_but_one_in_the_workshop_stays(
    out_before, unserved
):
    day = running()
    day.post("1 departed 06:00", "1 broke_down 06:10")
    plan = day.plan_from("06:30", outage=Outage({"T": 1}), out_before=Outage(out_before))
    assert len(plan["unserved"]) == unserved


@pytest.mark.parametrize(("cages", "stops"), [(8, [5, 3]), (2, [2])])
def test_an_order_with_no_weight_changes_by_its_units(cages, stops):
    document = on_a_line(
        [{"id": "H", "km": 0}], [{"id": "A", "km": 10}], [{"id": "T", "capacity": 1, "count": 2}]
    )
    document["orders"] = [{"id": "7", "site": "A", "delivery_units": {"cages": 5}}]
    day = RunningDay(document)
    day.post("1 departed 00:00")
    document["orders"][0]["delivery_units"] = {"cages": cages}
    plan = day.plan_from("00:05")
    assert [route["stops"][0]["delivery_units"]["cages"] for route in plan["routes"]] == stops


def test_a_loading_that_is_under_way_goes_on_unless_it_gains_goods():
    day = running(truck={"count": 1}, hub={"service_minutes": 30})
    assert day.plan_from("06:20")["routes"][0]["departure"] == "06:30"
    order(day, "D", delivery=1)
    assert day.plan_from("06:25")["routes"][0]["departure"] == "06:55"
