"""The dispatcher's view."""

from hubroute.server.core.pages.rendering import page_router

router = page_router()
