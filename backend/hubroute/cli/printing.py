"""Plain lines for the terminal."""

import re

from hubroute.domain.errors import InputError
from hubroute.formats.tables.options import Question, Reading, TableError

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Users' text must not move the cursor or change the colours."""
    return _CONTROL.sub(" ", text)


def refusal(error: InputError) -> str:
    questions = error.questions if isinstance(error, TableError) else ()
    lines = [_with_flags(question) for question in questions]
    lines += [fault.message for fault in error.faults[len(questions) :]]
    if len(lines) == 1:
        return f"Error: {printable(lines[0])}"
    return "\n".join([f"Error: {len(lines):,} faults.", *(f"  {printable(s)}" for s in lines)])


def _with_flags(question: Question) -> str:
    answers = []
    for parameter, value, label in question.answers:
        quoted = value if re.fullmatch(r"[\w:=.,/@+-]+", value) else f'"{value}"'
        answers.append(f"--{parameter.replace('_', '-')} {quoted} ({label})")
    return f"{question.message} Add {' or '.join(answers)}."


def reading_lines(reading: Reading) -> list[str]:
    source = reading.filename + (f", sheet {reading.sheet}" if reading.sheet else "")
    used = ", ".join(
        (f"{c.heading} as " if c.heading.casefold() != c.field else "")
        + c.field
        + (f" ({c.unit})" if c.unit else "")
        for c in reading.columns
        if c.field
    )
    rows = "1 row" if reading.row_count == 1 else f"{reading.row_count:,} rows"
    lines = [f"Read {rows} from {source}" + (f": {used}." if used else ".")]
    lines += [f"  {note}" for note in reading.notes]
    lines += [f"Warning: {_with_flags(doubt)}" for doubt in reading.doubts]
    return [printable(line) for line in lines]
