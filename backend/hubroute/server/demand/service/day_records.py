"""The history that closing a day writes, for use cases that have checked access."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence

from hubroute.formats.figures import Figures, ForecastRow
from hubroute.server.core.database import Connection
from hubroute.server.demand.store import history

Record = tuple[str, str | None, int, int]  # a site, a product, and kg delivered and picked up


def record_day(
    db: Connection,
    network_id: str,
    date: dt.date,
    figures_kg: Mapping[tuple[str, str | None], tuple[int, int]],
) -> list[Record]:
    """Returns what it stored. A site that has its own record of the day keeps that."""
    history.lock(db, network_id)
    known = {each.site for each in history.actuals(db, network_id, None, date, date)}
    records = [
        (site, product, min(delivery_kg, history.MOST_KG), min(pickup_kg, history.MOST_KG))
        for (site, product), (delivery_kg, pickup_kg) in figures_kg.items()
        if site not in known
    ]
    _put(db, network_id, date, records)
    return records


def withdraw_day(db: Connection, network_id: str, date: dt.date, records: Iterable[Record]) -> None:
    """Of those that nobody has changed since."""
    history.lock(db, network_id)
    held = history.actuals(db, network_id, None, date, date)
    same = {(it.site, it.product, it.delivery_kg, it.pickup_kg) for it in held} & set(records)
    _put(db, network_id, date, [(site, product, None, None) for site, product, *_ in same])


def _put(
    db: Connection,
    network_id: str,
    date: dt.date,
    records: Sequence[tuple[str, str | None, int | None, int | None]],
) -> None:
    rows = [
        ForecastRow(site, date, {"delivery": delivery_kg, "pickup": pickup_kg}, 0, product=product)
        for site, product, delivery_kg, pickup_kg in records
    ]
    if rows:
        history.put_figures(db, network_id, Figures.of(rows), is_posted=False)
