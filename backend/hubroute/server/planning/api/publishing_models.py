"""The shapes of a day's publications."""

import datetime as dt

from pydantic import BaseModel

from hubroute.server.core.api.models import Paged


class PublicationItem(BaseModel):
    plan: str
    published_by: str
    published_at: dt.datetime


class PublicationPage(Paged):
    items: list[PublicationItem]
