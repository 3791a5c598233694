"""Reading a grocer's table of orders."""

import datetime as dt

import pytest

from hubroute.formats.orders import Known, PostedOrder, read_order_table
from hubroute.formats.problem import problem_from_json
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import TableError

DAY = dt.date(2027, 1, 15)
NETWORK = {
    "hubs": [{"id": "DC1", "lat": 50.1, "lon": 8.6}],
    "retailers": [
        {"id": "1001", "name": "Nord Markt", "lat": 50.2, "lon": 8.6},
        {"id": "1002", "name": "Süd Markt", "lat": 50.0, "lon": 8.7},
        {"id": "0007", "name": "Café West", "lat": 50.1, "lon": 8.4},
    ],
    "products": [{"id": "ambient"}, {"id": "chilled", "needs": ["reefer"]}],
    "trucks": [
        {
            "id": "rigid",
            "capacity": 10,
            "count": 4,
            "limits": {"pallets": 18, "cages": 40, "m3": 45},
            "skills": ["reefer", "tail lift"],
        }
    ],
}
KNOWN = Known.of(problem_from_json(NETWORK))


class Read:
    def __init__(self, table, firm=None, **options):
        self.table, self.options = table, options
        data = table if isinstance(table, bytes) else table.encode()
        self.rows, reading = read_order_table(data, "f", KNOWN, table_options(**options), firm=firm)
        self.posted = [row for row in self.rows if isinstance(row, PostedOrder)]
        self.cancelled = [row.number for row in self.rows if not isinstance(row, PostedOrder)]
        self.doubts, self.notes = reading.doubts, " ".join(reading.notes)

    def of(self, name):
        return {row.order.id: getattr(row.order, name) for row in self.posted}

    @property
    def kg(self):
        return self.of("delivery_kg")

    def units(self, name="delivery_units"):
        return {number: dict(units) for number, units in self.of(name).items()}

    def answered(self, number=0):
        """Read again, with one of the answers to its first doubt."""
        return Read(self.table, **with_answer(self.options, self.doubts[0], number))


def with_answer(options, question, number=0):
    parameter, value, _ = question.answers[number]
    return options | {parameter: [*options.get(parameter, ()), value]}


def refused(table, **options):
    with pytest.raises(TableError) as refusal:
        Read(table, **options)
    return refusal.value


def lines(headings, *rows):
    """Each row is an order's number, and then its cells after the store and the date."""
    parts = (row.partition(",") for row in rows)
    body = [f"{number},1001,{DAY},{cells}" for number, _, cells in parts]
    return "\n".join([f"Order No,Store,Delivery date,{headings}", *body, ""])
