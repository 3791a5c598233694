"""What others changed after a workbook was downloaded, and what its upload would do to that."""

import datetime as dt
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal, NamedTuple

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Problem
from hubroute.formats.tables.options import Reading
from hubroute.formats.wording import listed, shown
from hubroute.formats.workbook_stamp import Stamp
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.networks.service import difference_text
from hubroute.server.networks.service.differences import (
    Group,
    count_of,
    differences_kept,
    differences_undone,
    is_made,
)
from hubroute.server.networks.service.merging import merge
from hubroute.server.networks.service.networks import Network, load_version
from hubroute.server.networks.service.snapshots import snapshot
from hubroute.server.networks.store import networks as stored

OthersChanges = Literal["keep", "undo"]
Read = tuple[Problem, list[Reading]]  # what the files gave
MOST_TRACED = 20  # turns, each of which costs the reading of a version


class UnknownOrigin(Exception):
    """The workbook is not of any version of this network. Its text says so."""


class Turn(NamedTuple):
    """Versions that one person saved in a row."""

    by: str
    at: dt.datetime  # of the last
    before: int
    after: int
    from_this_workbook: bool


@dataclass(frozen=True, slots=True)
class SinceDownload:
    version: int  # that was downloaded
    turns: Sequence[Turn]  # oldest first
    undone: Sequence[Group]  # by what would be saved, given the answer
    kept: Sequence[Group]
    at_stake: int  # how many changes the workbook undoes as it stands
    cannot_keep: str | None  # why not
    answer: OthersChanges | None

    @property
    def is_open(self) -> bool:
        return bool(self.at_stake) and self.answer is None

    @property
    def editors(self) -> str:
        return listed(list(dict.fromkeys(turn.by for turn in self.turns)), most=5)

    @property
    def warning(self) -> str:
        examples = [difference_text.line(g, each) for g in self.undone for each in g.listed[:3]]
        more = "; …" if self.at_stake > len(examples := examples[:3]) else ""
        return (
            f"Since this workbook was downloaded (version {self.version}), {self.editors} changed "
            f"the network. The upload undoes {self.at_stake:,} of those changes "
            f"({'; '.join(examples)}{more})."
        )


def new_stamp(context: Context, network: Network) -> Stamp:
    with context.database.reading() as db:
        [save] = stored.saves(db, network.id, network.version, network.version)
    return Stamp(network.id, network.version, save.moment, secrets.token_hex(8))


def compare(
    context: Context,
    caller: Caller,
    current: Network,
    stamp: Stamp,
    as_it_is: Read,
    read_onto: Callable[[Problem], Read],
    answer: OthersChanges | None,
) -> tuple[Read, SinceDownload | None]:
    """What to save, and the changes since, if there are any. Checks no access."""

    def version(number: int) -> Problem:
        with context.database.reading() as db:
            return load_version(db, current.id, number)

    turns = _turns(context, caller, current, stamp)
    if not (others := [turn for turn in turns if not turn.from_this_workbook]):
        return as_it_is, None
    # What an earlier upload of this workbook changed is in the workbook, and is nobody else's.
    base = version(stamp.version)
    for turn in turns:
        if turn.from_this_workbook:
            with suppress(InputError):
                base = merge(version(turn.before), version(turn.after), base)
    then, now, outcome, cannot_keep = snapshot(base), snapshot(current.problem), as_it_is, None
    undone = differences_undone(then, now, snapshot(as_it_is[0]))
    if at_stake := count_of(undone):
        try:
            # Read again, so that a site which they moved is not doubted as my move.
            mine, readings = read_onto(base)
            merged = merge(base, mine, current.problem)
        except InputError as error:
            cannot_keep = f"Their changes and yours do not fit together. {error.faults[0].message}"
            answer = None if answer == "keep" else answer
        else:
            overruled = differences_undone(then, now, snapshot(merged))
            if answer == "keep":
                outcome, undone = (merged, readings), overruled
            elif count_of(overruled) == at_stake:
                cannot_keep = "You changed the same things, so both cannot be kept."
    kept = differences_kept(then, now, snapshot(outcome[0]))
    if not (undone or kept):
        return outcome, None
    named = _with_authors([*undone, *kept], others, version)
    undone, kept = named[: len(undone)], named[len(undone) :]
    since = SinceDownload(stamp.version, others, undone, kept, at_stake, cannot_keep, answer)
    return outcome, since


def _turns(context: Context, caller: Caller, current: Network, stamp: Stamp) -> list[Turn]:
    if stamp.network_id != current.id:
        raise UnknownOrigin(f"This workbook is of another network, {shown(stamp.network_id)}.")
    saves = []
    if 0 < stamp.version <= current.version:
        with context.database.reading() as db:
            saves = stored.saves(db, current.id, stamp.version, current.version)
    if not saves or saves[0].moment != stamp.saved:
        raise UnknownOrigin(
            "This workbook was downloaded from another server, or before a backup was restored, "
            "so what has changed since is not known."
        )
    own = (caller.signature, stamp.download_id)
    runs = groupby(saves[1:], lambda save: (save.by, (save.by, save.download_id) == own))
    return [
        Turn(by, run[-1].at, run[0].version - 1, run[-1].version, is_own)
        for (by, is_own), grouped in runs
        for run in [list(grouped)]
    ]


def _with_authors(
    groups: Sequence[Group], turns: Sequence[Turn], version: Callable[[int], Problem]
) -> list[Group]:
    """Each difference is put down to the last who touched it."""
    rows = [list(group.listed) for group in groups]
    unnamed = [(g, at) for g, row in enumerate(rows) for at in range(len(row))]
    left = list(turns)
    for _ in range(MOST_TRACED):
        if not unnamed or len({turn.by for turn in left}) == 1:
            break
        turn = left.pop()
        before, after = snapshot(version(turn.before)), snapshot(version(turn.after))
        for g, at in unnamed:
            if is_made(groups[g], rows[g][at], before, after):
                rows[g][at] = replace(rows[g][at], by=turn.by)
        unnamed = [(g, at) for g, at in unnamed if rows[g][at].by is None]
    one_of = listed(list(dict.fromkeys(turn.by for turn in left)), "or", most=3)
    for g, at in unnamed:
        rows[g][at] = replace(rows[g][at], by=one_of)
    return [replace(group, listed=tuple(row)) for group, row in zip(groups, rows, strict=True)]
