import datetime as dt
import random
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem, Retailer, Settings, Truck
from hubroute.domain.reporting.apportion import apportion
from hubroute.domain.reporting.ledger import added, ledger_of
from hubroute.domain.reporting.report import Period, Published, presets, report_of
from hubroute.domain.reporting.statement import statement_of
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.domain.days import random_day, random_tours

FIRST = dt.date(2027, 1, 1)


def road(shops, *, missing=(), **settings):
    """Hubs A and B at km 0 and 100 of a road, and shops as (km, delivery, pickup) in tonnes."""
    places = np.array([0, 100, *(km for km, _, _ in shops)], dtype=float)
    distances_km = abs(places[:, None] - places)
    for leg in missing:
        distances_km[leg] = np.inf
    return Problem(
        (Hub("A", stock_kg=20_000, holding_cost_per_t=2), Hub("B")),
        tuple(
            Retailer(f"R{n}", delivery_kg=1000 * delivery, pickup_kg=1000 * pickup)
            for n, (_, delivery, pickup) in enumerate(shops)
        ),
        (Truck("T", 10_000, count=3),),
        Settings(cost_per_km=1, driving_hours=None, **settings),
        distances_km=distances_km,
    )


def shared(problem, *tours):
    plan, violations = evaluate(problem, tours or [Tour(0, 0, (0, 1), 1)])
    assert not violations
    return ledger_of(problem, plan)


def cents(shares):
    return {share.id: share.figures.cost_cents for share in shares}


def test_deliveries_count_from_the_start_hub_and_pickups_to_the_end_hub():
    ledger = shared(road([(10, 2, 1), (60, 4, 4)]))
    # 2 × 10 + 1 × 90 = 110 against 4 × 60 + 4 × 40 = 400, of a route that costs 100.
    assert cents(ledger.retailers) == {"R0": 2157, "R1": 7843}
    assert [share.figures.co2_g for share in ledger.retailers] == [19_570, 71_170]


def test_the_start_hub_has_the_route_and_alone_bears_its_holding():
    ledger = shared(road([(10, 2, 1), (60, 4, 4)]))
    assert cents(ledger.hubs) == {"A": 10_000 + 2800, "B": 0}
    assert added(share.figures for share in ledger.retailers).holding_cents == 0


def test_the_load_factor_weighs_each_leg_by_its_length_empty_ones_too():
    total = shared(road([(10, 2, 0), (60, 4, 0)])).total
    assert total.load_factor == pytest.approx((6 * 10 + 4 * 50 + 0 * 40) / (10 * 100))


def test_a_stop_at_the_hub_bears_nothing_unless_all_are_there():
    assert cents(shared(road([(0, 5, 0), (50, 1, 0)])).retailers) == {"R0": 0, "R1": 10_000}
    assert cents(shared(road([(0, 3, 0), (0, 1, 0)])).retailers) == {"R0": 7500, "R1": 2500}


def test_with_no_direct_road_the_km_ridden_stand_in():
    # R1 lies at km 20, but is reached only through R0 at km 60, after 100 km. The route has 180.
    problem = road([(60, 1, 1), (20, 1, 0)], missing=[(0, 3), (2, 1)])
    # R0: 60 direct, and 120 ridden to the end. R1: 100 ridden.
    assert cents(shared(problem).retailers) == {"R0": 11_571, "R1": 6429}


def test_a_split_order_pays_for_each_part_and_its_missed_part_lowers_its_service():
    problem = road([(50, 27, 0), (50, 1, 0)], split_oversize=True)
    big, small = shared(problem, Tour(0, 0, (0,), 1), Tour(0, 0, (1, 3), 1)).retailers
    assert (big.figures.cost_cents, small.figures.cost_cents) == (19_000, 1000)
    assert (big.figures.stops, big.figures.service_level) == (2, pytest.approx(2 / 3))


