import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.reporting.ledger import added, ledger_of
from hubroute.formats.problem import problem_from_json
from tests.domain.days import on_a_line
from tests.domain.reporting.test_ledger import random_plans
from tests.running_day import RunningDay

HUBS = [{"id": "A", "km": 0}, {"id": "B", "km": 100}]


def day(truck=(), near=(), far=(), **settings):
    """2 t go 10 km and 4 t go 60 km, on a route of 100 km that burns 30 litres."""
    trucks = [{"id": "T", "capacity": 10, "count": 3, **dict(truck)}]
    shops = [{"id": "near", "km": 10}, {"id": "far", "km": 60}]
    orders = [
        {"id": "1", "site": "near", "firm": "Acme", "delivery": 2, **dict(near)},
        {"id": "2", "site": "far", "firm": "Bolt", "delivery": 4, **dict(far)},
    ]
    settings = {"fuel_l_per_km": 0.3, "co2_g_per_l": 2600, "day": ["06:00", "20:00"]} | settings
    return on_a_line(HUBS, shops, trucks, **settings) | {"orders": orders}


def shared(document):
    problem = problem_from_json(document)
    plan, violations = evaluate(problem, [Tour(0, 0, (0, 1), 1)])
    assert not violations
    return ledger_of(problem, plan)


def by_firm(ledger, name):
    return [getattr(share.figures, name) for share in ledger.firms]


def test_tonne_km_go_the_direct_way_and_bear_the_empty_km_too():
    ledger = shared(day(far={"pickup": 1}, wtw_co2e_g_per_l=3500))
    assert by_firm(ledger, "activity_kg_km") == [2000 * 10, 4000 * 60 + 1000 * 40]
    assert by_firm(ledger, "co2e_g") == [7000, 98_000]
    assert by_firm(ledger, "co2e_g_per_tonne_km") == [350, 350]


@pytest.mark.parametrize(
    ("truck", "settings", "kg", "factor", "caveats"),
    [
        ({}, {}, 30 * 2.6 * 1.32, 3432, {"diesel_ratio"}),
        ({}, {"wtw_co2e_g_per_l": 3000}, 90, 3000, set()),
        ({}, {"wtw_co2e_g_per_l": 0}, 0, 0, set()),
        ({"co2_g_per_km": 300}, {"wtw_co2e_g_per_l": 3000}, 30, 300, {"own_co2"}),
        ({"co2_g_per_km": 0, "wtw_co2e_g_per_km": 450}, {}, 45, 450, set()),
        ({"fuel_l_per_km_full": 0.5, "wtw_co2e_g_per_km": 450}, {}, 45, 450, set()),
        # A biofuel has no CO2 to scale. 6 t ride 10 km and 4 t 50 km, at 0.02 l a tonne-km.
        (
            {"fuel_l_per_km_full": 0.5},
            {"co2_g_per_l": 0, "wtw_co2e_g_per_l": 1000},
            30 + 0.02 * 260,
            1000,
            set(),
        ),
    ],
)
def test_each_kind_of_truck_has_its_factor_and_a_guess_is_named(
    truck, settings, kg, factor, caveats
):
    ledger = shared(day(truck, **settings))
    assert ledger.total.co2e_g == round(1000 * kg)
    assert [each.value for each in ledger.factors if each.name.startswith("wtw_")] == [factor]
    assert set(ledger.features) - {"fuel_by_load"} == caveats


def test_bulky_goods_bear_co2e_by_weight_and_cost_by_room():
    cages = {"limits": {"cages": 20}}
    ledger = shared(day(cages, {"delivery_units": {"cages": 16}}, wtw_co2e_g_per_l=2600))
    assert by_firm(ledger, "co2_g") == [19_500, 58_500]  # 0.8 × 10 km against 0.4 × 60 km
    assert by_firm(ledger, "co2e_g") == [6000, 72_000]


def test_goods_with_no_weight_bear_co2e_but_stay_out_of_the_figure_per_tonne_km():
    crates = {"delivery": 0, "delivery_units": {"cages": 16}}
    ledger = shared(day({"limits": {"cages": 20}}, crates, wtw_co2e_g_per_l=2600))
    assert by_firm(ledger, "co2e_g") == [19_500, 58_500]
    assert by_firm(ledger, "co2e_g_per_tonne_km") == [None, 58_500 / 240]
    assert ledger.total.co2e_g_per_tonne_km == 58_500 / 240


def test_by_default_co2e_is_the_plans_co2_times_diesels_ratio():
    for problem, plan in random_plans(5, 40):
        if all(truck.co2_g_per_km is None for truck in problem.trucks):
            co2e_kg = ledger_of(problem, plan).total.co2e_g / 1000
            assert co2e_kg == pytest.approx(1.32 * plan.totals.co2_kg, abs=0.006)


@pytest.mark.parametrize("trucks", [1, 3])
def test_firms_share_a_route_that_broke_down_before_any_stop(trucks):
    truck = {"count": trucks, "fixed_cost": 50, "fuel_l_per_km_full": 0.5}
    units = {"delivery_units": {"cages": 3}}
    running = RunningDay(day(truck, units), Tour(0, 0, (0, 1), 1))
    assert running.post("1 departed 06:00", "1 broke_down 06:05") == []
    running.plan_from("06:10")
    _, problem, plan = running.published
    assert [len(route.stops) for route in plan.routes] == ([0] if trucks == 1 else [0, 2])

    ledger = ledger_of(problem, plan)
    assert "no_stop" in ledger.features
    assert ledger.total.transport_cents == round(100 * plan.totals.transport_cost) >= 5000
    assert ledger.total.co2e_g == pytest.approx(1320 * plan.totals.co2_kg, abs=6)
    assert ledger.total.stops == len(plan.routes[-1].stops)
    for shares in (ledger.firms, ledger.retailers, ledger.orders):
        whole = added(share.figures for share in shares)
        fleet = ("routes", "load_kg_m", "capacity_kg_m", "duty_s", "vehicles")
        assert whole == ledger.total._replace(**dict.fromkeys(fleet, 0))
    near = ledger.orders[0]
    assert {**near.delivered_units, **near.unserved_units} == {"cages": 3}
