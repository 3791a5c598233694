"""Networks and their versions."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from sqlalchemy import bindparam, select

from hubroute.domain.problem import Problem
from hubroute.server.core import blobs
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.core.tables import jobs
from hubroute.server.networks.store.documents import holds_problem
from hubroute.server.networks.tables import network_versions, networks

_BY_ID = select(networks).where(networks.c.id == bindparam("id"))
_IS_ARCHIVED = networks.c.archived_at.is_not(None)
_ARCHIVED_IDS = select(networks.c.id).where(_IS_ARCHIVED)


@dataclass(frozen=True, slots=True)
class NetworkSummary:
    id: str
    version: int
    name: str | None
    timezone: str
    hub_count: int
    retailer_count: int
    updated_at: dt.datetime
    archived_at: dt.datetime | None
    unarchived_at: dt.datetime | None

    @property
    def today(self) -> dt.date:
        return now().astimezone(ZoneInfo(self.timezone)).date()

    @property
    def tomorrow(self) -> dt.date:
        return self.today + dt.timedelta(days=1)


@dataclass(frozen=True, slots=True)
class Save:
    """How a version came about."""

    version: int
    by: str
    at: dt.datetime
    download_id: str | None

    @property
    def moment(self) -> str:
        return self.at.astimezone(dt.UTC).isoformat()


def summary(db: Connection, network_id: str) -> NetworkSummary | None:
    row = db.execute(_BY_ID, {"id": network_id}).first()
    return NetworkSummary(**row._mapping) if row else None


def summaries(
    db: Connection,
    among: Collection[str] | None,
    after: str | None,
    limit: int,
    archived: bool | None,
) -> list[NetworkSummary]:
    query = select(networks).order_by(networks.c.id).limit(limit)
    if archived is not None:
        query = query.where(_IS_ARCHIVED if archived else ~_IS_ARCHIVED)
    if among is not None:
        query = query.where(networks.c.id.in_(among))
    if after is not None:
        query = query.where(networks.c.id > after)
    return [NetworkSummary(**row._mapping) for row in db.execute(query)]


def archived_ids(db: Connection) -> frozenset[str]:
    return frozenset(db.execute(_ARCHIVED_IDS).scalars())


def set_archived(db: Connection, network_id: str, archived: bool) -> None:
    values = {"archived_at": now()} if archived else {"archived_at": None, "unarchived_at": now()}
    db.execute(networks.update().filter_by(id=network_id).values(values))


def active_jobs(db: Connection, network_id: str) -> list[str]:
    query = select(jobs.c.id).where(jobs.c.state.in_(("queued", "running")))
    return list(db.execute(query.filter_by(network_id=network_id)).scalars())


def saves(db: Connection, network_id: str, first: int, last: int) -> list[Save]:
    c = network_versions.c
    query = select(c.version, c.created_by, c.created_at, c.download_id).order_by(c.version)
    query = query.where(c.network_id == network_id, c.version.between(first, last))
    return [Save(*row) for row in db.execute(query)]


def note_download(db: Connection, network_id: str, version: int, download_id: str) -> None:
    change = network_versions.update().filter_by(network_id=network_id, version=version)
    db.execute(change.values(download_id=download_id))


def document(db: Connection, network_id: str, version: int) -> str:
    columns = network_versions.c
    query = select(columns.document).filter_by(network_id=network_id, version=version)
    return str(db.execute(query).scalar_one())


def put(
    db: Connection, network_id: str, problem: Problem, packed: blobs.Packed, by: str
) -> tuple[int, NetworkSummary]:
    """Returns the version that was there, 0 for none, and the network as it is now."""
    values = {
        "name": problem.name,
        "timezone": problem.settings.timezone,
        "hub_count": len(problem.hubs),
        "retailer_count": len(problem.retailers),
        "updated_at": now(),
    }
    # Make sure of a row, then lock it: a network has one writer at a time.
    first = upsert(db, networks).values(id=network_id, version=0, **values)
    db.execute(first.on_conflict_do_nothing())
    mine = networks.c.id == network_id
    row = db.execute(select(networks).where(mine).with_for_update(key_share=True)).one()
    if row.version and holds_problem(db, document(db, network_id, row.version), packed):
        return row.version, NetworkSummary(**row._mapping)
    version, text = row.version + 1, blobs.save(db, packed)
    db.execute(
        network_versions.insert().values(
            network_id=network_id, version=version, document=text, created_by=by
        )
    )
    change = networks.update().where(mine).values(version=version, **values)
    return row.version, NetworkSummary(**db.execute(change.returning(networks)).one()._mapping)
