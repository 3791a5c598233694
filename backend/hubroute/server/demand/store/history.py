"""What sites really took and returned, in blocks of days. See `tables.history_blocks`."""

import datetime as dt
import secrets
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import bindparam, func, select, tuple_

from hubroute.formats.figures import ABSENT, WITHDRAWN, Figures, ForecastRow
from hubroute.formats.history import FIGURES as FIGURES
from hubroute.formats.schema import FigureName
from hubroute.server.core.database import Connection, upsert
from hubroute.server.demand.tables import history_blocks as blocks
from hubroute.server.demand.tables import history_stamps as stamps

MOST_KG = 2_000_000_000  # what 32 bits hold, in round figures
BLOCK_DAYS = 64
_ABSENT = -1
_KG = np.dtype("<i4")
_PER_QUERY = 500
_STAMP = select(stamps.c.stamp).where(stamps.c.network_id == bindparam("id"))


class Actual(NamedTuple):
    site: str
    date: dt.date
    delivery_kg: int | None
    pickup_kg: int | None


def stamp(db: Connection, network_id: str) -> str | None:
    """It changes with a network's history and closed days, and a later one sorts after."""
    return db.execute(_STAMP, {"id": network_id}).scalar_one_or_none()


def lock(db: Connection, network_id: str) -> None:
    """Lock the network's history until the write ends, since each writer reads it first."""
    first = upsert(db, stamps).values(network_id=network_id, stamp=_stamp_after(None))
    db.execute(first.on_conflict_do_nothing())
    db.execute(_STAMP.with_for_update(), {"id": network_id})


def touch(db: Connection, network_id: str) -> None:
    """Call it after `lock`, if anything has changed."""
    new = _stamp_after(stamp(db, network_id))
    db.execute(stamps.update().filter_by(network_id=network_id).values(stamp=new))


def _stamp_after(old: str | None) -> str:
    """By the clock where it can be, so that a network that is made again carries on upwards."""
    count = max(time.time_ns(), int(old[:16], 16) + 1 if old else 0)
    return f"{count:016x}{secrets.token_hex(4)}"


def put(
    db: Connection, network_id: str, figures_kg: Mapping[tuple[str, dt.date, str], int | None]
) -> int:
    """`put_figures`, by site, date and name. None removes a figure."""
    rows = [
        ForecastRow(site, date, {cast("FigureName", name): kg}, 0)
        for (site, date, name), kg in figures_kg.items()
    ]
    return put_figures(db, network_id, Figures.of(rows))


def put_figures(db: Connection, network_id: str, figures: Figures) -> int:
    """Set or withdraw these figures. Returns how many changed."""
    lock(db, network_id)
    count = 0
    for keys, old_kg, new_kg in _merged(db, network_id, figures):
        differs = old_kg != new_kg
        changed = np.flatnonzero(differs.any(axis=(1, 2)))
        _write(db, network_id, {keys[index]: new_kg[index] for index in changed})
        count += int(differs.sum())
    return count


