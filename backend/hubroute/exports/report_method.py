"""The method of the period report and of a statement in words, the same wherever it is shown."""

from collections.abc import Collection

from hubroute.domain.reporting.ledger import Feature
from hubroute.domain.reporting.report import Report
from hubroute.domain.reporting.statement import Statement
from hubroute.domain.reporting.well_to_wheel import DIESEL_CO2E_PER_CO2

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
    "Tonne-km": (
        "Each order's tonnes × its direct km, as under Shares, which stand for the shortest "
        "feasible distance. Detours and empty km add CO2e and no tonne-km."
    ),
    "CO2e": (
        "Well to wheel: all greenhouse gases from making the trucks' energy and from using it, "
        "over every planned leg. A route's CO2e is shared by tonne-km. This follows public guides "
        "to ISO 14083 and the GLEC Framework, but rests on no measured fuel, and is not certified."
    ),
    "Left out of CO2e": (
        "Hubs, refrigeration and its leaks, idling, km beyond the plan, moving trucks between "
        "days, carriage to the hubs, and making trucks and roads."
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
            "Goods that none of the truck's limits measures count as the smallest on the route. "
            "CO2e goes by room only on a route with goods that have no weight. Those have no "
            "tonne-km, so their CO2e is left out of the figure per tonne-km."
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
    "no_stop": {
        "Routes with no stop": (
            "A route that broke down or turned back before any stop is shared among the day's "
            "served orders, by the km that they bear. If none was served, the unserved share it "
            "equally."
        )
    },
    "diesel_ratio": {
        "CO2e of fuel": (
            f"Where the network gave no factor, it is {DIESEL_CO2E_PER_CO2} × the fuel's CO2. That "
            "is the ratio for European diesel in table 17 of CLECAT's Guide to ISO 14083: "
            "97.82 g CO2e for each MJ, to 74.10 g of CO2."
        )
    },
    "own_co2": {
        "CO2e of other trucks": (
            "Where a truck has its own CO2 per km and no well-to-wheel figure, that CO2 is taken "
            "as it stands. It is too low unless it includes making the electricity or fuel."
        )
    },
    "transfers": {
        "Transfers": (
            "Transfers of stock between hubs are in none of the routes' figures, and in no site's "
            "share or firm's statement, since stock is not kept by firm. The whole network's "
            "report lists them apart. Each counts on the day that it leaves, with its lane's cost "
            "and CO2 as booked, for the tonnes that were booked or that its hub says have left. "
            "That cost has no carbon price or holding in it."
        )
    },
}
_ACTUALS = {
    "Actuals": (
        "They are of closed days alone, beside the plans published last for those days. Cost, km "
        "and emissions stay as planned."
    ),
    "On time, in full": (
        "Shares of the orders, each counted once, on its first day. On time: served that day, and "
        "no part after its window. In full: all of it that day. An order that was not served is "
        "neither. What was moved on adds its tonnes to the day that delivers them."
    ),
    "Not reported": (
        "A stop of which nothing was reported counts as served as planned, unless its truck broke "
        "down. That is an assumption, so such orders and tonnes are shown apart."
    ),
}
_FIRMS = (
    "Each order is a stop, and a firm bears its own orders' shares, wherever they come in the "
    "route. No firm bears holding cost."
)


def method(features: Collection[Feature], *, firms: bool, actuals: bool) -> dict[str, str]:
    """By topic. It speaks of nothing that the plans did not use."""
    found = dict(_METHOD)
    for feature, words in _MORE_METHOD.items():
        found |= words if feature in features else {}
    found |= {"Firms": _FIRMS} if firms else {}
    found |= _ACTUALS if actuals else {}
    first = ("Source", *_ACTUALS, "Shares", "Units", "Trips", "Wages", "Firms")
    last = {topic: found.pop(topic) for topic in ("Left out of CO2e", "Rounding")}
    return {topic: found[topic] for topic in first if topic in found} | found | last


def report_method(report: Report) -> dict[str, str]:
    firms = any(account.has_firms for account in report.accounts)
    actuals = any(account.total.actual for account in report.accounts)
    return method(report.features, firms=firms, actuals=actuals)


def statement_method(statement: Statement) -> dict[str, str]:
    actuals = any(bill.total.actual for bill in statement.bills)
    words = method(statement.features, firms=True, actuals=actuals)
    if factors := " or ".join(f"{grams:,.10g}" for grams in statement.co2e_g_per_l):
        words["CO2e"] += f" A litre of fuel counts as {factors} g."
    return {topic: words[topic] for topic in words if topic not in ("Hubs", "Load factor")}
