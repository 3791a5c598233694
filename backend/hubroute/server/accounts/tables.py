"""Keys, accounts and sessions."""

from sqlalchemy import (
    Column,
    ForeignKey,
    Integer,
    Table,
    Text,
)

from hubroute.server.core.schema import OptionalJson, UtcDateTime, metadata, now

installation_secrets = Table(
    "installation_secrets",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

api_keys = Table(
    "api_keys",
    metadata,
    Column("id", Text, primary_key=True),
    Column("digest", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("networks", OptionalJson),  # null is every network
    Column("sites", OptionalJson),  # null is every site
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
    Column("revoked_at", UtcDateTime),
    Column("firm", Text),  # of the firm role
)

# Never renamed or deleted, so a name in the log always means one person.
accounts = Table(
    "accounts",
    metadata,
    Column("name", Text, primary_key=True),
    Column("password_hash", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("networks", OptionalJson),
    Column("sites", OptionalJson),
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
    Column("disabled_at", UtcDateTime),
    Column("firm", Text),
)

# A browser that has signed in, with an account or with a key.
sessions = Table(
    "sessions",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("account", Text, ForeignKey("accounts.name"), index=True),
    Column("key_id", Text, ForeignKey("api_keys.id")),
    Column("expires_at", UtcDateTime, nullable=False, index=True),
)

sign_in_attempts = Table(
    "sign_in_attempts",
    metadata,
    Column("subject", Text, primary_key=True),  # a digest: people type passwords into any field
    Column("attempts", Integer, nullable=False),
    Column("expires_at", UtcDateTime, nullable=False, index=True),
)
