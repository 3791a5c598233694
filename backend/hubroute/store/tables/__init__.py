"""The schema. A change here needs a migration: see migrations/README.md.

Every module of tables is imported here, so that `metadata` is whole.
"""

from hubroute.store.tables.access import (
    accounts,
    api_keys,
    audit_log,
    installation_secrets,
    receipts,
    sessions,
    sign_in_attempts,
)
from hubroute.store.tables.analyses import analyses, analysis_plans
from hubroute.store.tables.base import UtcDateTime, metadata, now
from hubroute.store.tables.history import closures, history_blocks, history_stamps
from hubroute.store.tables.ledgers import ledgers
from hubroute.store.tables.planning import (
    current_forecasts,
    cutoff_runs,
    cutoffs,
    drafts,
    fleet_positions,
    forecast_batches,
    forecast_revisions,
    jobs,
    network_versions,
    networks,
    plans,
    problems,
    publications,
    published_plans,
)
from hubroute.store.tables.roads import problem_roads, road_books, road_lines, road_tables

__all__ = [
    "UtcDateTime",
    "accounts",
    "analyses",
    "analysis_plans",
    "api_keys",
    "audit_log",
    "closures",
    "current_forecasts",
    "cutoff_runs",
    "cutoffs",
    "drafts",
    "fleet_positions",
    "forecast_batches",
    "forecast_revisions",
    "history_blocks",
    "history_stamps",
    "installation_secrets",
    "jobs",
    "ledgers",
    "metadata",
    "network_versions",
    "networks",
    "now",
    "plans",
    "problem_roads",
    "problems",
    "publications",
    "published_plans",
    "receipts",
    "road_books",
    "road_lines",
    "road_tables",
    "sessions",
    "sign_in_attempts",
]
