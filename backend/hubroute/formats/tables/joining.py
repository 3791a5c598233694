"""Fields that several of a row's cells give: windows, a shift, and a rule on breaks."""

from typing import Any

from hubroute.formats.schema import put_windows
from hubroute.formats.schema.values import checked_period
from hubroute.formats.tables.cell_reader import CellReader
from hubroute.formats.tables.clocks import to_midnight
from hubroute.formats.tables.headings import BREAK_PARTS, PERIOD_ENDS, WINDOWS

Record = dict[str, Any]
_OF_PERIODS = frozenset(name for each, ends in PERIOD_ENDS.items() for name in (each, *ends))


def join_periods(cells: CellReader, line: int, record: Record) -> None:
    if _OF_PERIODS.isdisjoint(record):
        return
    found = {name: _periods(cells, line, record, name) for name in PERIOD_ENDS}
    put_windows(record, [window for name in WINDOWS for window in found[name]])
    if found["shift"]:
        [record["shift"]] = found["shift"]


def _periods(cells: CellReader, line: int, record: Record, name: str) -> list[list[str]]:
    first, last = PERIOD_ENDS[name]
    start, end = record.pop(first, None), record.pop(last, None)
    found: list[list[str]] = record.pop(name, [])
    if end:
        found = [to_midnight(start, end) if start else ["00:00", end]]
    elif start and (line, last) not in cells.refused:
        cause = f"the {name.partition('_')[0]} has a start but no end"
        cells.refuse(line, cells.layout.holding(first)[0], cause)
    # Once they are in one list, a fault could not be placed at a further window's own cell.
    for period in found if name in WINDOWS[1:] else ():
        try:
            checked_period(period)
        except ValueError as error:
            cells.refuse(line, cells.layout.holding(last if end else name)[0], f"it {error}")
            return []
    return found


def join_breaks(cells: CellReader, line: int, record: Record) -> None:
    given = [name for name in BREAK_PARTS if name in record]
    if not given:
        return
    rule = {BREAK_PARTS[name]: record.pop(name) for name in given}
    column = cells.layout.holding(given[0])[0]
    if "breaks" in record:
        cells.refuse(line, column, "the breaks are in another column too")
    elif rule.keys() != {"minutes"}:
        record["breaks"] = rule
    elif not rule["minutes"]:
        record["breaks"] = {}
    elif not any((line, name) in cells.refused for name in BREAK_PARTS):
        cause = "the break has a length, but no hours of driving or work after which it is due"
        cells.refuse(line, column, cause)
