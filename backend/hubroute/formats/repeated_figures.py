"""Rows that give one site's figure for a day again, as the lines of its orders do."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hubroute.domain.errors import Fault
from hubroute.domain.units import to_tonnes, tonnes_text
from hubroute.formats.figures import ABSENT, WITHDRAWN, Column, Figures, figure_fault
from hubroute.formats.schema import MAX_FORECAST_T, FigureName
from hubroute.formats.tables.options import Choice, Question, Repeats
from hubroute.formats.wording import listed

MOST_CONFLICTS = 100
_NAMED_ROWS = 5
_BLOCK = 250_000
_DAY_BITS = 22  # hold any date's ordinal
_ADD = Choice("add", "add up each site's rows for a day")
_ONCE = Choice("once", "count equal rows once")


class Settled(NamedTuple):
    figures: Figures
    questions: tuple[Question, ...] = ()  # the first conflict, with its ways out
    faults: tuple[Fault, ...] = ()
    doubts: tuple[Question, ...] = ()
    notes: tuple[str, ...] = ()


class _Repeats(NamedTuple):
    """Of one figure: the entries that give it again, in the file's order, and each one's first."""

    name: FigureName
    later: Column
    first: Column


def settle_repeats(figures: Figures, repeats: Repeats | None, *, in_table: bool = True) -> Settled:
    """Unless told what to do, equal rows count once with a doubt, and unequal ones are refused."""
    found = [each for name in figures.given_kg if len((each := _repeats(figures, name)).later)]
    if not found:
        return Settled(figures)
    conflicts = [_conflicting(figures, each, repeats) for each in found]
    if conflicts := [each for each in conflicts if len(each.later)]:
        return _refused(figures, conflicts, in_table)
    rows = _rows_text(figures, found)
    if repeats is None:
        for name, later, first in found:
            if (counted := figures.kg(name)[later] > 0).any():  # else adding up changes nothing
                doubt = _doubt(figures, _Repeats(name, later[counted], first[counted]), rows)
                return Settled(figures, doubts=(doubt,))
    given_kg, faults = dict(figures.given_kg), []
    for name, later, first in found:
        given_kg[name] = kg = given_kg[name].copy()
        for block in _blocks(len(later)) if repeats == "add" else ():
            np.add.at(kg, first[block], np.maximum(kg[later[block]], 0))
        kg[later] = ABSENT
        for at in np.flatnonzero(kg > 1000 * MAX_FORECAST_T[name])[:MOST_CONFLICTS]:
            row, cause = int(figures.row[at]), figure_fault(name, to_tonnes(int(kg[at])))
            faults.append(Fault(f"Row {row}: with its repeats added, {cause}", row, name))
    done = "Added to an earlier row" if repeats == "add" else "Counted once, with an equal row"
    if repeats:
        figures = replace(figures, given_kg=given_kg)
        figures = figures.only(figures.giving())
    return Settled(figures, faults=tuple(faults), notes=(f"{done} for that site and day: {rows}.",))


def sum_over_firms(figures: Figures) -> Settled:
    """For history, which is kept by site and product. Each firm's equal rows count once."""
    once = settle_repeats(figures, "once").figures
    added = settle_repeats(once.renamed(lambda goods: goods._replace(firm=None)), "add")
    note = "The firms' figures were added up, since history is kept for all firms together."
    return added._replace(notes=(note,))


def _repeats(figures: Figures, name: FigureName) -> _Repeats:
    def keys() -> Column:
        key = figures.site.astype(np.int64)
        key <<= _DAY_BITS
        key += figures.day
        key[figures.kg(name) == ABSENT] = -1
        return key

    ordered = keys()
    ordered.sort()
    is_repeat = np.concatenate([[False], (ordered[1:] == ordered[:-1]) & (ordered[1:] >= 0)])
    del ordered
    if not is_repeat.any():
        return _Repeats(name, *np.zeros((2, 0), np.int32))
    order = np.argsort(keys(), kind="stable").astype(np.int32)
    entries = np.arange(len(order), dtype=np.int32)
    first = np.empty_like(order)
    first[order] = order[np.maximum.accumulate(np.where(is_repeat, 0, entries))]
    is_later = first != entries
    return _Repeats(name, entries[is_later], first[is_later])


def _blocks(length: int) -> Iterator[slice]:
    """Millions of order lines are gone through in parts, to keep the copies small."""
    return (slice(start, start + _BLOCK) for start in range(0, length, _BLOCK))


def _conflicting(figures: Figures, found: _Repeats, repeats: Repeats | None) -> _Repeats:
    kg = figures.kg(found.name)
    compared = kg == WITHDRAWN if repeats == "add" else kg  # null is no number to add
    differs = np.zeros(len(found.later), bool)
    for block in _blocks(len(differs)):
        differs[block] = compared[found.later[block]] != compared[found.first[block]]
    return _Repeats(found.name, found.later[differs], found.first[differs])


def _refused(figures: Figures, conflicts: list[_Repeats], in_table: bool) -> Settled:
    faults = [fault for each in conflicts for fault in _conflict_faults(figures, each)]
    name, later, first = conflicts[0]
    pair = [first[0], later[0]]
    if WITHDRAWN in figures.kg(name)[pair]:
        return Settled(figures, faults=tuple(faults))
    choices, rows = [_ADD], figures.row[pair].tolist()
    if in_table and rows[0] != rows[1]:
        choices += [Choice(str(row), f"leave out row {row}", "skip_row") for row in rows]
    question = Question("repeats", faults[0].message, tuple(choices), rows[1], name)
    return Settled(figures, (question,), tuple(faults[1:]))


def _conflict_faults(figures: Figures, conflicts: _Repeats) -> Iterator[Fault]:
    name, later, first = conflicts
    for at, other in zip(later[:MOST_CONFLICTS], first, strict=False):
        row, earlier = figures.entry(at), figures.entry(other)
        kgs = (row.figures_kg[name], earlier.figures_kg[name])
        here, there = ("null" if kg is None else tonnes_text(kg) for kg in kgs)
        message = (
            f"Row {row.row}: {row.about(name)} is {here}, but row {earlier.row} gives {there}."
        )
        yield Fault(message, row.row, name)
    if (more := len(later) - MOST_CONFLICTS) > 0:
        yield Fault(f"{more:,} more rows give a second {name} for their site and day.")


def _doubt(figures: Figures, found: _Repeats, rows: str) -> Question:
    name, later, first = found
    row, times = figures.entry(first[0]), 1 + int((first == first[0]).sum())
    kg = row.figures_kg[name] or 0
    message = (
        f"T{row.about(name)[1:]} is {tonnes_text(kg)} on each of {times:,} rows. "
        f"Is it {tonnes_text(kg * times)} in all? Unless added up, repeats do not count: {rows}."
    )
    return Question("repeats", message, (_ADD, _ONCE), int(figures.row[later[0]]), name)


def _rows_text(figures: Figures, found: list[_Repeats]) -> str:
    repeated = np.zeros(figures.row.max() + 1, bool)
    for each in found:
        repeated[figures.row[each.later]] = True
    rows = np.arange(len(repeated), dtype=np.int32)[repeated]
    named = [str(row) for row in rows[:_NAMED_ROWS]]
    if len(rows) > _NAMED_ROWS:
        named.append(f"{len(rows) - _NAMED_ROWS:,} more")
    return f"{'row' if len(rows) == 1 else 'rows'} {listed(named, most=_NAMED_ROWS + 1)}"
