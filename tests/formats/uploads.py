"""Reading a problem from tables, each a reported file's name or its own text."""

import pytest

from hubroute.formats.read import File, problem_from_files
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import TableError, doubts_of
from tests.domain.days import DATA

REPORTED = DATA / "tables" / "reported"


def file(table):
    if "\n" in table:
        return File(table.encode(), "t.csv")
    return File((REPORTED / f"{table}.csv").read_bytes(), f"{table}.csv")


class Read:
    def __init__(self, retailers="shops", hubs="hubs", trucks="trucks", onto=None, **options):
        tables = {"hubs": hubs, "retailers": retailers, "trucks": trucks}
        files = {kind: file(table) for kind, table in tables.items() if table}
        self.problem, self.readings = problem_from_files(
            None, files, table_options(**options), onto
        )
        self.shops, self.doubts = self.problem.retailers, doubts_of(self.readings)
        self.notes = " ".join(note for reading in self.readings for note in reading.notes)

    def of_shops(self, *names):
        values = [tuple(getattr(shop, name) for name in names) for shop in self.shops]
        return values if len(names) > 1 else [value for (value,) in values]


def refused(*tables, **options):
    with pytest.raises(TableError) as refusal:
        Read(*tables, **options)
    return refusal.value


def answer(question, number=0):
    """The options that give one of a question's answers."""
    parameter, value, _ = question.answers[number]
    return {parameter: [value]}


def shops(headings, *rows):
    """With ids and coordinates before the given columns."""
    lines = [f"S{n},52.{n}1,5.21,{row}" for n, row in enumerate(rows, 1)]
    return "\n".join([f"id,lat,lon,{headings}", *lines, ""])
