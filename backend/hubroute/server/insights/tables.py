"""Comparisons, frontiers, scenarios and weeks. Their plans are not yet any day's drafts."""

from sqlalchemy import JSON, Column, Date, Double, ForeignKey, Index, Integer, Table, Text

from hubroute.server.core.schema import (
    MAY_HOLD_MANIFEST,
    OptionalJson,
    Serial,
    UtcDateTime,
    metadata,
)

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

weeks = Table(
    "weeks",
    metadata,
    Column("number", Serial, primary_key=True),  # orders the list
    Column("id", Text, nullable=False, unique=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("first", Date, nullable=False),
    Column("last", Date, nullable=False),
    Column("job_id", Text, ForeignKey("jobs.id"), nullable=False, unique=True),
    Column("problem_id", Serial, ForeignKey("problems.id"), nullable=False),
    Column("terms", Text, nullable=False, info=MAY_HOLD_MANIFEST),
    Column("digests", JSON, nullable=False),  # of its inputs, by part, to tell what has changed
    # Null until the job ends. The figures are copies from the result, for lists.
    Column("result", Text, info=MAY_HOLD_MANIFEST),
    Column("total_cost", Double),
    Column("currency", Text),
    # Null unless it was booked.
    Column("booked_by", Text),
    Column("booked_at", UtcDateTime),
    Column("replaced_by", Text),  # the week that took over all of its days that were to come
    Index(None, "network_id", "last"),
)

week_drafts = Table(
    "week_drafts",
    metadata,
    Column("week_id", Text, ForeignKey("weeks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("plan_id", Text, ForeignKey("plans.id"), nullable=False, index=True),
)
