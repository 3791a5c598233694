import datetime as dt
import ipaddress
import socket

import pytest

from hubroute.server.core.schema import now
from hubroute.server.webhooks.service import sending


@pytest.fixture(autouse=True)
def names(monkeypatch):
    """The addresses of each name, for a faked resolver. Only loopback can be connected to."""
    known, connect = {}, socket.socket.connect

    def getaddrinfo(host, port, *_, **__):
        try:
            found = [str(ipaddress.ip_address(host))]
        except ValueError:
            if host not in known:
                raise socket.gaierror(socket.EAI_NONAME, "Name or service not known") from None
            found = known[host]() if callable(known[host]) else known[host]
        kinds = (socket.SOCK_STREAM, socket.IPPROTO_TCP, "")
        return [(socket.AF_INET6 if ":" in a else socket.AF_INET, *kinds, (a, port)) for a in found]

    def on_loopback_only(self, address):
        known.setdefault("connected", []).append(address[0])
        if address[0] != "127.0.0.1":
            raise ConnectionRefusedError(111, "Not tried in a test")
        connect(self, address)

    monkeypatch.setattr(socket, "getaddrinfo", getaddrinfo)
    monkeypatch.setattr(socket.socket, "connect", on_loopback_only)
    return known


@pytest.fixture
def app(new_app):
    return new_app(webhook_allowed_hosts="127.0.0.1, ERP.internal")


@pytest.fixture
def admin(client, client_for):
    return client_for("admin")


@pytest.fixture
def send(app, monkeypatch):
    """Move the sender's clock on by these seconds, and send what is then due."""
    ahead = dt.timedelta()
    monkeypatch.setattr(sending, "now", lambda: now() + ahead)

    def send(later_s=0, context=app.state.context):
        nonlocal ahead
        ahead += dt.timedelta(seconds=later_s)
        for webhook_id in sending.webhooks_due(context):
            while sending.send_next(context, webhook_id):
                pass

    return send
