"""The inputs that a scenario's form shows for each kind of change."""

from collections.abc import Sequence, Sized
from typing import NamedTuple

from hubroute.domain.problem import Problem
from hubroute.domain.rules import has_driver_rules
from hubroute.domain.scenario.changed import few, named
from hubroute.domain.scenario.demand import firms_of
from hubroute.domain.scenario.figures import RATES, Rate
from hubroute.domain.scenario.fleet import skills_of, units_of
from hubroute.domain.truck_names import truck_name
from hubroute.domain.units import tonnes_text
from hubroute.exports import labels
from hubroute.formats.form_values import field_text
from hubroute.formats.schema import FIELDS, Section

Texts = dict[str, str]  # one change as it is typed, by the names of its inputs
Menu = Sequence[tuple[str, str]]

_EXAMPLE_BREAKS = {"minutes": 45, "after_driving_hours": 4.5}


class Input(NamedTuple):
    name: str
    label: str
    hint: str = ""
    menu: Menu | None = None
    wide: bool = False


def inputs_of(texts: Texts, problem: Problem, hubs_out: frozenset[str]) -> list[Input]:
    currency = problem.settings.currency
    hubs = [(hub.id, named(hub)) for hub in problem.hubs]
    stocks = [
        (hub.id, f"{named(hub)}: {'no limit' if kg is None else tonnes_text(kg)}")
        for hub in problem.hubs
        for kg in [hub.total_stock_kg]
    ]
    trucks = [
        (
            truck.id,
            f"{name}: {truck.count:,} × {truck.size_text}{home}",
        )
        for truck in problem.trucks
        if truck.count
        for name in [truck_name(truck.id, problem)]
        for home in [f" at {truck.start_hub}" if truck.start_hub and name == truck.id else ""]
    ]

    def working(menu: Menu) -> Menu:
        return [choice for choice in menu if choice[0] not in hubs_out]

    choose, count = ("", "Choose…"), Input("count", "How many", "Blank for all")
    same = "Blank for the same"
    products = [(product.id, named(product)) for product in problem.products]
    firms, units = [(firm, firm) for firm in firms_of(problem)], units_of(problem)

    def if_used(each: Input, names: Sized) -> list[Input]:
        """A copy keeps what its scenario said, even of a day that has lost the names since."""
        return [each] if names or texts.get(each.name) else []

    product = if_used(
        Input("product", "Product", menu=[("", "Every product"), *products]), products
    )
    example = f"Such as 30 {units[0]}. {same}" if units else same
    limits = if_used(Input("limits", "Limits in other units", example), units)
    match texts["op"]:
        case "close_hub":
            stock = [("yes", "Moves with its trucks"), ("no", "Leaves the network")]
            return [
                Input(
                    "hub", "Hub to close", "Or click it on the map", [choose, *stocks], wide=True
                ),
                Input("to", "Its trucks go to", menu=[("", "The nearest hub"), *working(hubs)]),
                Input("move_stock", "Its stock", menu=stock),
            ]
        case "add_hub":
            by_product = f"Such as {products[0][0]}: 5 t" if products else ""
            return [
                _declared("hubs", "lat", "Or click on the map"),
                _declared("hubs", "lon"),
                _declared("hubs", "id"),
                Input("name", "Place name", "Optional"),
                Input("stock", "New stock, t", "Blank for no limit. Or use Move stock"),
                _declared("hubs", "holding_cost", unit=f"{currency} a tonne"),
                *if_used(
                    Input("stocks", "Or new stock by product", by_product, wide=True), products
                ),
                *if_used(
                    _declared("hubs", "service_minutes", "Before each route"),
                    [hub for hub in problem.hubs if hub.service_min],
                ),
                *if_used(
                    _declared("hubs", "window", "Such as 05:00-19:00. Blank for always"),
                    [hub for hub in problem.hubs if hub.window],
                ),
            ]
        case "move_stock":
            return [
                Input("hub", "From", menu=[choose, *stocks]),
                Input("to", "To", menu=[choose, *working(stocks)]),
                *product,
                Input("tonnes", "Tonnes", "Blank for all"),
            ]
        case "set_stock":
            where = Input("hub", "At", menu=[("", "Every hub"), *stocks])
            return [where, *product, *_to_or_by(texts, "New stock at each hub, t")]
        case "set_rationing":
            ways = [("yes", "Cut orders in proportion"), ("no", "Leave whole orders out")]
            ways = ways[::-1] if problem.settings.rationing else ways
            return [Input("on", "When stock is short", menu=ways, wide=True)]
        case "scale_demand":
            some = "Blank for all. Type ids or names with commas, or click them on the map."
            return [
                Input("delivery_factor", "Deliveries, % more", "20 for more, -20 for less"),
                Input("pickup_factor", "Returns, % more", "Blank for no change"),
                *product,
                *if_used(Input("firm", "Firm", menu=[("", "Every firm"), *firms]), firms),
                Input("retailers", "At which retailers", some, wide=True),
            ]
        case "set_rate":
            return _rate_inputs(texts, problem, hubs, trucks)
        case "electric_trucks":
            return [
                Input("truck", "In place of", menu=[*trucks, ("", "Every type")]),
                count,
                _declared("trucks", "range_km", same),
                _declared("trucks", "co2_g_per_km", "From making the electricity", "g a km"),
                Input("cost_per_km", f"Cost, {currency} a km", same),
                _declared("trucks", "fixed_cost", same, f"{currency} a truck"),
                _declared("trucks", "capacity", same),
                *limits,
            ]
        case "refit_trucks":
            skills = skills_of(problem)
            return [
                Input("truck", "Trucks", menu=trucks or [choose]),
                count,
                _declared("trucks", "capacity", same),
                *limits,
                *if_used(
                    Input("add_skills", "Skills to add", f"Such as {few(skills[:1])}"), skills
                ),
                *if_used(Input("remove_skills", "Skills to take away"), skills),
            ]
        case "set_drivers":
            begins = [("", "As now"), *(FIELDS["trucks"]["fixed_start"].spec.menu or ())]
            ends = Input(
                "end_anywhere", "The day ends", menu=[("", "As now"), ("yes", "At any hub")]
            )
            return [
                Input("truck", "Trucks", menu=[("", "Every type"), *trucks]),
                count,
                _declared("trucks", "max_trips", "Such as 3, or +1 for one more"),
                Input("duty_hours", "Duty limit, h", same),
                _declared("trucks", "shift", "Such as 06:00-15:00"),
                Input("fixed_start", "Duty and pay begin", menu=begins),
                *if_used(ends, [truck for truck in problem.trucks if truck.end_hub]),
                Input(
                    "breaks",
                    "Breaks",
                    f"Such as {field_text(_EXAMPLE_BREAKS, 'breaks')}, or none. {same}",
                    wide=True,
                ),
            ]
        case "move_trucks":
            return [
                Input("truck", "Trucks", menu=trucks or [choose]),
                count,
                Input("to", "Start at", menu=[("", "Any hub"), *working(hubs)]),
            ]
    rules = sorted(labels.NETWORK_RULES.items(), key=lambda r: r[0] == problem.settings.network)
    return [Input("rule", "Where routes end", menu=rules, wide=True)]


