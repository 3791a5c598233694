"""The Jinja environment of the pages and of saved HTML, and the way that they write figures."""

import datetime
from collections.abc import Iterable
from functools import cache

import jinja2

from hubroute.assets import asset_dir
from hubroute.domain.amounts import amount_text, peak, units_text
from hubroute.domain.editing.selection import naming
from hubroute.domain.plan import Route, Stop, Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.rounding import difference, driving_minutes, number_text, rounded, to_the_cent
from hubroute.domain.rules import capacity
from hubroute.domain.truck_names import truck_name
from hubroute.domain.units import clock_text, hours_text, tonne_decimals, tonnes_text, whole_minutes
from hubroute.domain.vehicles import vehicles_on_routes
from hubroute.domain.words import counted, joined
from hubroute.exports import labels
from hubroute.exports.calls import calls, site_of
from hubroute.exports.cost_parts import transport_parts
from hubroute.exports.fullness import fill_text, load_profile, share_text
from hubroute.exports.order_lines import has_order_details, order_line, order_number, product_name
from hubroute.exports.site_features import is_any_partly_served


@cache
def environment() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(asset_dir("frontend") / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(
        number=number_text,
        money=lambda amount: number_text(amount, 2),
        signed=signed_text,
        rounded=rounded,
        difference=difference,
        to_the_cent=to_the_cent,
        driving=lambda route: hours_text(driving_minutes(route)),
        tonne_decimals=tonne_decimals,
        route_decimals=route_decimals,
        co2=labels.with_subscript,
        tonnes=tonnes_text,
        clock=clock_text,
        whole_minutes=whole_minutes,
        hours=hours_text,
        day=day_text,
        short_day=short_day_text,
        joined=joined,
        zip=zip,
        counted=counted,
        amount=amount_text,
        units=units_text,
        peak=peak,
        fill_text=fill_text,
        share_text=share_text,
        load_profile=load_profile,
        truck_name=truck_name,
        plain=labels.plain,
    )
    templates.tests.update(one_way=lambda route: route.start_hub != route.end_hub)
    templates.globals.update(labels=labels, calls=calls, site_of=site_of, search_words=search_words)
    templates.globals.update(load_fits=capacity.fits, vehicles_on_routes=vehicles_on_routes)
    templates.globals.update(
        has_order_details=has_order_details,
        is_any_partly_served=is_any_partly_served,
        naming=naming,
        order_line=order_line,
        order_number=order_number,
        product_name=product_name,
        skills_needed=skills_needed,
        transport_parts=transport_parts,
    )
    return templates


def signed_text(number: float, decimals: int = 0) -> str:
    text = number_text(abs(number), decimals)
    return ("±" if not text.strip("0.") else "+" if number > 0 else "−") + text


def route_decimals(route: Route) -> int:
    """For the tonnes in a table of its stops."""
    return tonne_decimals(kg for stop in route.stops for kg in (stop.delivery_kg, stop.pickup_kg))


def day_text(date: datetime.date) -> str:
    return f"{short_day_text(date)} {date:%Y}"


def short_day_text(date: datetime.date) -> str:
    return f"{date:%a} {date.day} {date:%b}"


def search_words(problem: Problem, route: Route) -> str:
    """What the route list's filter looks in."""
    ids = (route.start_hub, *(call[0].id for call in route.calls), route.end_hub)
    sites = (f"{i} {site_of(problem, i).name or ''}" for i in ids)
    lines = [order_line(problem, stop) for stop in route.stops if has_order_details(problem)]
    orders = dict.fromkeys(w for line in lines for w in (line.number, line.firm, line.product) if w)
    numbered = (stop.order for stop in route.stops if stop.order and stop.order not in orders)
    return " ".join([truck_name(route.truck, problem), *sites, *orders, *numbered])


def skills_needed(problem: Problem, orders: Iterable[Stop | Unserved]) -> list[str]:
    return sorted({skill for order in orders for skill in order_line(problem, order).needs})
