"""Every kind of job. A feature that has any lists them in its own `service/jobs.py`."""

from hubroute.server.core.context import Context
from hubroute.server.core.service import job_runner
from hubroute.server.core.service.job_queue import Claim
from hubroute.server.insights.service import jobs as insights
from hubroute.server.planning.service import jobs as planning

KINDS = planning.KINDS | insights.KINDS


def run_job(context: Context, claim: Claim) -> None:
    """Every kind of worker calls this, in a process of its own."""
    job_runner.run(context, claim, KINDS)
