"""One POST, to an address that has been checked, within a deadline. No redirect is followed."""

import http.client
import socket
import ssl
import threading
import time
from collections.abc import Collection, Mapping, Sequence
from contextlib import closing, suppress
from typing import NamedTuple

from hubroute.server.webhooks.service.addresses import (
    Address,
    Refused,
    Target,
    permitted_addresses,
    target_of,
)

DEADLINE_S = 15.0  # the least that the specification advises
CONNECT_S = 5.0  # for each of a name's addresses but the last


class Outcome(NamedTuple):
    status: int | None = None
    error: str | None = None  # None if it was delivered
    retry_after_s: int = 0


def post(
    url: str, headers: Mapping[str, str], body: bytes, allowed_hosts: Collection[str]
) -> Outcome:
    """The reply's body is never read, so this shows nobody what a receiver serves."""
    give_up_s = time.monotonic() + DEADLINE_S
    try:
        target = target_of(url)
        addresses = permitted_addresses(target, allowed_hosts)
        with _connect(addresses, target.port, give_up_s) as connected:
            return _exchange(connected, target, headers, body, give_up_s)
    except Refused as cause:
        return Outcome(error=f"The URL {cause}.")
    except socket.gaierror:
        return Outcome(error="The host's name was not found.")
    except ssl.SSLCertVerificationError as cause:
        return Outcome(
            error=f"Its certificate was not accepted: {cause.verify_message.rstrip('.')}."
        )
    except (OSError, http.client.HTTPException) as cause:
        if isinstance(cause, TimeoutError) or time.monotonic() >= give_up_s:
            return Outcome(error=f"No answer came within {DEADLINE_S:g} s.")
        if isinstance(cause, ssl.SSLError):
            return Outcome(error="No secure connection could be made. Does it speak HTTPS?")
        if isinstance(cause, OSError) and cause.strerror:
            return Outcome(error=f"The connection failed: {cause.strerror}.")
        return Outcome(error="The connection ended with no answer in HTTP.")


def _connect(addresses: Sequence[Address], port: int, give_up_s: float) -> socket.socket:
    def attempt(address: Address, most_s: float) -> socket.socket:
        left_s = max(give_up_s - time.monotonic(), 0.001)
        return socket.create_connection((str(address), port), min(most_s, left_s))

    for address in addresses[:-1]:
        with suppress(OSError):
            return attempt(address, CONNECT_S)
    return attempt(addresses[-1], DEADLINE_S)


def _exchange(
    connected: socket.socket,
    target: Target,
    headers: Mapping[str, str],
    body: bytes,
    give_up_s: float,
) -> Outcome:
    # A socket's own timeout starts afresh with each byte, so a slow reply could last for ever.
    connected.settimeout(DEADLINE_S)
    with connected.dup() as handle:
        timer = threading.Timer(give_up_s - time.monotonic(), _cut, [handle])
        timer.daemon = True
        timer.start()
        try:
            with closing(_over(connected, target)) as connection:
                connection.request("POST", target.path, body, dict(headers))
                with connection.getresponse() as reply:
                    return _outcome(reply.status, reply.getheader("Retry-After", ""))
        finally:
            timer.cancel()
            timer.join()


def _cut(handle: socket.socket) -> None:
    with suppress(OSError):
        handle.shutdown(socket.SHUT_RDWR)


def _over(connected: socket.socket, target: Target) -> http.client.HTTPConnection:
    """It names the URL's host, but never connects by itself."""
    connection = http.client.HTTPConnection(target.host, target.port)
    connection.auto_open = False
    if target.is_https:
        connection.default_port = http.client.HTTPS_PORT  # which the Host header leaves out
        context = ssl.create_default_context()
        connected = context.wrap_socket(connected, server_hostname=target.host.rstrip("."))
    connection.sock = connected
    return connection


def _outcome(status: int, retry_after: str) -> Outcome:
    if 200 <= status < 300:
        return Outcome(status)
    redirect = " Redirects are not followed: give the URL that it leads to." * (300 <= status < 400)
    is_seconds = retry_after.isdecimal() and len(retry_after) < 10
    return Outcome(
        status, f"It answered {status}.{redirect}", int(retry_after) if is_seconds else 0
    )
