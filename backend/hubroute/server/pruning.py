"""What `hubroute prune` does, across the features."""

import datetime as dt
from typing import NamedTuple

# Without every feature's tables, what the missing ones refer to would pass for unused.
import hubroute.server.tables  # noqa: F401
from hubroute.server.core.context import Context
from hubroute.server.core.schema import now
from hubroute.server.core.service import storage
from hubroute.server.insights.service.weeks import prune_weeks
from hubroute.server.networks.service.documents import pack_problem_text
from hubroute.server.planning.service.pruning import prune_drafts

_PACKERS = dict.fromkeys(("network_versions.document", "problems.document"), pack_problem_text)


class Pruned(NamedTuple):
    drafts: int
    days: int
    documents_packed: int
    weeks: int = 0


def prune(context: Context, older_than_days: int, *, dry_run: bool = False) -> Pruned:
    before = now() - dt.timedelta(days=older_than_days)
    drafts, days = prune_drafts(context, before, dry_run=dry_run)
    weeks = prune_weeks(context, before, dry_run=dry_run)
    packed = storage.pack_documents(context, _PACKERS, dry_run=dry_run)
    if not dry_run:
        storage.delete_unused_blobs(context)
    return Pruned(drafts, days, packed, weeks)
