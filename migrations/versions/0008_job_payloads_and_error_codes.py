"""Job payloads and error codes"""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
BATCH_ROWS = 2000

# Release 0.1.0 stored only a failure's text. Advice now follows from its code.
CODES = {
    "There are no road distances.": "no_roads",
    "The process that was solving this plan froze or died": "worker_lost",
    "hubroute failed while solving.": "internal",
}
ADVICE = (
    " Try again, or work on estimated distances: over REST, post to its /on-estimates.",
    ' Try again, or plan on estimated distances: over REST, add "distances": "estimated".',
)

jobs = sa.table(
    "jobs",
    sa.column("id"),
    sa.column("problem_id"),
    sa.column("options", sa.JSON()),
    sa.column("payload", sa.JSON()),
    sa.column("expected_s", sa.Double()),
    sa.column("error", sa.Text()),
    sa.column("error_code", sa.Text()),
)


def upgrade() -> None:
    op.add_column("analyses", sa.Column("problem_id", SERIAL))
    op.execute(
        "UPDATE analyses SET problem_id = (SELECT problem_id FROM jobs WHERE id = analyses.job_id)"
    )
    with op.batch_alter_table("analyses") as table:
        table.alter_column("problem_id", existing_type=SERIAL, nullable=False)
        table.create_foreign_key(op.f("fk_analyses_problem_id"), "problems", ["problem_id"], ["id"])

    op.add_column("jobs", sa.Column("payload", sa.JSON()))
    op.add_column("jobs", sa.Column("expected_s", sa.Double()))
    op.add_column("jobs", sa.Column("error_code", sa.Text()))
    db = op.get_bind()
    rows = db.execute(sa.select(*jobs.c["id", "problem_id", "options", "error"])).all()
    change = jobs.update().where(jobs.c.id == sa.bindparam("job_id"))
    for start in range(0, len(rows), BATCH_ROWS):
        db.execute(change, [_converted(*row) for row in rows[start : start + BATCH_ROWS]])
    with op.batch_alter_table("jobs") as table:
        table.alter_column("payload", existing_type=sa.JSON(), nullable=False)
        table.drop_constraint(op.f("fk_jobs_problem_id"), type_="foreignkey")
        table.drop_column("problem_id")
        table.drop_column("options")


def _converted(job_id: str, problem_id: int, options: dict, error: str | None) -> dict:
    each_s, code = options.get("time_limit_s"), None
    if error is not None:
        code = next((code for start, code in CODES.items() if error.startswith(start)), "refused")
        for advice in ADVICE:
            error = error.removesuffix(advice)
    return {
        "job_id": job_id,
        "payload": {"problem_id": problem_id, "options": options},
        "expected_s": None if each_s is None else each_s * options.get("most_solves", 1),
        "error": error,
        "error_code": code,
    }