def test_each_share_is_within_one_of_exact_and_no_weight_gets_nothing():
    rng = random.Random(1)
    for _ in range(500):
        weights = [1, *(rng.choice([0, 1, rng.random(), 1e6]) for _ in range(rng.randint(0, 9)))]
        total = rng.choice([0, 1, 7, rng.randrange(10**9)])
        parts = apportion(total, weights)
        assert sum(parts) == total
        for part, weight in zip(parts, weights, strict=True):
            assert abs(part - total * weight / sum(weights)) < 1
            assert weight or not part


def add_orders(rng, document):
    document["trucks"][0]["limits"] = {"cages": 9}
    document["orders"] = [
        {
            "id": str(number),
            "site": rng.choice(document["retailers"])["id"],
            "firm": rng.choice(["Acme", "Bolt", None]),
            "delivery": rng.choice([0, round(rng.uniform(0, 2), 3)]),
            rng.choice(["delivery_units", "pickup_units"]): {"cages": rng.randint(1, 5)},
        }
        for number in range(4)
    ]


def random_plans(seed, count):
    rng = random.Random(seed)
    while count:
        document = random_day(rng)
        if rng.random() < 0.5:
            add_orders(rng, document)
        document["trucks"][0]["cost_per_hour"] = count % 3 * 7.77
        problem = problem_from_json(document)
        if rng.random() < 0.4:  # a table with roads missing, and sites that coincide
            size = len(problem.sites)
            cells = [rng.choice([0, np.inf, *[rng.uniform(1, 40)] * 6]) for _ in range(size**2)]
            problem = replace(problem, distances_km=np.array(cells).reshape(size, size))
        plan, violations = evaluate(problem, random_tours(rng, problem)[: rng.randint(0, 5)])
        if not violations:
            count -= 1
            yield problem, plan_from_json(plan_to_json(plan))


def test_shares_add_up_to_the_plans_totals_as_they_are_shown():
    plans = list(random_plans(7, 200))
    assert sum(len(plan.routes) > 1 for _, plan in plans) >= 10
    days = [
        (Published(FIRST + dt.timedelta(n), str(n), 1), ledger_of(*day))
        for n, day in enumerate(plans)
    ]
    [account] = report_of(Period(FIRST, days[-1][0].date), days).accounts

    def as_shown(name, decimals):
        return sum(Decimal(f"{getattr(plan.totals, name):.{decimals}f}") for _, plan in plans)

    total = account.total
    assert total.cost_cents == 100 * as_shown("total_cost", 2)
    assert total.co2_g == 1000 * as_shown("co2_kg", 2)
    assert total.distance_m == 1000 * as_shown("distance_km", 1)
    assert total.served_kg == sum(plan.totals.served_kg for _, plan in plans)
    assert total.unserved_kg == sum(plan.totals.unserved_kg for _, plan in plans)
    assert min(total[:-1]) > 0
    assert total.actual is None
    assert added(hub.figures for hub in account.hubs) == total._replace(
        unserved_kg=0, weightless_unserved=0
    )
    of_retailers = total._replace(holding_cents=0, routes=0, load_kg_m=0, capacity_kg_m=0)
    of_retailers = of_retailers._replace(duty_s=0, vehicles=0)
    assert added(shop.figures for shop in account.retailers) == of_retailers
    assert added(firm.figures for firm in account.firms) == of_retailers
    assert len(account.firms) == 3
    for firm, _, figures in account.firms:
        [bill] = statement_of(Period(FIRST, days[-1][0].date), days, firm or None).bills
        assert added(line.figures for line in bill.lines) == figures
    for (_, plan), (_, ledger) in zip(plans, days, strict=True):
        assert abs(ledger.total.transport_cents - 100 * plan.totals.transport_cost) < 1
        assert abs(ledger.total.holding_cents - 100 * plan.totals.holding_cost) < 1
        assert min(min(s.figures[:-1]) for s in ledger.hubs + ledger.retailers) >= 0


def test_last_month_is_whole_across_a_new_year_and_a_leap_day():
    assert presets(FIRST)["last-month"] == (dt.date(2026, 12, 1), dt.date(2026, 12, 31))
    assert presets(dt.date(2028, 3, 31))["last-month"].days == 29
    assert [period.days for period in presets(FIRST).values()] == [7, 28, 1, 31]
