"""The form of a scenario: what is typed for each change, as JSON and back."""

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from hubroute.domain.errors import InputError
from hubroute.domain.outage import Outage
from hubroute.domain.problem import Problem
from hubroute.domain.rules import has_driver_rules
from hubroute.domain.scenario import WorkingCopy
from hubroute.domain.scenario.changed import free_id
from hubroute.domain.scenario.fleet import skills_of, units_of
from hubroute.domain.units import clock_text
from hubroute.exports import labels
from hubroute.formats.form_values import field_text, field_value
from hubroute.formats.measures import UNITS, Measure
from hubroute.formats.scenario import MOST_CHANGES, change_from_json
from hubroute.formats.schema import FIELDS, PARTS, Section
from hubroute.formats.tables import named_cells
from hubroute.formats.wording import did_you_mean, shown
from hubroute.server.insights.pages.scenario_inputs import Input, Texts, inputs_of

Json = dict[str, Any]

TITLES = {
    "close_hub": "Close a hub",
    "add_hub": "Add a hub",
    "move_stock": "Move stock",
    "set_stock": "Change stock",
    "set_rationing": "Rationing",
    "scale_demand": "Change demand",
    "set_rate": "Change a rate",
    "electric_trucks": "Electric trucks",
    "refit_trucks": "Refit trucks",
    "set_drivers": "Trips and hours",
    "move_trucks": "Move trucks",
    "set_network": "Network rule",
}
# The field of a network whose way of writing a number each input shares, units and all.
_READ_AS: dict[str, tuple[Section, str]] = {
    **{
        name: (part, name)
        for part in PARTS
        for name, declared in FIELDS[part].items()
        if declared.spec.measure in UNITS
    },
    "tonnes": ("hubs", "stock"),
    "value": ("trucks", "fixed_cost"),
    "service_minutes": ("hubs", "service_minutes"),
    "window": ("hubs", "window"),
    "shift": ("trucks", "shift"),
    "breaks": ("trucks", "breaks"),
    "more_trips": ("trucks", "max_trips"),
}
_PERCENTS = ("delivery_factor", "pickup_factor", "factor")
_SIGNS = ("+", "-", "\N{MINUS SIGN}")
_SWITCHES = ("move_stock", "on", "fixed_start", "end_anywhere")
_NAMED: dict[str, Measure] = {
    "stocks": "weights",
    "limits": "amounts",
    "add_skills": "names",
    "remove_skills": "names",
}


@dataclass(slots=True)
class Row:
    texts: Texts
    inputs: list[Input]
    change: Json = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # by input
    words: str = ""


def offered(problem: Problem) -> dict[str, str]:
    """The titles of the changes that a day has a use for."""
    has = {
        "set_stock": problem.products,
        "set_rationing": problem.products or problem.settings.rationing,
        "refit_trucks": units_of(problem) or skills_of(problem),
        "set_drivers": has_driver_rules(problem),
    }
    return {op: title for op, title in TITLES.items() if has.get(op, True)}


def typed_changes(fields: Mapping[str, str]) -> list[Texts]:
    """From inputs named as 0-op, 0-hub, 1-op."""
    rows: dict[str, Texts] = {str(number): {} for number in range(MOST_CHANGES)}
    for name, text in fields.items():
        number, _, own = name.partition("-")
        if number in rows:
            rows[number][own] = text
    return [texts for texts in rows.values() if texts.get("op") in TITLES]


