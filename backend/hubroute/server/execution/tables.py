"""Drivers' links, and the time at which a network's days close."""

from sqlalchemy import BigInteger, Column, Date, ForeignKey, Integer, Table, Text, UniqueConstraint

from hubroute.server.core.schema import UtcDateTime, metadata

driver_links = Table(
    "driver_links",
    metadata,
    Column("id", Text, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("truck", Text, nullable=False),
    Column("vehicle_number", BigInteger, nullable=False),
    Column("token", Text, unique=True),  # not hashed, since sheets print it again; null if revoked
    Column("expires_at", UtcDateTime, nullable=False),
    UniqueConstraint("network_id", "date", "truck", "vehicle_number"),
)

closing_times = Table(
    "closing_times",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("time_min", Integer, nullable=False),  # after the day's own midnight
    Column("set_at", UtcDateTime, nullable=False),  # a day that was due before then stays open
)
