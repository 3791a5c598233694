"""Jobs, the audit log, blobs, and the answers kept for requests that may be sent again."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from hubroute.server.core.schema import OptionalJson, Serial, UtcDateTime, metadata, now

blobs = Table(
    "blobs",
    metadata,
    Column("digest", Text, primary_key=True),  # of the content before it was compressed
    Column("compressed", Boolean, nullable=False),
    Column("content", LargeBinary, nullable=False),
)

audit_log = Table(
    "audit_log",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("at", UtcDateTime, nullable=False, default=now),
    Column("actor", Text, nullable=False),
    Column("network_id", Text),
    Column("message", Text, nullable=False),
)

# The answer to each request that came with an Idempotency-Key.
receipts = Table(
    "receipts",
    metadata,
    Column("caller_id", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("fingerprint", Text, nullable=False),
    Column("answer", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now, index=True),
)


jobs = Table(
    "jobs",
    metadata,
    Column("id", Text, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("kind", Text, nullable=False),
    Column("payload", JSON, nullable=False),  # whatever its kind needs
    Column("expected_s", Double),  # how long it was asked to work; null is no limit
    Column("state", Text, nullable=False, default="queued"),
    Column("attempts", Integer, nullable=False, default=0),
    Column("token", Text),  # of the claim that is running it
    Column("heartbeat_at", UtcDateTime),
    Column("stop_requested", Boolean, nullable=False, default=False),
    Column("progress", OptionalJson),
    Column("error", Text),
    Column("error_code", Text),
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
    Column("started_at", UtcDateTime),
    Column("finished_at", UtcDateTime),
    Index(None, "state", "network_id"),
    Index(None, "network_id", "started_at"),
)
