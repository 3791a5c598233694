"""What sites really took and returned, in blocks of days. See `tables.history_blocks`."""

import datetime as dt
import secrets
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import bindparam, func, select, tuple_

from hubroute.forecasting.products import site_totals
from hubroute.formats.figures import ABSENT, WITHDRAWN, Figures, ForecastRow
from hubroute.formats.history import FIGURES as FIGURES
from hubroute.formats.schema import FigureName
from hubroute.server.core.database import Connection, upsert
from hubroute.server.demand.tables import history_blocks as blocks
from hubroute.server.demand.tables import history_stamps as stamps

MOST_KG = 2_000_000_000  # what 32 bits hold, in round figures
BLOCK_DAYS = 64
NO_PRODUCT = ""  # a key cannot hold null
_ABSENT = -1
_KG = np.dtype("<i4")
_PER_QUERY = 500
_STAMP = select(stamps.c.stamp).where(stamps.c.network_id == bindparam("id"))

Series = tuple[str, str]  # a site, and a product or NO_PRODUCT
_Block = tuple[str, str, int]
_PLACE = (blocks.c.site, blocks.c.product, blocks.c.block)
# Built once, since a posted forecast may run them.
_OF_NETWORK = blocks.c.network_id == bindparam("id")
_OF_SITES = blocks.c.site.in_(bindparam("sites", expanding=True))
_PRODUCTS = select(*_PLACE[:2]).distinct().where(_OF_NETWORK, blocks.c.product != NO_PRODUCT)
_BLOCKS = select(*_PLACE, blocks.c.kg).where(
    _OF_NETWORK, blocks.c.block.between(bindparam("first"), bindparam("last"))
)
_PRODUCTS_OF_SITES, _BLOCKS_OF_SITES = _PRODUCTS.where(_OF_SITES), _BLOCKS.where(_OF_SITES)


class Actual(NamedTuple):
    site: str
    date: dt.date
    delivery_kg: int | None
    pickup_kg: int | None
    product: str | None = None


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


def predicts(db: Connection, network_id: str) -> bool | None:
    found: bool | None = db.scalar(select(stamps.c.predicts).filter_by(network_id=network_id))
    return found


def set_predicts(db: Connection, network_id: str, used: bool) -> None:
    """Call it after `lock`."""
    db.execute(stamps.update().filter_by(network_id=network_id).values(predicts=used))
    touch(db, network_id)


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


def put_figures(
    db: Connection, network_id: str, figures: Figures, *, is_posted: bool = True
) -> int:
    """Set or withdraw these figures. Returns how many changed.

    Whoever posts history wants predictions. Closing a day writes it unasked.
    """
    lock(db, network_id)
    if is_posted and predicts(db, network_id) is None:
        set_predicts(db, network_id, True)
    count = 0
    for keys, old_kg, new_kg in _merged(db, network_id, figures):
        differs = old_kg != new_kg
        changed = np.flatnonzero(differs.any(axis=(1, 2)))
        _write(db, network_id, {keys[index]: new_kg[index] for index in changed})
        count += int(differs.sum())
    return count


