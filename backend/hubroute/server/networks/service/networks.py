"""Networks: hubs, retailers and trucks that are planned together. Each change is a new version."""

import threading
from collections.abc import Container, Mapping
from dataclasses import dataclass

from cachetools import LRUCache, cached

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.formats.problem import MAX_SPLIT_VISITS
from hubroute.formats.problem_text import problem_chunks
from hubroute.server.core.access import Action, Archived, Caller, may, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import NotFound, Outdated
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.networks.service import difference_text
from hubroute.server.networks.service.differences import differences
from hubroute.server.networks.service.snapshots import snapshot
from hubroute.server.networks.store import networks as stored
from hubroute.server.networks.store.documents import pack_problem, read_problem
from hubroute.server.networks.store.networks import NetworkSummary

__all__ = ["NetworkSummary"]

LONGEST_ID = 100


@dataclass(frozen=True, slots=True)
class Network(NetworkSummary):
    problem: Problem  # with the standing figures


def list_networks(
    context: Context,
    caller: Caller,
    *,
    after: str | None = None,
    limit: int = 1000,
    archived: bool | None = False,
) -> Page[NetworkSummary]:
    """The networks that the caller may see, by id: those in use, those archived, or (None) both."""
    require(caller, Action.LIST_NETWORKS)
    with context.database.reading() as db:
        found = stored.summaries(db, caller.networks, after, limit + 1, archived)
    return Page(tuple(found[:limit]), found[limit - 1].id if len(found) > limit else None)


def creatable_ids(context: Context, caller: Caller) -> tuple[str, ...] | None:
    """The ids that the caller could give a new network. None is any that is free."""
    if not may(caller, Action.EDIT_NETWORK):
        return ()
    if caller.networks is None:
        return None
    taken = list_networks(context, caller, limit=len(caller.networks) + 1, archived=None).items
    return tuple(sorted(caller.networks - {network.id for network in taken}))


def network_summary(context: Context, caller: Caller, network_id: str) -> NetworkSummary:
    require(caller, Action.LIST_NETWORKS, network_id)
    with context.database.reading() as db:
        return find_network(db, network_id)


def get_network(context: Context, caller: Caller, network_id: str) -> Network:
    require(caller, Action.READ_NETWORK, network_id)
    with context.database.reading() as db:
        return load_network(db, network_id)


def put_network(
    context: Context,
    caller: Caller,
    network_id: str,
    problem: Problem,
    *,
    if_version: int | Container[int] | None = None,
    download_id: str | None = None,
) -> Network:
    """Create the network or replace it whole. An unchanged network keeps its version.

    With `if_version`, raise `Outdated` unless that is the version now. 0 means that there is none.
    `download_id` is that of the workbook which it was read from.
    """
    require(caller, Action.EDIT_NETWORK, network_id)
    check_network_id(network_id)
    document = pack_problem(problem)
    expected = (if_version,) if isinstance(if_version, int) else if_version
    with context.database.reading() as db:
        seen = stored.summary(db, network_id)
        before = _problem(db, seen) if seen else None
    changes = _change_lines(before, problem)  # before the write, which holds up others
    with context.database.writing() as db:
        was, summary = stored.put(db, network_id, problem, document, caller.signature)
        if summary.archived_at:  # since the request began
            raise Archived(network_id)
        if expected is not None and was not in expected:
            if not was:
                raise Outdated(f"There is no network {network_id!r} to replace.")
            raise Outdated(
                f"The network {network_id!r} is at version {was}, which is not the one that this "
                "change began from. Nothing was saved: read it again, and repeat the change."
            )
        if summary.version != was:
            if was != (seen.version if seen else 0):
                changes = _change_lines(load_version(db, network_id, was), problem)
            if download_id:
                stored.note_download(db, network_id, summary.version, download_id)
            message = (
                f"Saved version {summary.version} of the network "
                f"(hubs: {summary.hub_count:,}; retailers: {summary.retailer_count:,})."
            )
            audit.record(db, caller, "\n".join([message, *changes]), network_id)
    return _network(summary, problem)


def _change_lines(before: Problem | None, after: Problem) -> list[str]:
    if before is None:
        return []
    found = differences(snapshot(before), snapshot(after))
    return [*difference_text.lines(found), *difference_text.leg_notes(before, after)] or [
        "No value changed."
    ]


def check_network_id(network_id: str) -> None:
    usable = network_id.isprintable() and "/" not in network_id and network_id.strip(". ")
    if not usable or len(network_id) > LONGEST_ID:
        message = (
            f"{network_id[:LONGEST_ID]!r} cannot be a network's id: "
            f"use 1 to {LONGEST_ID} printable characters, with no slash."
        )
        raise InputError(Fault(message, field="id"))


def find_network(db: Connection, network_id: str) -> NetworkSummary:
    """For use cases that have checked access already, as is `load_network`."""
    if summary := stored.summary(db, network_id):
        return summary
    raise NotFound(f"There is no network {network_id!r}.")


def load_network(db: Connection, network_id: str) -> Network:
    summary = find_network(db, network_id)
    return _network(summary, _problem(db, summary))


def load_version(db: Connection, network_id: str, version: int) -> Problem:
    return read_problem(db, stored.document(db, network_id, version))


# A summary names one version for good, since it holds the time at which that was saved.
@cached(LRUCache(16), key=lambda db, summary: summary, condition=threading.Condition())
def _problem(db: Connection, summary: NetworkSummary) -> Problem:
    return load_version(db, summary.id, summary.version)


# Every posted forecast needs this. It is small, so far more are kept than whole networks.
@cached(LRUCache(512), key=lambda db, summary: summary, condition=threading.Condition())
def site_is_hub(db: Connection, summary: NetworkSummary) -> Mapping[str, bool]:
    problem = _problem(db, summary)
    return {site: row < len(problem.hubs) for site, row in problem.site_row.items()}


@cached(LRUCache(512), key=lambda db, summary: summary, condition=threading.Condition())
def largest_order_kg(db: Connection, summary: NetworkSummary) -> int | None:
    """A larger one would split into so many visits that its whole day could not be planned."""
    problem = _problem(db, summary)
    splits = problem.settings.split_oversize and problem.largest_capacity_kg
    return MAX_SPLIT_VISITS * problem.largest_capacity_kg if splits else None


def problem_text(problem: Problem) -> str:
    return "".join(problem_chunks(problem))


def _network(summary: NetworkSummary, problem: Problem) -> Network:
    fields = {name: getattr(summary, name) for name in NetworkSummary.__dataclass_fields__}
    return Network(**fields, problem=problem)
