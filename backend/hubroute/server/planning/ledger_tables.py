"""What the period report has worked out already."""

from sqlalchemy import Column, ForeignKey, Integer, Table, Text

from hubroute.server.core.schema import metadata

# A published plan's shares. A row can always be made again from the plan and its problem.
ledgers = Table(
    "ledgers",
    metadata,
    Column("plan_id", Text, ForeignKey("plans.id", ondelete="CASCADE"), primary_key=True),
    Column("layout", Integer, nullable=False),
    Column("document", Text, nullable=False),
)
