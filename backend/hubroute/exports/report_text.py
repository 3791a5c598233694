"""The period report's columns and factors, the same on the page and in the workbook."""

from collections.abc import Callable, Collection, Container, Iterable
from typing import Literal, NamedTuple

from hubroute.domain.reporting.actuals import Actuals
from hubroute.domain.reporting.ledger import Feature, Figures, OrderShare
from hubroute.domain.reporting.report import Account, Report, Use
from hubroute.domain.roads import ROADS_CREDIT
from hubroute.domain.rounding import number_text
from hubroute.exports.order_lines import order_number

Rows = Literal["days", "hubs", "retailers", "firms"]


class Measure(NamedTuple):
    key: str  # its name in the API
    label: str
    unit: str  # "¤" stands for the currency
    decimals: int
    of: Callable[[Figures], float | None]
    adds_up: bool = True

    def unit_in(self, currency: str) -> str:
        return self.unit.replace("¤", currency)

    def text(self, figures: Figures) -> str:
        if (value := self.of(figures)) is None:
            return "–"
        if self.unit != "%":
            return number_text(value, self.decimals)
        # A day that missed an order must not read as 100%.
        return f"{min(100 * value, 100 if value >= 1 else 99.9):.1f}%"


def _actual_tonnes(key: str, label: str, kg_of: Callable[[Actuals], int]) -> Measure:
    return Measure(key, label, "t", 3, lambda f: kg_of(f.actual) / 1000 if f.actual else None)


def _of_orders(key: str, label: str, count_of: Callable[[Actuals], int]) -> Measure:
    def share(figures: Figures) -> float | None:
        actual = figures.actual
        return count_of(actual) / actual.orders if actual and actual.orders else None

    return Measure(key, label, "%", 1, share, False)


_CO2E = (
    Measure("tonne_km", "Tonne-km", "", 1, lambda f: f.activity_kg_km / 1000),
    Measure("wtw_co2e_kg", "Well-to-wheel CO2e", "kg", 2, lambda f: f.co2e_g / 1000),
    Measure(
        "wtw_co2e_g_per_tonne_km",
        "CO2e per tonne-km",
        "g",
        1,
        lambda f: f.co2e_g_per_tonne_km,
        False,
    ),
)
_ACTUAL = (
    _actual_tonnes("planned_delivered", "Planned for closed days", lambda a: a.planned_kg),
    _actual_tonnes("actual_delivered", "Actually delivered", lambda a: a.delivered_kg),
    _actual_tonnes("overdue_delivered", "Of it, overdue", lambda a: a.overdue_kg),
    _actual_tonnes("inferred_delivered", "Of it, not reported", lambda a: a.inferred_kg),
    _actual_tonnes("actual_undelivered", "Not delivered on its day", lambda a: a.undelivered_kg),
    _actual_tonnes("actual_picked_up", "Actually picked up", lambda a: a.picked_up_kg),
    Measure("orders_due", "Orders due", "", 0, lambda f: f.actual.orders if f.actual else None),
    _of_orders("on_time", "On time", lambda a: a.on_time),
    _of_orders("in_full", "In full", lambda a: a.in_full),
    _of_orders("on_time_in_full", "On time in full", lambda a: a.on_time_in_full),
    _of_orders("inferred", "Not reported", lambda a: a.inferred),
)
MEASURES = {
    measure.key: measure
    for measure in (
        Measure("total_cost", "Total cost", "¤", 2, lambda f: f.cost_cents / 100),
        Measure("transport_cost", "Transport", "¤", 2, lambda f: f.transport_cents / 100),
        Measure("running_cost", "Km and fixed", "¤", 2, lambda f: f.running_cents / 100),
        Measure("wage_cost", "Wages", "¤", 2, lambda f: f.wage_cents / 100),
        Measure("holding_cost", "Holding", "¤", 2, lambda f: f.holding_cents / 100),
        Measure("carbon_cost", "Carbon", "¤", 2, lambda f: f.carbon_cents / 100),
        Measure("delivered", "Delivered", "t", 3, lambda f: f.delivered_kg / 1000),
        Measure("picked_up", "Picked up", "t", 3, lambda f: f.picked_up_kg / 1000),
        Measure("unserved", "Unserved", "t", 3, lambda f: f.unserved_kg / 1000),
        Measure("distance_km", "Distance", "km", 1, lambda f: f.distance_m / 1000),
        Measure("co2_kg", "CO2", "kg", 2, lambda f: f.co2_g / 1000),
        Measure("load_factor", "Load factor", "%", 1, lambda f: f.load_factor, False),
        Measure("service_level", "Service level", "%", 1, lambda f: f.service_level, False),
        Measure("cost_per_t", "Cost per tonne", "¤", 2, lambda f: f.cost_per_t, False),
        Measure("co2_kg_per_t", "CO2 per tonne", "kg", 2, lambda f: f.co2_kg_per_t, False),
        Measure("routes", "Routes", "", 0, lambda f: f.routes),
        Measure("vehicles", "Truck days", "", 0, lambda f: f.vehicles),
        Measure("duty_hours", "Duty", "hours", 2, lambda f: f.duty_s / 3600),
        Measure("stops", "Stops", "", 0, lambda f: f.stops),
        *_CO2E,
        *_ACTUAL,
    )
}
CO2E_KEYS, ACTUAL_KEYS = (tuple(each.key for each in group) for group in (_CO2E, _ACTUAL))
ORDER_SHARES = ("on_time", "in_full", "on_time_in_full", "inferred")
_NOT_FOR = {
    "hubs": ("unserved", "service_level", "actual_undelivered", "orders_due", *ORDER_SHARES),
    "retailers": ("holding_cost", "load_factor", "routes", "vehicles", "duty_hours"),
    "firms": ("holding_cost", "load_factor", "routes", "vehicles", "duty_hours"),
}
TRANSPORT_PARTS = ("running_cost", "wage_cost")
# These are shown only where the plans had one of the features.
_ONLY_WITH: dict[str, tuple[Feature, ...]] = {
    **dict.fromkeys(TRANSPORT_PARTS, ("wages",)),
    **dict.fromkeys(("vehicles", "duty_hours"), ("wages", "trips")),
}
NO_FIRM_LABEL = "No firm"
_OF_A_LINE = (
    *("delivered", "actual_delivered", "picked_up", "unserved", "distance_km", "tonne_km"),
    *("co2_kg", "wtw_co2e_kg"),
    *("transport_cost", *TRANSPORT_PARTS, "carbon_cost", "total_cost"),
)