def _declared(section: Section, name: str, hint: str = "", unit: str | None = None) -> Input:
    """An input that sets a field of the network, under that field's label."""
    spec = FIELDS[section][name].spec
    return Input(name, ", ".join(filter(None, [spec.label, unit or spec.unit])), hint)


def _rate_inputs(texts: Texts, problem: Problem, hubs: Menu, trucks: Menu) -> list[Input]:
    rate: Rate = next((rate for rate in RATES if rate == texts.get("rate")), "cost_per_km")
    currency, paid = problem.settings.currency, has_driver_rules(problem) or rate == "cost_per_hour"
    rates = [(key, RATES[key][0].capitalize()) for key in RATES if paid or key != "cost_per_hour"]
    whose = {
        "carbon_price": [("", "The whole network")],
        "holding_cost": [("", "Every hub"), *hubs],
    }.get(rate, [("", "Every truck"), *trucks])
    return [
        Input("rate", "Rate", menu=rates),
        Input("of", "For", menu=whose),
        *_to_or_by(texts, f"New rate, {labels.with_subscript(RATES[rate][1]).format(currency)}"),
    ]


def _to_or_by(texts: Texts, label: str) -> list[Input]:
    value = Input("value", label)
    if texts.get("how") == "by":
        value = Input("value", "% more", "20 for more, -20 for less")
    return [Input("how", "How", menu=[("to", "Set it"), ("by", "Raise or lower it")]), value]
