"""What a user can tell the table reader, what it may ask back, and how it says what it did."""

import datetime as dt
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.in_use import InUse
from hubroute.formats.tables.kinds import Kind

DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
Repeats = Literal["add", "once"]
Unit = Literal["t", "kg", "lb", "km", "m", "miles", "min", "s", "h"]
Option = Literal[
    "date_order",
    "decimal",
    "sheet",
    "columns",
    "repeats",
    "unit",
    "confirm",
    "cell",
    "skip_row",
    "hub_row",
    "id_prefix",
]
IGNORE = "ignore"


@dataclass(frozen=True, slots=True)
class TableOptions:
    """Whatever is left as None is worked out from the file, or asked about."""

    # A heading or a column letter, to a field ("delivery"), one with a unit ("delivery kg"),
    # or IGNORE. "retailers:F" keeps it to one table of several.
    columns: Mapping[str, str] = field(default_factory=dict)
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    sheet: str | None = None
    encoding: str | None = None
    date: dt.date | None = None  # of the forecasts in a table that has no date column
    # A cell ("C7", or "retailers:C7"), to the text to read in place of the file's.
    cells: Mapping[str, str] = field(default_factory=dict)
    skip_rows: Collection[str] = ()  # "7", or "retailers:7"
    # The sheet, decimal mark, encoding, repeats or units of one table of several.
    by_table: Mapping[Kind, "TableOptions"] = field(default_factory=dict)
    repeats: Repeats | None = None  # add up the lines of one site, or count equal ones once
    units: Collection[str] = ()  # of figures that name none: a weight, a distance, a time
    confirmed: Collection[str] = ()  # the doubts, by name, that are right as they were read
    # In one list of hubs and retailers: a hub's row number, or a word that marks the hubs' rows.
    hub_rows: Collection[str] = ()
    id_prefix: str | None = None  # put before the ids of one table, in `by_table`
    by_product: bool = True  # False reads a column of products in figures only if it is chosen
    in_use: InUse = field(default=InUse(), compare=False)  # filled in from the network

    def unit_among(self, names: Collection[str]) -> str | None:
        """The one of these units that was given last."""
        return next((unit for unit in reversed(list(self.units)) if unit in names), None)

    def for_table(self, kind: Kind) -> "TableOptions":
        own = self.by_table.get(kind, self)
        return replace(
            self,
            decimal=own.decimal or self.decimal,
            sheet=own.sheet or self.sheet,
            encoding=own.encoding or self.encoding,
            repeats=own.repeats or self.repeats,
            units=self.units if own is self else (*self.units, *own.units),
            id_prefix=own.id_prefix,
            by_table={},
        )


@dataclass(frozen=True, slots=True)
class CellFault(Fault):
    """A fault that knows its place, so that a page can offer to correct it."""

    table: Kind = "forecasts"
    column: str | None = None  # its letter; None is the whole row
    heading: str = ""
    text: str = ""  # what the cell holds
    cause: str = ""  # the message, without the place
    site: str = ""  # the id and name in its row


@dataclass(frozen=True, slots=True)
class MissingColumn(Fault):
    """A refusal that mapping a column would lift. Pages and commands each word that their way."""

    cause: str = ""  # the message, up to the option
    mapping: str = ""  # such as "retailers:D=delivery"

    @classmethod
    def of(cls, cause: str, row: int, field: str, mapping: str) -> "MissingColumn":
        message = f"{cause}, or say what a column holds with column={mapping}."
        return cls(message, row, field, cause, mapping)


@dataclass(frozen=True, slots=True)
class Choice:
    value: str
    label: str
    option: Option | None = None  # if not the question's; `value` is then all that it takes


class Answer(NamedTuple):
    """A choice as the query parameter, or the flag, that makes it."""

    parameter: str
    value: str
    label: str


@dataclass(frozen=True, slots=True)
class Question:
    """Answer it by reading again with `option` set to the value of one of the choices.

    For the option `columns`, that is `columns[column] = value`.
    """

    option: Option
    message: str
    choices: tuple[Choice, ...]
    row: int | None = None
    field: str | None = None
    column: str | None = None
    table: Kind | None = None  # of a problem's several

    @property
    def parameter(self) -> str:
        return _parameter(self.option)

    @property
    def answers(self) -> list[Answer]:
        scoped = self.table and self.option in ("sheet", "decimal", "repeats", "unit", "id_prefix")
        prefix = f"{self.column}=" if self.column else f"{self.table}:" if scoped else ""
        return [
            Answer(_parameter(c.option), c.value, c.label)
            if c.option
            else Answer(self.parameter, prefix + c.value, c.label)
            for c in self.choices
        ]

    @property
    def fault(self) -> Fault:
        ways = " or ".join(f"{name}={value} ({label})" for name, value, label in self.answers)
        return Fault(f"{self.message} Set {ways}.", self.row, self.field)


def _parameter(option: Option) -> str:
    return "column" if option == "columns" else option


@dataclass(frozen=True, slots=True)
class ColumnReading:
    letter: str
    heading: str
    field: str | None  # None: the column is not used
    unit: str | None = None
    date: dt.date | None = None  # in a table with one column per day
    samples: tuple[str, ...] = ()
    # For a measure, the unit that the file gives this column, whichever field it is read as.
    stated_units: tuple[tuple[str, str], ...] = ()
    entry: str | None = None  # the one unit or product of its field that it gives


@dataclass(frozen=True, slots=True)
class Reading:
    """How a file was read, for a person to confirm."""

    filename: str
    format: str
    sheet: str | None
    encoding: str | None
    separator: str | None
    header_row: int  # 0 if it has no headings
    columns: tuple[ColumnReading, ...]
    row_count: int
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    # Sentences on whatever was skipped or converted.
    notes: tuple[str, ...] = ()
    table: Kind = "forecasts"
    sheets: tuple[str, ...] = ()  # all that its workbook has
    # What was read, but looks wrong. Pages ask; commands and the API go on, with a warning.
    doubts: tuple[Question, ...] = ()


def doubts_of(readings: Iterable[Reading]) -> list[Question]:
    return list(dict.fromkeys(doubt for reading in readings for doubt in reading.doubts))


class TableError(InputError):
    """A refused table. Each question is also among the faults, for callers that only print."""

    questions: tuple[Question, ...] = ()
    reading: Reading | None = None  # as far as it got
    readings: tuple[Reading, ...] = ()  # of all of a problem's tables that could be opened


def table_error(
    faults: list[Fault], questions: list[Question], reading: Reading | None = None
) -> TableError:
    error = TableError(*(question.fault for question in questions), *faults)
    error.questions, error.reading = tuple(questions), reading
    return error


def questions_and_faults(error: InputError) -> tuple[tuple[Question, ...], tuple[Fault, ...]]:
    """What any refusal asks, and its faults without those that only repeat a question."""
    questions = error.questions if isinstance(error, TableError) else ()
    return questions, error.faults[len(questions) :]
