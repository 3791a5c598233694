"""What the REST API says of a saved database: its plans, edits, weeks, analyses and reports.

`python -m tests.release.replies` saves this version's answers as VERSION/replies.jsonl. Never
touch an earlier release's.
"""

import csv
import json
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from fastapi.testclient import TestClient

from hubroute.app import create_app
from hubroute.config import ServiceSettings
from tests.release.surface import RELEASES
from tests.store import sample

FOLDERS = {"compare": "comparisons", "frontier": "frontiers", "scenario": "scenarios"}


def read(client, address):
    reply = client.get(address)
    if "json" in reply.headers["content-type"]:
        return reply.json()
    return list(csv.DictReader(reply.text.splitlines()))


def differences(released, current, place=""):
    """Where `current` says less, or something else. A later release may add fields."""
    if isinstance(released, dict) and isinstance(current, dict):
        for name, value in released.items():
            if name in current:
                yield from differences(value, current[name], f"{place} > {name}")
            else:
                yield f"{place} > {name} is gone"
    elif isinstance(released, list) and isinstance(current, list) and len(released) == len(current):
        for index, pair in enumerate(zip(released, current, strict=True)):
            yield from differences(*pair, f"{place} > {index}")
    elif released != current or type(released) is not type(current):
        yield f"{place} was {released!r}, and is {current!r}"


def _addresses(client):
    for network in client.get("/api/v1/networks").json()["items"]:
        base = f"/api/v1/networks/{network['id']}"
        yield from (base, f"{base}/plans", f"{base}/analyses", f"{base}/closures")
        yield from (f"{base}/history", f"{base}/forecasts?date={sample.DAY}")
        yield from (f"{base}/scenarios", f"{base}/distances")
        period = f"first={sample.DAY}&last={sample.TUESDAY}"
        yield from (f"{base}/report{part}?{period}" for part in ("", "/retailers"))
        for date in (sample.DAY, sample.SATURDAY, sample.TUESDAY):
            yield from (f"{base}/days/{date}/{part}" for part in ("plan", "publications", "fleet"))
        for plan in client.get(f"{base}/plans").json()["items"]:
            address = f"{base}/plans/{plan['id']}"
            yield from (address, f"{address}/differences", f"{address}/overnight")
            yield from (f"{address}/export?format={kind}" for kind in ("csv", "geojson", "problem"))
        yield from (
            f"{base}/weeks/{it['id']}" for it in client.get(f"{base}/weeks").json()["items"]
        )
        for analysis in client.get(f"{base}/analyses").json()["items"]:
            address = f"{base}/analyses/{analysis['id']}"
            yield from (address, f"{base}/{FOLDERS[analysis['kind']]}/{analysis['id']}")
            yield from (f"{address}/plans/{plan['label']}" for plan in analysis["plans"])


def main():
    release = version("hubroute")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "saved"
        notes = sample.load((sample.RELEASED / f"{release}.sql").read_text(encoding="utf-8"), file)
        app = create_app(ServiceSettings(database_url=f"sqlite:///{file}", solves_at_once=0))
        with closing(app.state.context.database):
            client = TestClient(app, headers={"Authorization": f"Bearer {notes['key']}"})
            found = [address for address in _addresses(client) if client.get(address).is_success]
            replies = {address: read(client, address) for address in found}
    lines = (json.dumps(pair, ensure_ascii=False) for pair in replies.items())
    (RELEASES / release / "replies.jsonl").write_text("\n".join([*lines, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
