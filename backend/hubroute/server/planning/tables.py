"""Plans and their problems, publishing, what is out, events, truck positions and cut-offs."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    Table,
    Text,
    UniqueConstraint,
)

from hubroute.server.core.schema import MAY_HOLD_MANIFEST, Serial, UtcDateTime, metadata, now

# A day as it was handed to a solver, and what it was made from.
problems = Table(
    "problems",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, nullable=False),
    Column("network_version", Integer, nullable=False),
    Column("forecast_batches", JSON, nullable=False),
    Column("warnings", JSON, nullable=False, info=MAY_HOLD_MANIFEST),
    Column("document", Text, nullable=False, info=MAY_HOLD_MANIFEST),
    Column("underway", Text, info=MAY_HOLD_MANIFEST),  # what had happened, for a plan from now
    ForeignKeyConstraint(
        ["network_id", "network_version"],
        ["network_versions.network_id", "network_versions.version"],
    ),
)


plans = Table(
    "plans",
    metadata,
    Column("number", Serial, primary_key=True),  # orders the list
    Column("id", Text, nullable=False, unique=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("problem_id", Serial, ForeignKey("problems.id"), nullable=False),
    Column("job_id", Text, ForeignKey("jobs.id")),
    Column("label", Text, nullable=False),  # always empty: a job makes one plan
    Column("parent_id", Text, ForeignKey("plans.id")),
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
    # Null until the job ends. The figures are copies from the document, for lists.
    Column("total_cost", Double),
    Column("currency", Text),
    Column("distance_km", Double),
    Column("co2_kg", Double),
    Column("trucks", Integer),
    Column("unserved_kg", BigInteger),
    Column("document", Text, info=MAY_HOLD_MANIFEST),
    Column("solve_number", Integer),  # among the day's; set when some of those are pruned
    UniqueConstraint("job_id", "label"),
    Index(None, "network_id", "date", "number"),
)

# A plan's locks and what it was made without, and for one made by hand, its edit.
drafts = Table(
    "drafts",
    metadata,
    Column("plan_id", Text, ForeignKey("plans.id"), primary_key=True),
    Column("origin_id", Text, ForeignKey("plans.id"), index=True),
    Column("step", Integer, nullable=False),
    Column("listed", Boolean, nullable=False),  # false once it is edited further, or undone
    Column("handwork", JSON, nullable=False),
)

published_plans = Table(
    "published_plans",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("plan_id", Text, ForeignKey("plans.id"), nullable=False, index=True),
)

# Every move of the pointer above.
publications = Table(
    "publications",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("plan_id", Text, ForeignKey("plans.id"), nullable=False),
    Column("published_by", Text, nullable=False),
    Column("published_at", UtcDateTime, nullable=False, default=now),
    Index(None, "network_id", "date"),
)

events = Table(
    "events",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("report", JSON, nullable=False),  # as it was sent
    # What it meant then, which holds whatever is published later.
    Column("plan_id", Text, ForeignKey("plans.id"), nullable=False, index=True),
    Column("truck", Text, nullable=False),
    Column("vehicle_number", BigInteger, nullable=False),
    Column("visits", JSON, nullable=False),  # each one's site, order, firm and part
    Column("sender", Text, nullable=False),
    Column("received_at", UtcDateTime, nullable=False),
    Column("withdrawn_by", Text),
    Column("withdrawn_at", UtcDateTime),
    Index(None, "network_id", "date"),
)

# Each time that a day was closed. At most one of a day's has not been reopened.
day_closings = Table(
    "day_closings",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("plan_id", Text, ForeignKey("plans.id"), nullable=False, index=True),
    Column("results", Text, nullable=False),  # JSON: the fields' names, and a list for each order
    Column("recorded", JSON(none_as_null=True)),  # the history that it wrote
    Column("closed_by", Text, nullable=False),
    Column("closed_at", UtcDateTime, nullable=False),
    Column("reopened_at", UtcDateTime),
    Index(None, "network_id", "date"),
)

# The trucks and hubs that planners have taken out for a day.
day_outages = Table(
    "day_outages",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("outage", JSON, nullable=False),
)

# The registrations and drivers of a day's vehicles, and the named trucks among those that are out.
day_assignments = Table(
    "day_assignments",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("vehicles", JSON, nullable=False),
    Column("trucks_out", JSON, nullable=False),
)

# Where a day's trucks start, for the days on which that is not where the network says.
fleet_positions = Table(
    "fleet_positions",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("plan_id", Text, ForeignKey("plans.id"), nullable=False),
    Column("stands", JSON, nullable=False),
    Column("set_by", Text, nullable=False),
    Column("set_at", UtcDateTime, nullable=False),
)

# Trucks that a booked week moves in the night after a day.
empty_runs = Table(
    "empty_runs",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("truck", Text, primary_key=True),
    Column("origin", Text, primary_key=True),
    Column("destination", Text, primary_key=True),
    Column("trucks", Integer, nullable=False),
)

cutoffs = Table(
    "cutoffs",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("enabled", Boolean, nullable=False),
    Column("time_min", Integer, nullable=False),
    Column("weekdays", JSON, nullable=False),  # Monday is 0
    Column("days_ahead", Integer, nullable=False),
    Column("method", Text, nullable=False),
    Column("time_limit_s", Double, nullable=False),
    Column("publish", Boolean, nullable=False),
    Column("handled_until", UtcDateTime, nullable=False),  # only a later cut-off is still to run
    Column("margin_percent", Double, nullable=False, server_default="0"),
)

cutoff_runs = Table(
    "cutoff_runs",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("due_at", UtcDateTime, primary_key=True),
    Column("date", Date, nullable=False),  # the day that it plans
    Column("ran_at", UtcDateTime, nullable=False),
    Column("outcome", Text, nullable=False, index=True),
    Column("plan_id", Text, ForeignKey("plans.id")),
    Column("message", Text),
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


# A published plan's shares. A row can always be made again from the plan and its problem.
ledgers = Table(
    "ledgers",
    metadata,
    Column("plan_id", Text, ForeignKey("plans.id", ondelete="CASCADE"), primary_key=True),
    Column("layout", Integer, nullable=False),
    Column("document", Text, nullable=False),
)