def erase(
    db: Connection,
    network_id: str,
    among: Collection[str] | None,
    first: dt.date,
    last: dt.date,
    product: str | None = None,
) -> int:
    """Remove the figures from `first` to `last`, or one product's. Returns how many rows."""
    lock(db, network_id)
    start, end = first.toordinal(), last.toordinal()
    query = select(*_PLACE, blocks.c.kg).filter_by(network_id=network_id)
    if product is not None:
        query = query.filter_by(product=product)
    query = query.where(blocks.c.block.between(start // BLOCK_DAYS, end // BLOCK_DAYS))
    if among is not None:
        query = query.where(blocks.c.site.in_(among))
    changed, count = {}, 0
    for site, goods, block, packed in db.execute(query).all():
        kg, begins = _unpacked(packed)[0].copy(), block * BLOCK_DAYS
        within = kg[:, max(0, start - begins) : end - begins + 1]
        if rows := int((within != _ABSENT).any(axis=0).sum()):
            within[:] = _ABSENT
            changed[site, goods, block] = kg
            count += rows
    _write(db, network_id, changed)
    return count


def overwritten(db: Connection, network_id: str, figures: Figures) -> int:
    """How many stored figures `put_figures` would change or remove."""
    merged = _merged(db, network_id, figures)
    return sum(int(((old != _ABSENT) & (old != new)).sum()) for _, old, new in merged)


def products(db: Connection, network_id: str, among: Collection[str] | None = None) -> list[Series]:
    """Each site's products that have any record."""
    query = _PRODUCTS if among is None else _PRODUCTS_OF_SITES
    found = db.execute(query, {"id": network_id, "sites": list(among or ())})
    return sorted((site, product) for site, product in found)


def load(
    db: Connection, network_id: str, sites: Sequence[str], first: dt.date, before: dt.date
) -> NDArray[np.float64]:
    """Kilograms in all by figure, site and day, from `first` to the day before `before`."""
    row_of = {site: row for row, site in enumerate(sites)}
    found = _blocks(db, network_id, sites, first, before)
    named_series = {row[:2] for row in found if row[0] in row_of and row[1] != NO_PRODUCT}
    series = [*((site, NO_PRODUCT) for site in sites), *sorted(named_series)]
    kg = _by_day(found, series, first, before)
    if len(series) == len(sites):
        return kg
    site, named = (
        np.array([row_of[site] for site, _ in series]),
        np.arange(len(series)) >= len(sites),
    )
    return np.stack([site_totals(figure, site, named) for figure in kg])


def load_series(
    db: Connection, network_id: str, series: Sequence[Series], first: dt.date, before: dt.date
) -> NDArray[np.float64]:
    """As `load`, for records as they were stored. NaN is none."""
    found = _blocks(db, network_id, list({site for site, _ in series}), first, before)
    return _by_day(found, series, first, before)


def _block_span(first: dt.date, before: dt.date) -> tuple[int, int]:
    return first.toordinal() // BLOCK_DAYS, (before.toordinal() - 1) // BLOCK_DAYS


def _blocks(
    db: Connection, network_id: str, sites: Sequence[str], first: dt.date, before: dt.date
) -> Sequence[Any]:
    """Those of these sites, and of the others too if these are many."""
    first_block, last_block = _block_span(first, before)
    query = _BLOCKS_OF_SITES if len(sites) <= _PER_QUERY else _BLOCKS
    values = {"id": network_id, "sites": list(sites), "first": first_block, "last": last_block}
    return db.execute(query, values).all()


def _by_day(
    stored: Sequence[Any], series: Sequence[Series], first: dt.date, before: dt.date
) -> NDArray[np.float64]:
    start, end = first.toordinal(), before.toordinal()
    first_block, last_block = _block_span(first, before)
    row_of = {each: row for row, each in enumerate(series)}
    if not (found := [row for row in stored if row[:2] in row_of]):
        return np.full((len(FIGURES), len(series), end - start), np.nan)
    shape = (len(FIGURES), len(series), last_block - first_block + 1, BLOCK_DAYS)
    kg = np.full(shape, _ABSENT, _KG)
    rows, places = [row_of[row[:2]] for row in found], [row[2] - first_block for row in found]
    kg[:, rows, places] = _unpacked(b"".join([row[3] for row in found])).swapaxes(0, 1)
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
    after: tuple[str, str, dt.date] | None = None,
    product: str | None = None,
) -> Iterator[Actual]:
    """By site, product and date. It reads no further than it is asked to."""
    start, end = (first or dt.date.min).toordinal(), (last or dt.date.max).toordinal()
    query = select(*_PLACE, blocks.c.kg).filter_by(network_id=network_id).order_by(*_PLACE)
    if product is not None:
        query = query.filter_by(product=product)
    query = query.where(blocks.c.block.between(start // BLOCK_DAYS, end // BLOCK_DAYS))
    if among is not None:
        query = query.where(blocks.c.site.in_(among))
    past = (*after[:2], after[2].toordinal() // BLOCK_DAYS - 1) if after else ("", "", 0)
    while found := db.execute(query.where(tuple_(*_PLACE) > past).limit(_PER_QUERY)).all():
        for site, goods, block, packed in found:
            since = start
            if after and (site, goods) == after[:2]:
                since = max(start, after[2].toordinal() + 1)
            for day, pair in enumerate(_unpacked(packed)[0].T.tolist(), block * BLOCK_DAYS):
                if since <= day <= end and max(pair) != _ABSENT:
                    taken, returned = (None if kg == _ABSENT else kg for kg in pair)
                    yield Actual(site, dt.date.fromordinal(day), taken, returned, goods or None)
        past = (found[-1].site, found[-1].product, found[-1].block)


def _unpacked(packed: bytes) -> NDArray[np.int32]:
    return np.frombuffer(packed, _KG).reshape(-1, len(FIGURES), BLOCK_DAYS)


def _merged(
    db: Connection, network_id: str, figures: Figures
) -> Iterator[tuple[list[_Block], NDArray[np.int32], NDArray[np.int32]]]:
    """The blocks that the figures fall in, as stored and with them set, a few sites at a time."""
    for start in range(0, len(figures.sites), _PER_QUERY):
        at = np.flatnonzero((figures.site >= start) & (figures.site < start + _PER_QUERY))
        block, day = np.divmod(figures.day[at], BLOCK_DAYS)
        pairs, index = np.unique(figures.site[at].astype(int) << 32 | block, return_inverse=True)
        keys = [
            (figures.sites[code], figures.goods[code].product or NO_PRODUCT, number)
            for code, number in (divmod(pair, 2**32) for pair in pairs.tolist())
        ]
        old_kg = _read(db, network_id, keys)
        new_kg = old_kg.copy()
        for place, name in enumerate(FIGURES):
            kg = figures.kg(name)[at]
            given = kg != ABSENT
            new_kg[index[given], place, day[given]] = np.where(kg == WITHDRAWN, _ABSENT, kg)[given]
        yield keys, old_kg, new_kg


def _read(db: Connection, network_id: str, keys: Sequence[_Block]) -> NDArray[np.int32]:
    kg = np.full((len(keys), len(FIGURES), BLOCK_DAYS), _ABSENT, _KG)
    index_of = {key: index for index, key in enumerate(keys)}
    sites, numbers = sorted({key[0] for key in keys}), sorted({key[2] for key in keys})
    query = select(*_PLACE, blocks.c.kg).filter_by(network_id=network_id)
    query = query.where(blocks.c.block.in_(numbers))
    for site, product, block, packed in db.execute(query.where(blocks.c.site.in_(sites))):
        if (index := index_of.get((site, product, block))) is not None:
            kg[index] = _unpacked(packed)[0]
    return kg


def _write(db: Connection, network_id: str, changed: Mapping[_Block, NDArray[np.int32]]) -> None:
    kept, emptied = [], []
    for (site, product, block), kg in changed.items():
        if (kg == _ABSENT).all():
            emptied.append({"at_site": site, "at_product": product, "at_block": block})
        else:
            row = {"network_id": network_id, "site": site, "product": product, "block": block}
            kept.append(row | {"kg": kg.tobytes()})
    if kept:
        merge = upsert(db, blocks)
        new = {"kg": merge.excluded.kg}
        db.execute(
            merge.on_conflict_do_update(index_elements=list(blocks.primary_key), set_=new), kept
        )
    if emptied:
        which = (column == bindparam(f"at_{column.name}") for column in _PLACE)
        db.execute(blocks.delete().filter_by(network_id=network_id).where(*which), emptied)
    if changed:
        touch(db, network_id)
