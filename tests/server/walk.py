"""Calling every route of the application, whether it is for programs or for people."""

import io
import re
import zipfile
from collections import defaultdict
from typing import NamedTuple

from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient

from tests.server.rules import SAMPLES


class Route(NamedTuple):
    method: str
    path: str

    def __str__(self):
        return f"{self.method} {self.path.replace('/networks/{network_id}', '/N')}"

    @property
    def is_api(self):
        return self.path.startswith(("/api/", "/metrics"))


def every_route(app):
    return [
        Route(method, re.sub(r":\w+}", "}", route.path))
        for route in iter_route_contexts(app.routes)
        for method in sorted((route.methods or {"FILES"}) - {"HEAD"})
    ]


def text_of(reply):
    """A workbook is unzipped."""
    if not reply.content.startswith(b"PK"):
        return reply.text
    with zipfile.ZipFile(io.BytesIO(reply.content)) as book:
        return "".join(book.read(name).decode(errors="replace") for name in book.namelist())


class Walker:
    """Holds a key, and the cookie that it signs in with; or with no key, neither."""

    def __init__(self, app, key, **samples):
        self._client = TestClient(app, follow_redirects=False)
        self._key, self._samples = key, SAMPLES | samples
        self._sign_in()

    def call(self, route, /, *, csrf=None, **samples):
        values = self._samples | samples
        url = route.path.format_map(defaultdict(lambda: "none", values))
        sent = {"params": values}
        if route.is_api:
            sent["headers"] = {"Authorization": f"Bearer {self._key}"} if self._key else {}
            sent["content"] = b"{"
        elif route.method != "GET":
            sent["data"] = values | {"csrf": self._csrf if csrf is None else csrf}
            sent["files"] = {"file": ("f.csv", "site,delivery\nR1,lots\n")}
        reply = self._client.request(route.method, url, **sent)
        if url == "/signout":
            self._sign_in()
        return reply

    def send(self, route, rows, table, typed):
        """The replies to the same figures, sent in each way that the route might take them."""
        url = route.path.format_map(defaultdict(lambda: "none", self._samples))
        file = {"files": {"file": ("f.csv", table)}}
        if route.is_api:
            headers = {"Authorization": f"Bearer {self._key}"}
            return [
                self._client.post(url, headers=headers, **way) for way in ({"json": rows}, file)
            ]
        return [self._client.post(url, data={"csrf": self._csrf, **typed}, **file)]

    def hold_link(self, token):
        """A driver's, which it then sends wherever a secret might be taken."""
        self._client.headers.update({"X-Driver-Link": token, "Authorization": f"Bearer {token}"})
        self._client.post("/signin", data={"key": token})

    def _sign_in(self):
        self._csrf = ""
        if self._key:
            self._client.post("/signin", data={"key": self._key})
            page = self._client.get("/account").text
            self._csrf = re.search(r'name="csrf" value="(.*?)"', page)[1]
