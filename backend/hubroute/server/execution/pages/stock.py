"""Hubs' stock over the days."""

from hubroute.server.core.pages.rendering import page_router

router = page_router()
