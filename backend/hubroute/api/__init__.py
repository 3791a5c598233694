"""The REST API. Routes are thin: each reads a request, calls a use case and shapes the reply."""

from fastapi import APIRouter, FastAPI

from hubroute.api import (
    analyses,
    board,
    closures,
    cutoffs,
    distances,
    edits,
    errors,
    fleet,
    forecasts,
    history,
    networks,
    plans,
    reports,
    risk,
    scenarios,
    tradeoffs,
    uploads,
)
from hubroute.api.description import INTRODUCTION, describe
from hubroute.api.lanes import SharedLookup
from hubroute.api.slashes import RefuseSlashedIds
from hubroute.services import keys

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