def erase(
    db: Connection, network_id: str, among: Collection[str] | None, first: dt.date, last: dt.date
) -> int:
    """Remove every figure from `first` to `last`. Returns how many rows had one."""
    lock(db, network_id)
    start, end = first.toordinal(), last.toordinal()
    query = select(blocks.c.site, blocks.c.block, blocks.c.kg).filter_by(network_id=network_id)
    query = query.where(blocks.c.block.between(start // BLOCK_DAYS, end // BLOCK_DAYS))
    if among is not None:
        query = query.where(blocks.c.site.in_(among))
    changed, count = {}, 0
    for site, block, packed in db.execute(query).all():
        kg, begins = _unpacked(packed)[0].copy(), block * BLOCK_DAYS
        within = kg[:, max(0, start - begins) : end - begins + 1]
        if rows := int((within != _ABSENT).any(axis=0).sum()):
            within[:] = _ABSENT
            changed[site, block] = kg
            count += rows
    _write(db, network_id, changed)
    return count


def overwritten(db: Connection, network_id: str, figures: Figures) -> int:
    """How many stored figures `put_figures` would change or remove."""
    merged = _merged(db, network_id, figures)
    return sum(int(((old != _ABSENT) & (old != new)).sum()) for _, old, new in merged)


def load(
    db: Connection, network_id: str, sites: Sequence[str], first: dt.date, before: dt.date
) -> NDArray[np.float64]:
    """Kilograms by figure, site and day, from `first` to the day before `before`. NaN is none."""
    start, end = first.toordinal(), before.toordinal()
    first_block, last_block = start // BLOCK_DAYS, (end - 1) // BLOCK_DAYS
    query = select(blocks.c.site, blocks.c.block, blocks.c.kg).filter_by(network_id=network_id)
    query = query.where(blocks.c.block.between(first_block, last_block))
    if len(sites) <= _PER_QUERY:
        query = query.where(blocks.c.site.in_(sites))
    row_of = {site: row for row, site in enumerate(sites)}
    found = [row for row in db.execute(query).all() if row[0] in row_of]
    shape = (len(FIGURES), len(sites), last_block - first_block + 1, BLOCK_DAYS)
    kg = np.full(shape, _ABSENT, _KG)
    rows, places = [row_of[row[0]] for row in found], [row[1] - first_block for row in found]
    kg[:, rows, places] = _unpacked(b"".join([row[2] for row in found])).swapaxes(0, 1)
    skipped = start % BLOCK_DAYS
    days = kg.reshape(*shape[:2], shape[2] * BLOCK_DAYS)[:, :, skipped : skipped + end - start]
    return np.where(days == _ABSENT, np.nan, days)


def last_day(
    db: Connection, network_id: str, before: dt.date, among: Collection[str] | None = None
) -> dt.date | None:
    """The last day before that one with a figure."""
    mine = [blocks.c.network_id == network_id]
    if among is not None:
        mine.append(blocks.c.site.in_(among))
    end = before.toordinal()
    while True:  # at most twice: only the block that holds `before` can have no such day
        latest = select(func.max(blocks.c.block))
        latest = latest.where(*mine, blocks.c.block <= (end - 1) // BLOCK_DAYS)
        if (block := db.execute(latest).scalar()) is None:
            return None
        found = db.execute(select(blocks.c.kg).where(*mine, blocks.c.block == block)).scalars()
        recorded = (_unpacked(b"".join(found)) != _ABSENT).any(axis=(0, 1))
        if (days := np.flatnonzero(recorded[: end - block * BLOCK_DAYS])).size:
            return dt.date.fromordinal(block * BLOCK_DAYS + int(days[-1]))
        end = block * BLOCK_DAYS


def actuals(
    db: Connection,
    network_id: str,
    among: Collection[str] | None,
    first: dt.date | None,
    last: dt.date | None,
    after: tuple[str, dt.date] | None = None,
) -> Iterator[Actual]:
    """By site, then date. It reads no further than it is asked to."""
    start, end = (first or dt.date.min).toordinal(), (last or dt.date.max).toordinal()
    place = (blocks.c.site, blocks.c.block)
    query = select(*place, blocks.c.kg).filter_by(network_id=network_id).order_by(*place)
    query = query.where(blocks.c.block.between(start // BLOCK_DAYS, end // BLOCK_DAYS))
    if among is not None:
        query = query.where(blocks.c.site.in_(among))
    past = (after[0], after[1].toordinal() // BLOCK_DAYS - 1) if after else ("", 0)
    while found := db.execute(query.where(tuple_(*place) > past).limit(_PER_QUERY)).all():
        for site, block, packed in found:
            since = max(start, after[1].toordinal() + 1) if after and site == after[0] else start
            for day, pair in enumerate(_unpacked(packed)[0].T.tolist(), block * BLOCK_DAYS):
                if since <= day <= end and max(pair) != _ABSENT:
                    given = (None if kg == _ABSENT else kg for kg in pair)
                    yield Actual(site, dt.date.fromordinal(day), *given)
        past = (found[-1].site, found[-1].block)


def _unpacked(packed: bytes) -> NDArray[np.int32]:
    return np.frombuffer(packed, _KG).reshape(-1, len(FIGURES), BLOCK_DAYS)


def _merged(
    db: Connection, network_id: str, figures: Figures
) -> Iterator[tuple[list[tuple[str, int]], NDArray[np.int32], NDArray[np.int32]]]:
    """The blocks that the figures fall in, as stored and with them set, a few sites at a time."""
    for start in range(0, len(figures.sites), _PER_QUERY):
        at = np.flatnonzero((figures.site >= start) & (figures.site < start + _PER_QUERY))
        block, day = np.divmod(figures.day[at], BLOCK_DAYS)
        pairs, index = np.unique(figures.site[at].astype(int) << 32 | block, return_inverse=True)
        keys = [(figures.sites[pair >> 32], pair % 2**32) for pair in pairs.tolist()]
        old_kg = _read(db, network_id, keys)
        new_kg = old_kg.copy()
        for place, name in enumerate(FIGURES):
            kg = figures.kg(name)[at]
            given = kg != ABSENT
            new_kg[index[given], place, day[given]] = np.where(kg == WITHDRAWN, _ABSENT, kg)[given]
        yield keys, old_kg, new_kg


def _read(db: Connection, network_id: str, keys: Sequence[tuple[str, int]]) -> NDArray[np.int32]:
    kg = np.full((len(keys), len(FIGURES), BLOCK_DAYS), _ABSENT, _KG)
    index_of = {key: index for index, key in enumerate(keys)}
    sites, numbers = sorted({site for site, _ in keys}), sorted({block for _, block in keys})
    query = select(blocks.c.site, blocks.c.block, blocks.c.kg).filter_by(network_id=network_id)
    query = query.where(blocks.c.block.in_(numbers))
    for site, block, packed in db.execute(query.where(blocks.c.site.in_(sites))):
        if (index := index_of.get((site, block))) is not None:
            kg[index] = _unpacked(packed)[0]
    return kg


def _write(
    db: Connection, network_id: str, changed: Mapping[tuple[str, int], NDArray[np.int32]]
) -> None:
    kept, emptied = [], []
    for (site, block), kg in changed.items():
        if (kg == _ABSENT).all():
            emptied.append({"at_site": site, "at_block": block})
        else:
            row = {"network_id": network_id, "site": site, "block": block}
            kept.append(row | {"kg": kg.tobytes()})
    if kept:
        merge = upsert(db, blocks)
        new = {"kg": merge.excluded.kg}
        db.execute(
            merge.on_conflict_do_update(index_elements=list(blocks.primary_key), set_=new), kept
        )
    if emptied:
        which = (blocks.c.site == bindparam("at_site"), blocks.c.block == bindparam("at_block"))
        db.execute(blocks.delete().filter_by(network_id=network_id).where(*which), emptied)
    if changed:
        touch(db, network_id)
