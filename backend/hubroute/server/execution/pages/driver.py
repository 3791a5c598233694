"""The driver's page."""

from hubroute.server.core.pages.rendering import page_router

router = page_router()
