"""What OSRM answered. hubroute.roads says how the bytes are laid out."""

from sqlalchemy import JSON, Column, ForeignKey, LargeBinary, Table, Text

from hubroute.server.core.schema import Serial, UtcDateTime, metadata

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

# The legs of a day as it was solved. Days with the same sites share a row.
road_tables = Table(
    "road_tables",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("document", Text, nullable=False),
)

problem_roads = Table(
    "problem_roads",
    metadata,
    Column("problem_id", Serial, ForeignKey("problems.id"), primary_key=True, autoincrement=False),
    Column("digest", Text, ForeignKey("road_tables.digest"), nullable=False),
    Column("roads", JSON, nullable=False),  # as in a problem document
)

road_lines = Table(
    "road_lines",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("leg", Text, primary_key=True),
    Column("fetched_at", UtcDateTime, nullable=False),
    Column("line", LargeBinary, nullable=False),  # empty where there is no road
)
