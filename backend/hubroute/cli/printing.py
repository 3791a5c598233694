"""Plain lines for the terminal."""

import re
from collections.abc import Iterable

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.options import (
    CellFault,
    MissingColumn,
    Question,
    Reading,
    TableError,
    doubts_of,
    questions_and_faults,
)

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Users' text must not move the cursor or change the colours."""
    return _CONTROL.sub(" ", text)


def refusal(error: InputError) -> str:
    questions, faults = questions_and_faults(error)
    lines = [_with_flags(question) for question in questions]
    lines += [_worded(fault) for fault in faults]
    head = [f"Error: {lines.pop()}"] if len(lines) == 1 else [f"Error: {len(lines):,} faults."]
    placed = next((f for f in error.faults if isinstance(f, CellFault) and f.row), None)
    tail = [_how_to_correct(placed)] if placed else []
    if isinstance(error, TableError):  # a doubt may be why it was refused
        tail += doubt_lines(doubts_of(error.readings or filter(None, [error.reading])))
    return "\n".join(map(printable, [*head, *(f"  {line}" for line in lines), *tail]))


def _worded(fault: Fault) -> str:
    if isinstance(fault, MissingColumn):
        return f"{fault.cause}, or say what a column holds with --column {fault.mapping}."
    return fault.message


def _how_to_correct(fault: CellFault) -> str:
    table = "" if fault.table == "forecasts" else f"{fault.table}:"
    cell = f"--cell {table}{fault.column}{fault.row}=TEXT or " if fault.column else ""
    return f"Correct the file, or add {cell}--skip-row {table}{fault.row}."


def _with_flags(question: Question) -> str:
    answers = []
    for parameter, value, label in question.answers:
        if parameter == "decimal":  # one person's tables nearly always share it
            value = value.rpartition(":")[2]
        quoted = value if re.fullmatch(r"[\w:=.,/@+-]+", value) else f'"{value}"'
        answers.append(f"--{parameter.replace('_', '-')} {quoted} ({label})")
    return f"{question.message} Add {' or '.join(answers)}."


def reading_lines(reading: Reading) -> list[str]:
    if reading.format == "json":  # no table: it only carries notes and doubts
        return [*map(printable, reading.notes), *doubt_lines(reading.doubts)]
    source = reading.filename + (f", sheet {reading.sheet}" if reading.sheet else "")
    used = ", ".join(
        (f"{c.heading} as " if c.heading.casefold() != c.field else "")
        + c.field
        + (f" ({c.entry})" if c.entry else "")
        + (f" ({c.unit})" if c.unit else "")
        for c in reading.columns
        if c.field
    )
    rows = "1 row" if reading.row_count == 1 else f"{reading.row_count:,} rows"
    lines = [f"Read {rows} from {source}" + (f": {used}." if used else ".")]
    lines += [f"  {note}" for note in reading.notes]
    return [*map(printable, lines), *doubt_lines(reading.doubts)]


def doubt_lines(doubts: Iterable[Question]) -> list[str]:
    return [printable(f"Warning: {_with_flags(doubt)}") for doubt in doubts]