def statement_title(firm: str | None) -> str:
    return f"Statement for {'goods with no firm' if firm is None else firm}"


def order_label(share: OrderShare) -> str:
    return order_number(share.site, share.order, share.product)


def outcome_text(actual: Actuals | None) -> str:
    """Of one order."""
    if actual is None:
        return ""
    if actual.overdue:
        return "Overdue, not reported" if actual.inferred_kg else "Overdue"
    if not actual.served:
        return "Not served" if actual.orders else "No longer ordered"
    if actual.inferred and actual.on_time_in_full:
        return "Not reported"
    size = "in full" if actual.in_full else "short"
    return f"{'On time' if actual.on_time else 'Late'}, {size}"


def measures_of(rows: Rows, features: Collection[Feature], total: Figures) -> dict[str, Measure]:
    """Actuals are among them if `total` has any."""
    return {
        key: each
        for key, each in MEASURES.items()
        if key not in _NOT_FOR.get(rows, ())
        and (total.actual or key not in ACTUAL_KEYS)
        and (key not in _ONLY_WITH or any(feature in features for feature in _ONLY_WITH[key]))
    }


def line_measures(features: Collection[Feature], total: Figures) -> list[Measure]:
    """Of a statement's lines."""
    usable = measures_of("firms", features, total)
    return [usable[key] for key in _OF_A_LINE if key in usable]


def apart(keys: Iterable[str], usable: Container[str]) -> list[str]:
    """With transport in its parts where those are known, so that the costs add up."""
    parts = TRANSPORT_PARTS if "wage_cost" in usable else ("transport_cost",)
    return [part for key in keys for part in (parts if key == "transport_cost" else (key,))]


def measures(report: Report, account: Account, rows: Rows) -> dict[str, Measure]:
    """Those that have a meaning for these rows. The period's total has the same as its days."""
    if rows == "days" and not report.is_whole:
        rows = "hubs" if account.of_hubs else "retailers"
    # A hub knows its drivers by name, so a report that can be sent to one has none of their pay.
    hidden = {"wages"} if rows == "hubs" and report.sites is not None else set()
    return measures_of(rows, report.features - hidden, account.total)


DISTANCES = {
    "estimated": "Estimated from the straight line",
    "osrm": f"By road, from OSRM ({ROADS_CREDIT})",
    "table": "Given as a table",
}
# Each factor's label and unit.
FACTORS = {
    "detour_factor": ("Detour factor", "× the straight line"),
    "co2_g_per_km": ("CO2", "g per km"),
    "fuel_l_per_km": ("Fuel", "litres per km"),
    "fuel_l_per_km_full": ("Fuel when full", "litres per km"),
    "co2_g_per_l": ("CO2 of fuel", "g per litre"),
    "wtw_co2e_g_per_l": ("Well-to-wheel CO2e of fuel", "g per litre"),
    "wtw_co2e_g_per_km": ("Well-to-wheel CO2e", "g per km"),
    "cost_per_km": ("Transport rate", "¤ per km"),
    "fixed_cost": ("Fixed cost", "¤ per truck and day"),
    "cost_per_hour": ("Wage", "¤ per hour"),
    "overtime_after_hours": ("Overtime starts", "hours into the duty"),
    "overtime_cost_per_hour": ("Overtime", "¤ per hour"),
    "carbon_price": ("Carbon price", "¤ per tonne of CO2"),
    "holding_cost": ("Holding rate", "¤ per tonne left"),
}


def applies_to(use: Use, most: int = 8) -> str:
    if not (names := use.subject_names):
        return "The network"
    kind = "Hub" if use.name == "holding_cost" else "Truck"
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return f"{kind}{'s' if len(names) > 1 else ''} {', '.join(names[:most])}{more}"
