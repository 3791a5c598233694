"""The REST API. Routes are thin: each reads a request, calls a use case and shapes the reply."""

from fastapi import APIRouter, FastAPI

from hubroute.server.accounts.service import keys
from hubroute.server.core.api import errors
from hubroute.server.core.api.concurrency import SharedLookup
from hubroute.server.core.api.description import INTRODUCTION, describe
from hubroute.server.demand.api import board, closures, forecast_preview, forecasts, history, orders
from hubroute.server.execution.api import closing, driver_links, receipts, stock, transfers
from hubroute.server.insights.api import analyses, reports, scenarios, statements, tradeoffs, weeks
from hubroute.server.networks.api import distances, networks, tables
from hubroute.server.networks.api.slashes import RefuseSlashedIds
from hubroute.server.planning.api import (
    assignments,
    cutoffs,
    edits,
    events,
    plans,
    positions,
    publishing,
    risk,
)
from hubroute.server.webhooks.api import webhooks

__all__ = ["INTRODUCTION", "install"]

# In the order of the description.
_ROUTES = (
    *(networks, tables),
    *(forecasts, board, forecast_preview, orders),
    *(plans, publishing, edits, positions, assignments, cutoffs, events),
    *(driver_links, closing, receipts, transfers, stock),
    *(weeks, analyses, scenarios, tradeoffs, reports, statements),
    *(distances, risk, history, closures),
    webhooks,
)


def install(app: FastAPI) -> None:
    """Add the routes. They find their context in `app.state.context`."""
    errors.install(app)
    app.add_middleware(RefuseSlashedIds)
    app.state.key_holders = SharedLookup(lambda sent: keys.holders(app.state.context, sent))
    api = APIRouter(prefix="/api/v1", responses=errors.responses(401, 403, 404, 422, 429, 503))
    for module in _ROUTES:
        api.include_router(module.router)
    app.include_router(api)
    describe(app)