def new_change(op: str, problem: Problem, earlier: Sequence[Texts]) -> Texts:
    if op == "add_hub":
        taken = {*problem.site_row, *(texts.get("id", "") for texts in earlier)}
        # Typical of the others, or the new hub would win on holding cost alone.
        rates = sorted(hub.holding_cost_per_t for hub in problem.hubs)
        holding = field_text(rates[len(rates) // 2])
        limited = any(hub.total_stock_kg is not None for hub in problem.hubs)
        stock = "0" if limited else ""
        texts = {"op": op, "id": free_id("New", taken), "stock": stock, "holding_cost": holding}
        typical = sorted(problem.hubs, key=lambda hub: hub.service_min)[len(rates) // 2]
        if typical.service_min:
            texts["service_minutes"] = field_text(typical.service_min)
        if typical.window:
            texts["window"] = "-".join(map(clock_text, typical.window))
        return texts
    return {"op": op} | ({"co2_g_per_km": "0"} if op == "electric_trucks" else {})


def texts_of(change: Json) -> Texts:
    """A saved change, to be changed further."""
    texts = {"truck": ""}  # left out, it means every type, and not the menu's first
    for name, value in change.items():
        if value is None:
            continue
        if name in _PERCENTS:
            texts["value" if name == "factor" else name] = field_text(round(100 * value - 100, 9))
        elif name == "tonnes" and change["op"] == "set_stock":
            texts["value"] = field_text(value)
        elif name == "more_trips":
            texts["max_trips"] = f"{int(value):+}"
        elif name == "breaks":
            texts[name] = field_text(value, "breaks")
        elif name == "end_anywhere":
            texts[name] = "yes" if value else ""
        elif name == "retailers":
            texts[name] = ", ".join(map(_quoted, value))
        else:
            texts[name] = field_text(value, _NAMED.get(name))
    return texts | ({"how": "by"} if change.get("factor") is not None else {})


def read_rows(problem: Problem, typed: Sequence[Texts], outage: Outage) -> list[Row]:
    """Each change is read against the day as the valid ones before it leave it."""
    rows, copy = [], WorkingCopy(problem, outage)
    for texts in typed:
        row = Row(texts, inputs_of(texts, copy.problem, copy.hubs_out))
        rows.append(row)
        _read(row, copy.problem)
        if row.errors:
            continue
        try:
            row.words = labels.plain(copy.make(change_from_json(row.change)).words, copy.problem)
        except InputError as error:
            for fault in error.faults:
                name = fault.field or ""
                message = labels.plain(fault.message, copy.problem)
                if message.startswith(f"{name} "):
                    message = "It" + message.removeprefix(name)
                row.errors[_input_for(name, row)] = message
    return rows


def _input_for(field: str, row: Row) -> str:
    """The one beside which a fault is shown. A day may have no use for the field's own."""
    names = [each.name for each in row.inputs]
    field = "max_trips" if field == "more_trips" else field
    return field if field in names else "value" if "value" in names else names[0]


def _field_of(name: str, texts: Texts) -> str:
    if name == "max_trips" and texts.get(name, "").strip().startswith(_SIGNS):
        return "more_trips"
    if name != "value":
        return name
    return (
        "factor" if texts.get("how") == "by" else "tonnes" if texts["op"] == "set_stock" else name
    )


def _read(row: Row, problem: Problem) -> None:
    row.change["op"] = row.texts["op"]
    for each in row.inputs:
        text = row.texts.get(each.name, each.menu[0][0] if each.menu else "")
        if each.name == "of" and text not in dict(each.menu or ()):  # left from another rate
            text = ""
        row.texts[each.name] = text
        name = _field_of(each.name, row.texts)
        try:
            if text.strip() and name != "how":
                row.change[name] = _value(name, text if each.menu else text.strip(), problem)
            elif each.name == "value":
                raise ValueError("it is missing")
        except ValueError as error:
            message = str(error)
            ending = "" if message.endswith((".", "?")) else "."
            row.errors[each.name] = message[:1].upper() + message[1:] + ending


def _value(name: str, text: str, problem: Problem) -> object:
    if name in _PERCENTS:
        bare = text.removesuffix("%").removeprefix("+").replace("\N{MINUS SIGN}", "-")
        percent = field_value("trucks", "fixed_cost", bare)
        if not isinstance(percent, int | float) or not -100 <= percent <= 10_000:
            raise ValueError("it must be from -100 to 10,000")
        return round(1 + percent / 100, 12)
    if name == "more_trips":
        text = text.removeprefix("+").replace("\N{MINUS SIGN}", "-")
    if name in _READ_AS:
        value = field_value(*_READ_AS[name], text)
        return int(value) if isinstance(value, float) and value.is_integer() else value
    if _NAMED.get(name) == "names":
        return named_cells.names(text, skills_of(problem))
    if name in _NAMED:
        known = units_of(problem) if name == "limits" else [each.id for each in problem.products]
        return named_cells.amounts(text, _NAMED[name], known, named_cells.plain_mark(text))
    if name == "retailers":
        return _retailers(text, problem)
    return text == "yes" if name in _SWITCHES else text


def _retailers(text: str, problem: Problem) -> list[str]:
    """By id or by name. A name stands for every retailer that has it."""
    known: dict[str, list[str]] = {}
    for shop in problem.retailers:
        for word in {shop.id.casefold(), (shop.name or shop.id).casefold()}:
            known.setdefault(word.strip(), []).append(shop.id)
    ids, found = {shop.id for shop in problem.retailers}, []
    try:
        words = [
            word for line in csv.reader(io.StringIO(text), skipinitialspace=True) for word in line
        ]
    except csv.Error:
        raise ValueError("it must be ids or names, with commas between them") from None
    for word in filter(str.strip, words):
        if not (meant := [word] if word in ids else known.get(word.strip().casefold())):
            names = [*ids, *(shop.name for shop in problem.retailers if shop.name)]
            raise ValueError(f"no retailer is called {shown(word)}.{did_you_mean(word, names)}")
        found += meant
    return list(dict.fromkeys(found))


def _quoted(word: str) -> str:
    plain = word == word.strip() and not {",", '"'} & set(word)
    return word if plain else '"' + word.replace('"', '""') + '"'
