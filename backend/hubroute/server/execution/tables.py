"""Drivers' links, and the time at which a network's days close."""

from sqlalchemy import Column, ForeignKey, Integer, Table, Text

from hubroute.server.core.schema import UtcDateTime, metadata

closing_times = Table(
    "closing_times",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("time_min", Integer, nullable=False),  # after the day's own midnight
    Column("set_at", UtcDateTime, nullable=False),  # a day that was due before then stays open
)
