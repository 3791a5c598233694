"""Webhooks, and each message that is owed to one or was sent to it."""

from sqlalchemy import JSON, Column, ForeignKey, Index, Integer, Table, Text

from hubroute.server.core.schema import Serial, UtcDateTime, metadata, now

webhooks = Table(
    "webhooks",
    metadata,
    Column("id", Text, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False, index=True),
    Column("url", Text, nullable=False),
    Column("events", JSON, nullable=False),
    Column("secret", Text, nullable=False),  # not hashed, since messages are signed with it
    Column("old_secret", Text),
    Column("old_secret_until", UtcDateTime),
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
)

webhook_deliveries = Table(
    "webhook_deliveries",
    metadata,
    Column("number", Serial, primary_key=True),  # orders the list
    Column("id", Text, nullable=False, unique=True),
    Column("webhook_id", Text, ForeignKey("webhooks.id", ondelete="CASCADE"), nullable=False),
    Column("type", Text, nullable=False),
    Column("body", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False),
    Column("state", Text, nullable=False),
    Column("attempts", Integer, nullable=False),  # since it was made, or last sent again
    Column("due_at", UtcDateTime, index=True),  # null once it is delivered or given up
    Column("tried_at", UtcDateTime),
    Column("status", Integer),  # of the last reply
    Column("error", Text),
    Index(None, "webhook_id", "number"),
)
