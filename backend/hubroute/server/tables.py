"""The schema. A change here needs a migration: see migrations/README.md.

Every module of tables is imported here, so that `metadata` is whole.
"""

from hubroute.server.accounts.tables import (
    accounts,
    api_keys,
    audit_log,
    installation_secrets,
    receipts,
    sessions,
    sign_in_attempts,
)
from hubroute.server.core.schema import UtcDateTime, metadata, now
from hubroute.server.demand.tables import closures, history_blocks, history_stamps
from hubroute.server.insights.tables import analyses, analysis_plans
from hubroute.server.networks.tables import problem_roads, road_books, road_lines, road_tables
from hubroute.server.planning.ledger_tables import ledgers
from hubroute.server.planning.tables import (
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
