"""A real `osrm-routed` on a town drawn here, and a relay before it that can be made to misbehave.

The town is a grid of streets 0.002 degrees (222 m) apart, whose corner is at 0, 0. Its bottom
street is one-way, to the east. To the east lies an island with a grid of its own, and to the north
a rock with one lane, too small for OSRM to count as a network.
"""

import hashlib
import http.client
import os
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs

import pytest
from filelock import FileLock

from tests.backing import _Daemon

STEP_DEG, SIDE = 0.002, 20
BLOCK_KM = 0.2224
ISLAND, ROCK = (50, 0), (5, 35)
BUILD = Path(__file__).parents[2] / "build"
BUILT = BUILD / "osrm" / "osrm" / "bin"


def at(east, north):
    """The position of a crossing."""
    return {"lon": round(east * STEP_DEG, 6), "lat": round(north * STEP_DEG, 6)}


def town():
    streets = [([(ROCK[0], ROCK[1] + i) for i in range(3)], False)]
    for x, y in ((0, 0), ISLAND):
        for line in range(SIDE):
            streets.append(([(x + i, y + line) for i in range(SIDE)], (x, line) == (0, 0)))
            streets.append(([(x + line, y + i) for i in range(SIDE)], False))
    ids = {p: n for n, p in enumerate(sorted({p for points, _ in streets for p in points}), 1)}
    nodes = ('<node id="{}" lon="{lon}" lat="{lat}"/>'.format(n, **at(*p)) for p, n in ids.items())
    ways = (
        f'<way id="{number}">'
        + "".join(f'<nd ref="{ids[point]}"/>' for point in points)
        + '<tag k="highway" v="residential"/>'
        + f'<tag k="oneway" v="{"yes" if one_way else "no"}"/></way>'
        for number, (points, one_way) in enumerate(streets, 1)
    )
    return f'<?xml version="1.0"?><osm version="0.6">{"".join([*nodes, *ways])}</osm>'


def _prepared_town(programs):
    """Contracting it takes ten seconds, so it is kept for as long as it and OSRM are unchanged."""
    drawn, built_ns = town(), (programs / "osrm-contract").stat().st_mtime_ns
    digest = hashlib.sha256(f"{drawn}{built_ns}".encode()).hexdigest()
    folder = BUILD / f"town-{digest[:16]}"
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):
        if not (folder / "done").exists():
            (folder / "map.osm").write_text(drawn)
            car = next((programs.parent / "share").glob("**/profiles/car.lua"))
            for step in (["osrm-extract", "-p", car, "map.osm"], ["osrm-contract", "map.osrm"]):
                command = [programs / step[0], "-t", "1", *step[1:]]
                done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
                assert done.returncode == 0, done.stdout + done.stderr
            (folder / "done").touch()
    return folder


class OsrmRouted(_Daemon):
    def __init__(self, prepared=None, *flags):
        """`prepared` is a folder that holds map.osrm. Without one, it serves the town."""
        found = shutil.which("osrm-routed", path=f"{BUILT}{os.pathsep}{os.environ['PATH']}")
        programs = Path(found or pytest.skip("It needs OSRM: run `make osrm`.")).resolve().parent
        super().__init__()
        self.url = f"http://127.0.0.1:{self.port}"
        self.prepared = prepared or _prepared_town(programs)
        options = [*f"-i 127.0.0.1 -p {self.port} -t 2 -l WARNING".split(), *flags]
        self._start([programs / "osrm-routed", *options, self.prepared / "map.osrm"])

    def stop(self):
        self.process.kill()
        self.process.wait()

    def _answers(self):
        try:
            return fetch(self.port, "/nearest/v1/driving/0,0")
        except OSError:
            return False


def fetch(port, path):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


class Relay:
    """`tables` lists the shapes that were answered. `intercept(handler)` may answer instead: with a
    status and a body, or with True if it has dealt with the request itself."""

    def __init__(self, osrm):
        self.tables, self.paths, self.intercept = [], [], lambda handler: None
        self.closing = threading.Event()
        relay = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                relay.paths.append(self.path)
                query = parse_qs(self.path.partition("?")[2])
                sides = (query[n][0] for n in ("sources", "destinations") if n in query)
                self.shape = tuple(side.count(";") + 1 for side in sides)
                if (answer := relay.intercept(self)) is True:
                    return
                status, body = answer or fetch(osrm.port, self.path)
                if self.shape and not answer and status == 200:
                    relay.tables.append(self.shape)
                self.send_response(status)
                self.send_header("Content-Length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *words):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *request: None  # clients hang up on purpose
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def cells(self):
        """How many were answered since this was last called."""
        tables, self.tables = self.tables, []
        return sum(rows * columns for rows, columns in tables)

    def close(self):
        """From now on its port refuses connections."""
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()
