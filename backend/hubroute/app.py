"""The one place where the service's parts are wired together."""

import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from importlib.metadata import version

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline
from starlette.middleware.gzip import GZipMiddleware

from hubroute import operation
from hubroute.config import ServiceSettings, read_settings
from hubroute.server import api, pages
from hubroute.server.core.api.concurrency import ReplaceBlockedThreads
from hubroute.server.core.api.methods import CompleteMethods
from hubroute.server.core.bodies import LimitBodies
from hubroute.server.core.context import open_context
from hubroute.server.core.limits import RequestRate, limits
from hubroute.server.execution.pages.driver_links import linker
from hubroute.workers.dispatch import choose_dispatcher
from hubroute.workers.webhooks import WebhookSender


def create_app(settings: ServiceSettings | None = None) -> FastAPI:
    """The API, the pages and the runner, on a database that is created or upgraded first."""
    limits()  # a mistyped limit stops the server here, not at its first request
    with suppress(OSError):  # chosen now, since no folder would be found once the disk is full
        tempfile.gettempdir()
    context = open_context(settings or read_settings())
    dispatcher, sender = choose_dispatcher(context), WebhookSender(context)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        dispatcher.start()
        sender.start()
        try:
            yield
        finally:
            sender.close()
            dispatcher.close()
            context.database.close()

    app = FastAPIOffline(
        title="hubroute",
        summary="Route planning for delivery networks that share hubs and trucks.",
        description=api.INTRODUCTION,
        version=version("hubroute"),
        redoc_url=None,
        static_url="/docs/static",
        swagger_ui_parameters={"validatorUrl": None},  # the default is another host
        lifespan=lifespan,
    )
    app.state.context = replace(context, notify_workers=dispatcher.notify)
    app.state.request_rate = RequestRate()
    app.state.linker = linker
    app.add_middleware(ReplaceBlockedThreads)
    app.add_middleware(LimitBodies)
    app.add_middleware(GZipMiddleware, compresslevel=4)
    app.add_middleware(CompleteMethods)
    api.install(app)
    pages.install(app)
    operation.install(app)  # last, so that its middleware sees every reply
    return app
