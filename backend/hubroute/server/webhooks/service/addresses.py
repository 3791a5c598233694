"""Which addresses a webhook may go to. A URL must be no way into the server's own network."""

import ipaddress
import re
import socket
from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import quote, urlsplit

Address = ipaddress.IPv4Address | ipaddress.IPv6Address

MAX_URL_LENGTH = 2000
_PORTS = {"http": 80, "https": 443}
_GLOBAL_UNICAST = ipaddress.ip_network("2000::/3")  # RFC 4291
_NAT64 = ipaddress.ip_network("64:ff9b::/96")  # RFC 6052
_NAME = re.compile(r"[a-z0-9_-]+(\.[a-z0-9_-]+)*\.?")


class Refused(ValueError):
    """Its text completes a sentence that begins "The URL"."""


class Target(NamedTuple):
    is_https: bool
    host: str  # in lower-case ASCII, and without brackets
    port: int
    path: str  # with the query

    def is_among(self, hosts: Collection[str]) -> bool:
        return self.host.rstrip(".") in hosts


def target_of(url: str) -> Target:
    if len(url) > MAX_URL_LENGTH:
        raise Refused(f"must be at most {MAX_URL_LENGTH:,} characters long")
    if not url.isprintable() or set(url) & set(" \\"):
        raise Refused("must hold no space, backslash or control character")
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
    except ValueError:
        raise Refused("has a host or a port that cannot be read") from None
    if parts.scheme not in _PORTS or not host:
        raise Refused("must begin with https:// or http://, and a host")
    if parts.username is not None:
        raise Refused("must hold no name or password: the signature shows who sent a message")
    if port == 0 or not (_NAME.fullmatch(host) or _literal(host)):
        raise Refused("has a host or a port that cannot be read")
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    path = quote(path, safe="%/?:@!$&'()*+,;=[]")
    return Target(parts.scheme == "https", host, port or _PORTS[parts.scheme], path)


def is_public(address: Address) -> bool:
    """An IPv6 address that only carries an IPv4 one is judged by that."""
    if isinstance(address, ipaddress.IPv4Address):
        return address.is_global and not address.is_multicast
    if address in _NAT64:
        return is_public(ipaddress.IPv4Address(address.packed[-4:]))
    if inner := address.ipv4_mapped or address.sixtofour:
        return is_public(inner)
    return address in _GLOBAL_UNICAST and address.is_global and not address.teredo


def resolve(host: str) -> list[Address]:
    """Raises OSError if the name is unknown."""
    if address := _literal(host):
        return [address]
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(ipaddress.ip_address(entry[4][0]) for entry in found))


def permitted_addresses(target: Target, allowed_hosts: Collection[str]) -> list[Address]:
    """Connect only to these: to look the name up again could give others. Raises OSError too."""
    if target.is_among(allowed_hosts):
        return resolve(target.host)
    is_local = target.host.rstrip(".").rpartition(".")[2] == "localhost"  # RFC 6761
    if is_local or not all(map(is_public, addresses := resolve(target.host))):
        raise Refused(
            f"leads to a private or local address. To allow that, add {target.host} to the "
            "server's HUBROUTE_WEBHOOK_ALLOWED_HOSTS"
        )
    return addresses


def _literal(host: str) -> Address | None:
    with suppress(ValueError):
        return ipaddress.ip_address(host)
    with suppress(OSError):  # older ways to write one, such as 127.1 and 0x7f000001
        return ipaddress.IPv4Address(socket.inet_aton(host))
    return None
