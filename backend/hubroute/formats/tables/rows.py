"""Which rows of a grid are titles, headings, units, totals and footnotes, and which are data."""

import re
from collections.abc import Sequence

from hubroute.formats.tables import dates
from hubroute.formats.tables.clues import guesses
from hubroute.formats.tables.columns import Columns
from hubroute.formats.tables.contents import is_figure
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import FIELDS, Meaning, id_field, meaning
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.numbers import degrees
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.units import is_unit, unit_in
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare

TITLE_ROWS = 50
_TOTAL = re.compile(
    r"(?:grand |sub-? ?)?totals?(?:[ :(].*)?|sum:?|summe|gesamt|(?:ยอด|ผล)?รวม(?:ทั้งหมด|ทั้งสิ้น)?:?",
    re.IGNORECASE,
)


def heading_score(kind: Kind, options: TableOptions, row: Sequence[Cell]) -> int:
    """How many different fields a row names. Days count as one, beside a known heading."""
    mapped = {key(heading.removeprefix(f"{kind}:")) for heading in options.columns} - {""}
    texts = [cell for cell in row[:500] if isinstance(cell, str) and cell]
    named = {found.field for text in texts if (found := meaning(kind, text))}
    named |= {text for text in texts if len(text) > 1 and key(text) in mapped}
    has_days = kind == "forecasts" and named and any(map(day_heading, row[:500]))
    return len(named) + bool(has_days)


def day_heading(cell: Cell) -> tuple[Cell, Meaning | None] | None:
    """The date in "15/01/2027" or in "Pickup (kg) 15/01/2027", and the figure if it is named."""
    ways: list[tuple[Cell, Meaning | None]] = [(cell, None)]
    if isinstance(cell, str):
        parts = cell[:100].replace("_", " ").split()
        for cut in range(1, len(parts)):
            head, tail = " ".join(parts[:cut]), " ".join(parts[cut:])
            for date, rest in ((head, tail), (tail, head)):
                found = meaning("forecasts", rest) or meaning("forecasts", f"delivery {rest}")
                if found and FIELDS["forecasts"][found.field].measure == "weight":
                    ways.append((date, found))
    for way in ways:
        try:
            dates.day(way[0])
        except ValueError:
            continue
        return way
    return None


def find_header(table: Columns) -> int | None:
    """The index of the headings' row. None if the table begins with its data."""
    top = table.grid.rows[:TITLE_ROWS]
    scores = [heading_score(table.kind, table.options, row) for row in top]
    if max(scores) < 2:
        scores = [_likely_headings(table.kind, row) for row in top]
    header = scores.index(max(scores))
    if max(scores) >= 2:
        return header
    # With too few known headings to go by, it is the first row as full as the table is wide.
    filled = [sum(cell != "" for cell in row) for row in top]
    header = next(at for at, count in enumerate(filled) if 2 * count > max(filled))
    figures = [cell for cell in top[header] if is_figure(cell)]
    if table.kind == "forecasts" and all(map(day_heading, figures)):
        return header
    below = next((row for row in top[header + 1 :] if any(row)), [])
    # A heading is text that stands above figures.
    pairs = zip(top[header], below, strict=False)
    heads = any(cell != "" and not is_figure(cell) and is_figure(under) for cell, under in pairs)
    return None if figures and not heads else header


def _likely_headings(kind: Kind, row: Sequence[Cell]) -> int:
    texts = [cell for cell in row[:100] if isinstance(cell, str) and cell]
    named = {found.field for text in texts if (found := meaning(kind, text))}
    named |= {guess.field for text in texts for guess in guesses(kind, text)[:1] if guess.sure}
    return 0 if any(map(is_figure, row)) else len(named)


