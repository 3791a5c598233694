"""Alembic's entry point, for the server's own upgrade and for a developer's `alembic` command."""

from alembic import context

from hubroute.config import read_settings
from hubroute.server.core.database import Database
from hubroute.server.core.schema import UtcDateTime
from hubroute.server.tables import metadata


def render_item(kind, item, _context):
    """Migrations name plain types, so that they outlive changes to the store."""
    if kind == "type" and isinstance(item, UtcDateTime):
        return "sa.DateTime(timezone=True)"
    return False


def migrate(connection):
    context.configure(
        connection=connection,
        target_metadata=metadata,
        render_as_batch=True,  # SQLite alters a table by copying it
        render_item=render_item,
    )
    with context.begin_transaction():
        context.run_migrations()


if (given := context.config.attributes.get("connection")) is not None:
    migrate(given)
else:
    with Database(read_settings().database_url).migrating() as opened:
        migrate(opened)
