"""Comparisons, frontiers and scenarios. Their plans are no drafts, so they have their own table."""

from sqlalchemy import JSON, Column, Date, ForeignKey, Index, Integer, Table, Text

from hubroute.server.core.schema import MAY_HOLD_MANIFEST, OptionalJson, Serial, metadata

analyses = Table(
    "analyses",
    metadata,
    Column("number", Serial, primary_key=True),  # orders the list
    Column("id", Text, nullable=False, unique=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("job_id", Text, ForeignKey("jobs.id"), nullable=False, unique=True),
    Column("problem_id", Serial, ForeignKey("problems.id"), nullable=False),
    Column("name", Text),
    Column("question", JSON, nullable=False),  # what its kind was asked
    Column("findings", OptionalJson),  # what its kind found, beside the plans
    Index(None, "network_id", "date", "number"),
)

analysis_plans = Table(
    "analysis_plans",
    metadata,
    Column("analysis_id", Text, ForeignKey("analyses.id"), primary_key=True),
    Column("label", Text, primary_key=True),
    Column("position", Integer, nullable=False),
    Column("headline", JSON, nullable=False),  # copied from the document, for lists
    Column("problem", Text, info=MAY_HOLD_MANIFEST),  # null where it solved the job's own
    Column("document", Text, nullable=False, info=MAY_HOLD_MANIFEST),
)