def take_units_row(table: Columns) -> bool:
    """Join a row of units to the headings above it, if the next row is one."""
    rows, kind = table.grid.rows[table.header + 1 : table.header + 3], table.kind
    cells = zip(table.columns, rows[0] if rows else [], strict=False)
    joined, names_a_unit = {}, False
    for column, cell in ((c, cell_text(cell)) for c, cell in cells if _has_content(cell)):
        known, both = meaning(kind, column.heading), f"{column.heading} {cell}"
        own = known and unit_in(f"({cell})", table.measure(known.field))
        if known and known.unit and own:
            if own[0] != known.unit:
                return False
            both = column.heading
        elif known and not (meaning(kind, both) or (column.index > 0 and is_unit(cell))):
            return False
        names_a_unit |= bool(own) or (column.index > 0 and is_unit(cell))
        if not known and is_figure(cell):
            return False
        joined[column] = both
    is_labelled = any(meaning(kind, column.heading) for column in joined)
    if not (names_a_unit and (is_labelled or table.columns[0] not in joined)):
        return False
    for column, heading in joined.items():
        column.heading = heading
    return True


def data_rows(table: Columns, start: int) -> list[int]:
    """Their numbers. Each other row gets a note, and a footnote joins the captions."""
    rows = table.grid.rows
    headings = rows[table.header] if start > table.header else None
    id_at = next((column.index for column in table.holding(id_field(table.kind))), 0)
    several = sum(column.meaning is not None for column in table.columns) > 1
    kept: list[int] = []
    skipped: list[int] = []
    for number, row in enumerate(rows[start:], start + 1):
        blanks = row.count("")
        if blanks == len(row):
            continue
        label = row[id_at] if id_at < len(row) else ""
        if label == "":
            label = next(cell for cell in row if cell != "")
        if isinstance(label, str) and (
            row == headings
            or not (_has_content(label) or any(map(_has_content, row)))  # a rule of dashes
            or (_TOTAL.fullmatch(label) and _is_total_row(table, label, row, kept))
            or (several and blanks == len(row) - 1 and label[0] in "#*" and " " in label)
        ):
            skipped.append(number)
        else:
            kept.append(number)
    while several and len(kept) > 1 and _is_footnote(rows[kept[-1] - 1]):
        skipped.append(kept.pop())
    for count, number in enumerate(sorted(skipped)):
        first, *others = (cell_text(cell) for cell in rows[number - 1] if cell != "")
        if not others:
            table.captions.append(first)
        if count < 20:
            table.notes.append(f"Row {number} ({bare(first)}) is not data: skipped.")
    if len(skipped) > 20:
        table.notes.append(f"{len(skipped) - 20:,} more such rows were skipped.")
    return kept


def _is_total_row(table: Columns, label: str, row: Sequence[Cell], above: Sequence[int]) -> bool:
    def filled(columns: Sequence[int]) -> bool:
        return any(at < len(row) and row[at] != "" for at in columns)

    # A filling station may well be called Total, but then it has a position.
    if placed := [column.index for column in table.holding("lat", "coordinates", "lon_lat")]:
        rows = [table.grid.rows[number - 1] for number in above]
        return not filled(placed) or _is_column_sum(rows, row, placed[0])
    has_more_words = re.match(r"(?i)total \w", label)
    if dated := [column.index for column in table.holding("date")]:
        return not (has_more_words and filled(dated))
    return not has_more_words


def _has_content(cell: Cell) -> bool:
    return not isinstance(cell, str) or any(map(str.isalnum, cell))


def _is_column_sum(rows: Sequence[Sequence[Cell]], total: Sequence[Cell], at: int) -> bool:
    """Whether a sum was dragged across even the latitudes."""
    try:
        *parts, said = (degrees(row[at], "lat") for row in (*rows, total))
    except (ValueError, IndexError):
        return False
    return len(parts) > 1 and abs(sum(parts) - said) < 0.01


def _is_footnote(row: Sequence[Cell]) -> bool:
    filled = [cell for cell in row if cell != ""]
    return (
        len(filled) == 1 and isinstance(filled[0], str) and bool(re.search(r": | .* ", filled[0]))
    )
