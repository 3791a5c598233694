"""Which inputs have changed since a plan was made. A figure that is sent again is no change."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Literal

import numpy as np

from hubroute.domain.amounts import amount_text
from hubroute.domain.duty import BreakRule
from hubroute.domain.editing.selection import order_in_words
from hubroute.domain.orders import Order, Product, is_numbered, senders_number
from hubroute.domain.problem import Hub, Problem, Retailer, Settings, Truck, Window
from hubroute.domain.units import clock_text, tonnes_text

Part = Literal["hub", "retailer", "order", "product", "truck", "settings", "distances"]
Item = Hub | Retailer | Product | Truck

# Where a problem document names a field otherwise.
_FIELDS = {
    "holding_cost_per_t": "holding_cost",
    "service_min": "service_minutes",
    "ready_min": "ready",
}
# Only the report or a week reads these, so they change no day's plan.
_UNREAD = frozenset(
    {"wtw_co2e_g_per_l", "wtw_co2e_g_per_km", "last_date", "late_cost"}
    | {"storage_kg", "overflow_cost_per_t", "safety_stock_kg", "safety_stocks_kg"}
)


@dataclass(frozen=True, slots=True)
class InputChange:
    part: Part
    id: str | None
    field: str | None  # None where the item itself came or went
    message: str
    # The message's parts, where a field has changed, for pages to put its label between them.
    title: str = ""
    values: tuple[str, ...] = ()  # before and after
    site: str | None = None  # these two are an order's
    firm: str | None = None


def input_changes(planned: Problem, now: Problem) -> tuple[InputChange, ...]:
    return (
        *_items("retailer", planned.retailers, now.retailers),
        *_orders(planned, now),
        *_items("hub", planned.hubs, now.hubs),
        *_items("product", planned.products, now.products),
        *_items("truck", planned.trucks, now.trucks),
        *_fields("settings", None, "Settings", planned.settings, now.settings),
        *_matrices(planned, now),
    )


def _orders(planned: Problem, now: Problem) -> Iterator[InputChange]:
    """An order is known by its firm and its id, so one that goes to another site has changed."""
    old, new = ({(o.firm, o.id): o for o in day.orders} for day in (planned, now))
    added = {_goods(new[key]): key for key in new.keys() - old.keys()}
    for key in [key for key in old if key not in new]:
        if renamed := added.pop(_goods(old[key]), None):
            old[renamed] = old.pop(key)
    for key, order in (old | new).items():
        if old.get(key) == new.get(key):
            continue
        numbered = is_numbered(order.key, order.product)
        words = order_in_words(now if key in new else planned, order)
        title = f"O{words[1:]}" if numbered else f"The forecast of {words}"
        if key in old and key in new:
            changes = list(_fields("order", order.id, title, old[key], new[key]))
        else:
            event = "was added" if key in new else _why_gone(order, now) if numbered else "has gone"
            changes = [InputChange("order", order.id, None, f"{title} {event}.")]
        yield from (replace(change, site=order.site, firm=order.firm) for change in changes)


def _goods(order: Order) -> tuple[str | None, ...]:
    return order.firm, senders_number(order.id or "", order.product), order.product


def _why_gone(order: Order, now: Problem) -> str:
    if now.site_row.get(order.site, -1) < len(now.hubs):
        return "is left out, since its retailer was removed"
    if order.product and order.product not in now.product_by_id:
        return "is left out, since its product was removed"
    return "was cancelled, or moved to another day"


def _items(part: Part, before: Sequence[Item], after: Sequence[Item]) -> Iterator[InputChange]:
    old, new = ({item.id: item for item in items} for items in (before, after))
    for key, item in (old | new).items():
        if old.get(key) == new.get(key):
            continue
        name = None if isinstance(item, Truck) else item.name
        title = f"{name} ({key})" if name else f"{part.capitalize()} {key}"
        if key in old and key in new:
            yield from _fields(part, key, title, old[key], new[key])
        else:
            yield InputChange(
                part, key, None, f"{title} was {'added' if key in new else 'removed'}."
            )


def _fields(
    part: Part,
    key: str | None,
    title: str,
    old: Item | Order | Settings,
    new: Item | Order | Settings,
) -> Iterator[InputChange]:
    for field in fields(old):
        was, now = getattr(old, field.name), getattr(new, field.name)
        if was != now and field.name not in _UNREAD:
            name = _FIELDS.get(field.name, field.name.removesuffix("_kg"))
            if isinstance(was, Mapping) and isinstance(now, Mapping):
                was, now = _unlike(was, now), _unlike(now, was)
                if field.name == "stocks_kg" and not any([*was.values(), *now.values()]):
                    continue  # a product of which there is none need not be named
            values = (_text(field.name, was), _text(field.name, now))
            message = f"{title}: {name.replace('_', ' ')} {' → '.join(values)}."
            yield InputChange(part, key, name, message, title, values)


def _unlike(amounts: Mapping[str, float], others: Mapping[str, float]) -> dict[str, float]:
    """So that one product's change is not lost in a list of all."""
    return {name: amount for name, amount in amounts.items() if amount != others.get(name)}


def _text(field: str, value: object) -> str:
    if isinstance(value, Window):
        return "–".join(map(clock_text, value))
    if isinstance(value, BreakRule):
        limits = {"driving": value.after_driving_hours, "work": value.after_work_hours}
        after = " or ".join(f"{hours:g} h of {what}" for what, hours in limits.items() if hours)
        return f"{value.minutes:g} min after {after}" if value.applies else "no break"
    if field == "ready_min" and isinstance(value, int | float):
        return clock_text(value)
    if isinstance(value, Mapping):
        weights = field.endswith("_kg")
        texts = (
            f"{tonnes_text(amount)} of {name}" if weights else amount_text(amount, name)
            for name, amount in value.items()
        )
        return ", ".join(texts) or "none"
    if isinstance(value, tuple):
        return ", ".join(_text(field, each) for each in value) or "none"
    if isinstance(value, int) and field.endswith("_kg"):
        return tonnes_text(value)
    if isinstance(value, float):
        return f"{value:.10g}"
    return "none" if value is None else str(value)


def _matrices(planned: Problem, now: Problem) -> Iterator[InputChange]:
    shared = [site for site in planned.site_row if site in now.site_row]
    old_rows, new_rows = ([day.site_row[site] for site in shared] for day in (planned, now))
    for name, what in (("distances_km", "distances"), ("durations_min", "driving times")):
        old, new = getattr(planned, name), getattr(now, name)
        if old is None or new is None:
            # Road distances are fetched for a plan, and are no part of its network.
            same = old is new or (new is None and now.needs_roads and planned.roads is not None)
        else:
            same = np.array_equal(old[np.ix_(old_rows, old_rows)], new[np.ix_(new_rows, new_rows)])
        if not same:
            yield InputChange("distances", None, name, f"The table of {what} has changed.")
