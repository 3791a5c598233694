"""The period report's columns and its method, the same on the page and in the workbook."""

from collections.abc import Callable, Collection, Container, Iterable
from typing import Literal, NamedTuple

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
    )
}
_NOT_FOR = {
    "hubs": ("unserved", "service_level"),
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
    *("delivered", "picked_up", "unserved", "distance_km", "co2_kg"),
    *("transport_cost", *TRANSPORT_PARTS, "carbon_cost", "total_cost"),
)


def statement_title(firm: str | None) -> str:
    return f"Statement for {'goods with no firm' if firm is None else firm}"


def order_label(share: OrderShare) -> str:
    return order_number(share.site, share.order, share.product)


def measures_of(rows: Rows, features: Collection[Feature]) -> dict[str, Measure]:
    return {
        key: each
        for key, each in MEASURES.items()
        if key not in _NOT_FOR.get(rows, ())
        and (key not in _ONLY_WITH or any(feature in features for feature in _ONLY_WITH[key]))
    }


def line_measures(features: Collection[Feature]) -> list[Measure]:
    """Of a statement's lines."""
    usable = measures_of("firms", features)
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
    return measures_of(rows, report.features - hidden)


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


_METHOD = {
    "Source": (
        "Each day counts once, with the plan published last, at the rates, names and distances "
        "that it was made with. These are planned figures, not what the trucks then did."
    ),
    "Shares": (
        "A route's transport cost, carbon cost, CO2 and km are shared among its stops in "
        "proportion to: tonnes delivered × direct km from the start hub, plus tonnes picked up × "
        "direct km to the end hub. Empty km and a truck's fixed cost are shared with the rest."
    ),
    "Special cases": (
        "Where there is no direct road, the km that the goods rode on the route are used. A stop "
        "at distance zero bears nothing, unless all on the route are: then tonnes alone decide. "
        "Each part of a split order is a stop of its own. An unserved order bears nothing."
    ),
    "Hubs": (
        "A hub has the routes that start there, with their pickups, and its own holding cost. "
        "Holding is the cost of stock that no retailer took, so retailers bear none of it."
    ),
    "Load factor": "Tonne-km carried over the tonne-km that the trucks used could have carried.",
    "Service level": "Tonnes served over tonnes ordered, deliveries and pickups together.",
    "Per tonne": "Over tonnes delivered plus tonnes picked up.",
    "CO2": (
        "Km × the truck's CO2 per km, whatever its load, over every leg of the plan. Moving trucks "
        "between days is not counted. The factors are the network's own; the report is not "
        "certified to any standard."
    ),
    "Rounding": (
        "Each plan's totals are rounded to 0.01 of money, 0.01 kg of CO2 and 0.1 km, then shared "
        "in those steps by largest remainder, so shares add up exactly. Sums in different "
        "currencies are never added."
    ),
}
_MORE_METHOD: dict[Feature, dict[str, str]] = {
    "units": {
        "Units": (
            "On a truck with limits in units, the room that goods take stands in for their "
            "tonnes: the largest share of the truck that they fill, by weight or in any unit. "
            "Goods that none of the truck's limits measures count as the smallest on the route."
        ),
        "Load factor": (
            "How full the trucks were over their km, each route in the unit that binds it. Trucks "
            "weigh by their capacity in tonnes; one with none weighs as the fleet's average."
        ),
        "Service level": f"{_METHOD['Service level']} An order with no weight counts as 1 kg.",
    },
    "trips": {
        "Trips": (
            "Each route is one trip. A truck that makes several shares its fixed cost among them "
            "by time on duty: from the start of the duty, or the end of the trip before, to the "
            "trip's own end. Its day counts for the hub where it starts."
        )
    },
    "wages": {
        "Wages": (
            "Wages are part of transport. They are paid for the whole duty, loading, waiting and "
            "breaks included. A driver's wage, overtime and all, is shared among the day's trips "
            "by time on duty, and within a trip as its other costs are."
        )
    },
    "fuel_by_load": {
        "CO2": _METHOD["CO2"].replace(
            "whatever its load, over every leg of the plan.",
            "over every leg of the plan. Where a truck has a fuel use when full, its rate rises "
            "with the leg's load from the empty truck's.",
        )
    },
}
_FIRMS = (
    "Each order is a stop, and a firm bears its own orders' shares, wherever they come in the "
    "route. No firm bears holding cost."
)


def method(features: Collection[Feature] = (), *, firms: bool = False) -> dict[str, str]:
    """By topic. It speaks of nothing that the plans did not use."""
    found = dict(_METHOD)
    for feature, words in _MORE_METHOD.items():
        found |= words if feature in features else {}
    found |= {"Firms": _FIRMS} if firms else {}
    first = ("Source", "Shares", "Units", "Trips", "Wages", "Firms")
    return {topic: found[topic] for topic in first if topic in found} | found


def report_method(report: Report) -> dict[str, str]:
    return method(report.features, firms=any(each.has_firms for each in report.accounts))


def statement_method(features: Collection[Feature]) -> dict[str, str]:
    words = method(features, firms=True)
    return {topic: words[topic] for topic in words if topic not in ("Hubs", "Load factor")}
