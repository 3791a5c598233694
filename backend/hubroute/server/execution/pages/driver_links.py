"""Handing out and revoking drivers' links."""

from hubroute.server.core.pages.rendering import page_router

router = page_router()
