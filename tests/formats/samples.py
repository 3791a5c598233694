"""For each declared field, a problem in which it alone has been given another value."""

import copy
from typing import get_args

import pytest

from hubroute.formats.schema import FIELDS

PLAIN = {
    "settings": {"day": ["05:00", "28:00"]},
    "hubs": [{"id": "H", "lat": 18.8, "lon": 99}],
    "retailers": [{"id": "R", "lat": 18.5, "lon": 99}],
    "trucks": [{"id": "T", "capacity": 10, "count": 2}],
    "products": [{"id": "P"}],
    "drivers": [{"id": "D"}],
}
WITH_LANE = PLAIN | {
    "hubs": [{"id": name, "lat": 18.8, "lon": 99, "stock": 1} for name in "ABH"],
    "lanes": [{"id": "L", "from": "A", "to": "B"}],
}
OVERTIME = {"overtime_after_hours": 8, "overtime_cost_per_hour": 12}
STOCK_FOR = {"safety_stock": {"stock": 1}, "safety_stocks": {"stocks": {"P": 1}}}


def each_field(keep=lambda section, field: True):
    return pytest.mark.parametrize(
        ("section", "field"),
        [
            pytest.param(section, field, id=f"{section}.{name}")
            for section, fields in FIELDS.items()
            for name, field in fields.items()
            if keep(section, field)
        ],
    )


def plain(field):
    """The least network that has an item for it."""
    return WITH_LANE if FIELDS["lanes"].get(field.name) is field else PLAIN


def sample(field):
    """A valid value that is not the default, as JSON has it."""
    match field.spec.measure:
        case "text":
            known = {"hub": "H", "zone": "Asia/Bangkok", "product": "P"}
            return known.get(field.spec.suggests, "007 ก")
        case "names":
            return ["reefer", 'door, 2" ก']
        case "amounts":
            return {"cages": 30, "20 ft box": 1.125}
        case "weights":
            return {"P": 2.75}
        case "choice":
            return next(v for v in get_args(field.info.annotation) if v != field.info.default)
        case "switch":
            return not field.info.default
        case "period":
            return ["06:30", "26:15"]
        case "periods":
            return [["07:00", "11:30"], ["13:30", "26:00"]]
        case "weekdays":
            return ["mon", "wed", "thu", "fri"]
        case "labels":
            return ["70-1234 ชม", 'AB, 2" 007']
        case "breaks":
            return {"minutes": 45, "after_driving_hours": 4.5, "after_work_hours": 6}
    kinds = (field.info.annotation, *get_args(field.info.annotation))
    return 3 if int in (getattr(kind, "__origin__", kind) for kind in kinds) else 2.75


def item_of(document, section, field):
    """The object in which the field lies."""
    if section != "settings":
        return document[section][0]
    return document if field.name == "name" else document["settings"]


def without_sample(field):
    """A form takes overtime's two fields only together, and a safety stock needs a stock."""
    document = copy.deepcopy(plain(field))
    if field.name in OVERTIME:
        document["trucks"][0] |= OVERTIME
    document["hubs"][0] |= STOCK_FOR.get(field.name, {})
    return document


def with_sample(section, field):
    document = without_sample(field)
    item_of(document, section, field)[field.name] = sample(field)
    return document


def contents(problem):
    """A problem compares by identity."""
    lists = problem.hubs, problem.retailers, problem.trucks, problem.products, problem.orders
    return problem.name, problem.settings, *lists, problem.drivers, problem.lanes
