"""The REST API. Routes are thin: each reads a request, calls a use case and shapes the reply."""

from fastapi import APIRouter, FastAPI

from hubroute.server.accounts.service import keys
from hubroute.server.core.api import errors
from hubroute.server.core.api.concurrency import SharedLookup
from hubroute.server.core.api.description import INTRODUCTION, describe
from hubroute.server.demand.api import board, closures, forecasts, history
from hubroute.server.insights.api import analyses, reports, scenarios, tradeoffs
from hubroute.server.networks.api import distances, networks
from hubroute.server.networks.api import tables as uploads
from hubroute.server.networks.api.slashes import RefuseSlashedIds
from hubroute.server.planning.api import cutoffs, edits, plans, risk
from hubroute.server.planning.api import positions as fleet

__all__ = ["INTRODUCTION", "install"]


def install(app: FastAPI) -> None:
    """Add the routes. They find their context in `app.state.context`."""
    errors.install(app)
    app.add_middleware(RefuseSlashedIds)
    app.state.key_holders = SharedLookup(lambda sent: keys.holders(app.state.context, sent))
    api = APIRouter(prefix="/api/v1", responses=errors.responses(401, 403, 404, 422, 429, 503))
    for module in (networks, forecasts, plans, edits, board, uploads, fleet, cutoffs):
        api.include_router(module.router)
    for module in (analyses, scenarios, tradeoffs, reports):  # Insights
        api.include_router(module.router)
    api.include_router(distances.router)
    api.include_router(risk.router)
    for module in (history, closures):
        api.include_router(module.router)
    app.include_router(api)
    describe(app)
