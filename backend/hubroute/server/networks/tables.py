"""Networks, their versions, and OSRM's answers. hubroute.roads says how those are laid out."""

from sqlalchemy import JSON, Column, ForeignKey, Integer, LargeBinary, Table, Text

from hubroute.server.core.schema import MAY_HOLD_MANIFEST, UtcDateTime, metadata, now

# Every leg that is known between a network's places.
road_books = Table(
    "road_books",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("fetched_at", UtcDateTime, nullable=False),  # of its oldest answer
    Column("refresh_at", UtcDateTime),  # answers from before this are to be asked for again
    Column("places", JSON, nullable=False),  # longitude, latitude and metres to the road
    Column("document", LargeBinary, nullable=False),
)


road_lines = Table(
    "road_lines",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("leg", Text, primary_key=True),
    Column("fetched_at", UtcDateTime, nullable=False),
    Column("line", LargeBinary, nullable=False),  # empty where there is no road
)


networks = Table(
    "networks",
    metadata,
    Column("id", Text, primary_key=True),
    Column("version", Integer, nullable=False),
    # Copied from that version's document, so that a list need not read it.
    Column("name", Text),
    Column("timezone", Text, nullable=False),
    Column("hub_count", Integer, nullable=False),
    Column("retailer_count", Integer, nullable=False),
    Column("updated_at", UtcDateTime, nullable=False),
    Column("archived_at", UtcDateTime),  # null while it is in use
    Column("unarchived_at", UtcDateTime),  # when it was last brought back
)

network_versions = Table(
    "network_versions",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("version", Integer, primary_key=True),
    Column("document", Text, nullable=False, info=MAY_HOLD_MANIFEST),
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
    Column("download_id", Text),  # of the workbook that was uploaded to make it
)
