"""An order as the texts of a form, and back."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order
from hubroute.domain.units import to_tonnes, tonnes_text
from hubroute.formats.form_values import field_text, field_value, figure_kg, quantity
from hubroute.formats.mapping import Json, to_json
from hubroute.formats.order_rows import Known, last_date_fault
from hubroute.formats.schema.orders import OrderDocument
from hubroute.formats.tables import dates

# These have a control for each unit or skill, such as "delivery_units:cages".
_UNITS = ("delivery_units", "pickup_units")
_NEEDS = "needs"
_TYPED = (
    *("site", "date", "product", "delivery", "pickup"),
    *("window", "ready", "service_minutes", "priority", "last_date", "late_cost"),
)


def order_texts(order: Order, date: dt.date) -> dict[str, str]:
    """Without a last date that a closing has moved the order past, as it could not be stored."""
    if last_date_fault(date, order.last_date):
        order = replace(order, last_date=None)
    texts = {"date": str(date)}
    for name, value in to_json(OrderDocument, order).items():
        if name in _UNITS:
            texts |= {f"{name}:{unit}": field_text(amount) for unit, amount in value.items()}
        elif name == _NEEDS:
            texts |= {f"{name}:{skill}": "on" for skill in value}
        else:
            texts[name] = field_text(value)
    return texts


def named_in(texts: Mapping[str, str], *fields: str) -> list[str]:
    """The units or skills that these fields have controls for."""
    parts = (key.partition(":") for key in texts)
    return [name for field, _, name in parts if field in fields and name]


def order_item(texts: Mapping[str, str], before: Order | None) -> Json:
    """As an item of a JSON list of orders. It keeps the name of `before`, and what no form has.

    A fault's field is its control's name.
    """
    item: Json = {name: texts.get(name, "").strip() for name in ("id", "firm")}
    if before:
        item = to_json(OrderDocument, before)
    item |= {name: {} for name in _UNITS} | {_NEEDS: named_in(texts, _NEEDS)}
    faults = []
    for key in (*_TYPED, *(key for key in texts if key.partition(":")[0] in _UNITS)):
        name, _, unit = key.partition(":")
        try:
            value = _value(name, texts.get(key, ""))
        except ValueError as error:
            faults.append(Fault(f"{error}.", field=key))
            continue
        if name not in _UNITS:
            item[name] = value
        elif value is not None:
            item[name][unit] = value
    if faults:
        raise InputError(*faults)
    return {name: value for name, value in item.items() if value not in (None, "")}


def weight_doubt(order: Order, before: Order | None, known: Known) -> str | None:
    """Of a weight that was just typed. The trucks' sizes are not every sender's to know."""
    typed_kg = {order.delivery_kg, order.pickup_kg}
    typed_kg -= {before.delivery_kg, before.pickup_kg} if before else set()
    if (kg := max(typed_kg, default=0)) <= known.truckload_kg:
        return None
    return f"{tonnes_text(kg)} is more than a truckload. If you meant kilograms, type kg after it."


def _value(name: str, text: str) -> object:
    if not text.strip():
        return None
    match name:
        case "delivery" | "pickup":
            return to_tonnes(figure_kg(name, text) or 0)
        case "window" | "service_minutes":
            return field_value("retailers", name, text)
        case "ready":
            return dates.clock(text.strip())
        case "late_cost":
            return quantity(text, "money")
        case "delivery_units" | "pickup_units" | "priority":
            return quantity(text, "number")
    return text
