"""The inputs of a network's forms, from the declared fields."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from hubroute.formats.break_rules import NO_BREAKS
from hubroute.formats.form_rows import (
    RULE_INPUTS,
    Row,
    field_of,
    row_texts,
    rule_texts,
    ticked_weekdays,
    typed_rows,
    weekday_texts,
)
from hubroute.formats.form_values import blank_hint, field_text
from hubroute.formats.in_use import InUse
from hubroute.formats.measures import HAS_NAMES, QUANTITIES
from hubroute.formats.schema import (
    FIELDS,
    DaySpec,
    Declared,
    Section,
    Spec,
    WeekSpec,
    shown_fields,
    shown_value,
)
from hubroute.formats.schema.declaration import Menu
from hubroute.formats.used_fields import used_fields
from hubroute.formats.weekdays import weekdays_text

Json = Mapping[str, Any]
# A form begins with these, and its other fields follow as they are declared.
_LEADING: dict[Section, tuple[str, ...]] = {
    "trucks": ("id", "start_hub"),
    "lanes": ("id", "mode"),
    "settings": (
        *("name", "timezone", "cost_per_km", "currency", "network", "split_oversize"),
        *("day", "driving_hours", "speed_kmh", "detour_factor"),
    ),
}
# What a fold's heading calls these fields. The others go by their names.
_TOPICS = dict.fromkeys(("limits", "delivery_units", "pickup_units"), "pallets and other units")
_TOPICS |= {"stocks": "stock by product", "needs": "truck needs"}
_TOPICS |= {"fuel_l_per_km_full": "fuel when full"}
_TOPICS |= dict.fromkeys(("wtw_co2e_g_per_l", "wtw_co2e_g_per_km"), "well-to-wheel CO₂e")
# The fold of a driver's day: its heading, and what it holds.
_DAY_FOLDS = {
    "hubs": ("Hours", "loading time, opening hours, docks"),
    "trucks": ("A driver's day", "trips, shift, wages, breaks, registrations"),
    "settings": ("Drivers' breaks", "the EU's rule, Thailand's, or your own"),
}
_WEEK_FOLDS = {"hubs": ("Planning a week", "storage, safety stock, lanes")}
_FOLDS: dict[str, tuple[type[Spec], dict[str, tuple[str, str]]]] = {
    "day": (DaySpec, _DAY_FOLDS),
    "week": (WeekSpec, _WEEK_FOLDS),
}
_IN_PARTS = frozenset(("breaks", "weekdays", *HAS_NAMES))  # kinds that have several inputs


class Input(NamedTuple):
    name: str
    label: str
    hint: str
    kind: str  # number, text, hub, zone, product, mode or menu; or one of `_IN_PARTS`
    menu: Menu


def _inputs(section: Section) -> tuple[Input, ...]:
    names = dict.fromkeys([*_LEADING.get(section, ()), *(f.name for f in shown_fields(section))])
    fields = (FIELDS[section][name] for name in names)
    return tuple(_input(section, field) for field in fields if field.spec.in_form)


def _input(section: Section, field: Declared) -> Input:
    spec = field.spec
    label = spec.with_unit(spec.form_label or spec.label)
    if spec.measure in _IN_PARTS:
        return Input(field.name, label, spec.help, spec.measure, ())
    kind = "menu" if spec.menu else "number" if spec.measure in QUANTITIES else "text"
    hint = f"{spec.help} {blank_hint(section, field.name)}".strip()
    return Input(field.name, label, hint, spec.suggests or kind, spec.menu)


INPUTS = {section: _inputs(section) for section in FIELDS}


def sent_texts(section: Section, sent: Mapping[str, str]) -> dict[str, str]:
    kinds = {each.name: each.kind for each in INPUTS[section]}
    return {n: t for n, t in sent.items() if n in kinds or kinds.get(field_of(n)) in _IN_PARTS}


def item_texts(section: Section, item: Json | None, document: Json) -> dict[str, str]:
    texts: dict[str, str] = {}
    for each in INPUTS[section]:
        value = shown_value(item or {}, each.name)
        if each.kind == "weights" and value == {}:  # left blank, it would have no limit
            value = dict.fromkeys(InUse.of(document).products, 0)
        if each.kind in HAS_NAMES:
            texts |= row_texts(each.name, value or ())
        elif each.kind == "breaks":
            texts |= rule_texts(each.name, value)
        elif each.kind == "weekdays":
            default = FIELDS[section][each.name].info.default
            texts |= weekday_texts(each.name, default if value is None else value)
        else:
            text = field_text(value, FIELDS[section][each.name].spec.measure)
            texts[each.name] = text or (each.menu[0][0] if each.menu else "")
    return texts


def typed_otherwise(section: Section, texts: Mapping[str, str], now: Mapping[str, str]) -> Json:
    """By field, what was typed where the item now holds something else."""
    inputs = (each for each in INPUTS[section] if each.name in texts)
    pairs = ((each.name, _in_words(each, texts), _in_words(each, now)) for each in inputs)
    return {name: typed for name, typed, held in pairs if typed != held}


def _in_words(field: Input, texts: Mapping[str, str]) -> str:
    if field.kind == "weekdays":
        return weekdays_text(ticked_weekdays(field.name, texts))
    if field.kind == "breaks":
        parts = (
            (label, texts.get(f"{field.name}.{n}", "")) for n, (label, _) in RULE_INPUTS.items()
        )
        figures = [f"{label} {text.strip()}" for label, text in parts if text.strip()]
        return ", ".join([*figures, *[NO_BREAKS] * (f"{field.name}.none" in texts)])
    rows = (row for row in typed_rows(field.name, texts) if row.amount or field.kind == "names")
    said = [*(" ".join(row).strip() for row in sorted(rows)), texts[field.name].strip()]
    return ", ".join(filter(None, said))


class Fold(NamedTuple):
    name: str
    heading: str
    topics: str
    inputs: list[Input]
    is_open: bool  # the network uses one of them, or something was typed into one


class Layout(NamedTuple):
    shown: list[Input]
    folded: list[Input]  # the extra fields that the network does not use
    rows: dict[str, list[Row]]  # by field: those typed, and then the other names in use
    ticked: dict[str, set[str]]  # by field, the names that were sent
    in_use: InUse
    is_open: bool  # something was typed into a folded field
    folds: list[Fold]

    @property
    def names(self) -> list[str]:
        return [
            each.name
            for each in (
                *self.shown,
                *self.folded,
                *(e for fold in self.folds for e in fold.inputs),
            )
        ]

    @property
    def folded_text(self) -> str:
        return ", ".join(dict.fromkeys(_TOPICS.get(f.name, f.name) for f in self.folded))


def form_layout(section: Section, document: Json, texts: Mapping[str, str]) -> Layout:
    in_use, rows, ticked = InUse.of(document), {}, {}
    for each in INPUTS[section]:
        if each.kind in HAS_NAMES:
            typed = typed_rows(each.name, texts)
            offered = in_use.names_for(FIELDS[section][each.name].spec.measure)
            given = ticked[each.name] = {row.name for row in typed}
            rows[each.name] = [
                *(row for row in typed if any(row)),
                *(Row(name) for name in offered if name not in given),
            ]
            if each.kind == "weights":
                rows[each.name].sort(key=lambda row: (*offered, row.name).index(row.name))
    used = used_fields(section, document)
    blank = item_texts(section, None, document)
    # A product's row sends its name even when its amount is blank.
    given_texts = {
        n: t for n, t in texts.items() if t and texts.get(re.sub("name$", "amount", n), t)
    }
    filled = {field_of(name) for name, text in given_texts.items() if text != blank.get(name)}
    folds = [
        Fold(name, *titles[section], own, any(each.name in used | filled for each in own))
        for name, (kind, titles) in _FOLDS.items()
        if (own := [e for e in INPUTS[section] if isinstance(FIELDS[section][e.name].spec, kind)])
    ]
    rest = [each for each in INPUTS[section] if not any(each in fold.inputs for fold in folds)]
    shown = [each for each in rest if each.name in used]
    folded = [each for each in rest if each not in shown]
    is_open = any(each.name in filled for each in folded)
    return Layout(shown, folded, rows, ticked, in_use, is_open, folds)
