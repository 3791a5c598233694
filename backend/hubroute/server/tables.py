"""The whole schema. A change needs a migration: see migrations/README.md."""

import hubroute.server.accounts.tables
import hubroute.server.core.tables
import hubroute.server.demand.tables
import hubroute.server.execution.tables
import hubroute.server.insights.tables
import hubroute.server.networks.tables
import hubroute.server.planning.tables
import hubroute.server.webhooks.tables  # noqa: F401
from hubroute.server.core.schema import metadata

__all__ = ["metadata"]
