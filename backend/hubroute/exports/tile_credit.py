"""Whom a map credits for its tiles."""

from urllib.parse import urlsplit

from hubroute.domain.roads import ROADS_CREDIT

_OPENSTREETMAP = (".openstreetmap.org", ".osm.org")


def tile_credit(tile_url: str, stated: str | None) -> str:
    """What the operator states; failing that, the host that the tiles come from."""
    if stated:
        return stated
    host = urlsplit(tile_url.replace("{s}.", "")).hostname
    if host is None:  # an address on this server
        return ""
    return ROADS_CREDIT if f".{host}".endswith(_OPENSTREETMAP) else f"Tiles from {host}"
