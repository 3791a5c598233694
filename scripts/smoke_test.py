"""Use the installed hubroute as a user would, by command and through a server of its own.

It needs no test library, so `make lowest` can run it among the lowest allowed versions.
"""

import io
import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from http.cookiejar import CookieJar
from pathlib import Path
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

DATA = Path(__file__).parents[1] / "data"
PROBLEM = DATA / "study" / "paper-03.json"
HUBROUTE = [sys.executable, "-P", "-m", "hubroute"]
DAY = "2030-01-15"
WAIT_S = 600
MOST_PAGES = 80


def run(*arguments: object) -> str:
    command = [*HUBROUTE, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, f"hubroute {arguments} failed:\n{done.stderr}"
    return done.stdout


def solved(*arguments: object) -> Any:
    return json.loads(run("solve", *arguments, "--json"))


def wait_for(ready: Callable[[], object], what: str) -> None:
    give_up_s = time.monotonic() + WAIT_S
    while not ready():
        assert time.monotonic() < give_up_s, f"Waited too long for {what}."
        time.sleep(0.2)


def commands(folder: Path) -> float:
    """Returns the day's least cost."""
    for command in ("solve", "compare", "frontier", "forecast", "study", "serve", "keys"):
        assert "Usage" in run(command, "--help")
    files = [folder / f"plan.{kind}" for kind in ("json", "xlsx", "csv", "geojson", "html")]
    outs = [word for file in files for word in ("--out", file)]
    exact = solved(PROBLEM, "--method", "mip", "--time-limit", 120, *outs)
    assert (exact["method"], exact["status"]) == ("mip", "optimal"), exact["method_reason"]
    assert all(file.stat().st_size for file in files)
    run("check", PROBLEM, files[0])
    cost: float = exact["totals"]["total_cost"]
    annealed = solved(PROBLEM, "--method", "sa", "--iterations", 20_000)
    assert not annealed["unserved"] and annealed["totals"]["total_cost"] >= cost - 0.01
    assert solved(DATA / "study" / "paper-10.json", "--method", "sa", "--time-limit", 4)["routes"]
    smallest = DATA / "study" / "paper-01.json"
    assert solved(smallest, "--method", "paper-mip", "--time-limit", 120)["status"] == "optimal"
    assert json.loads(run("frontier", PROBLEM, "--iterations", 500, "--json"))
    return cost


class Client:
    def __init__(self, url: str, key: str | None = None) -> None:
        self.url, self.headers = url, {"Authorization": f"Bearer {key}"} if key else {}
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))

    def send(self, method: str, path: str, body: bytes | None = None, kind: str = "") -> bytes:
        headers = self.headers | {"Origin": self.url} | ({"Content-Type": kind} if kind else {})
        request = Request(urljoin(self.url, path), body, headers, method=method)
        try:
            with self.opener.open(request, timeout=WAIT_S) as reply:
                return bytes(reply.read())
        except HTTPError as error:
            raise AssertionError(f"{method} {path}: {error.code} {error.read()[:500]!r}") from None

    def json(self, method: str, path: str, value: object = None) -> Any:
        body = None if value is None else json.dumps(value).encode()
        return json.loads(self.send(method, path, body, "application/json" if body else ""))

    def upload(self, path: str, name: str, content: bytes) -> Any:
        head = f'--part\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + b"\r\n--part--\r\n"
        return json.loads(self.send("POST", path, body, "multipart/form-data; boundary=part"))

    def is_up(self) -> bool:
        try:
            return bool(self.send("GET", "/healthz"))
        except URLError:
            return False


def api(client: Client, cost: float) -> None:
    network, problem = "/api/v1/networks/smoke", json.loads(PROBLEM.read_bytes())
    assert client.json("GET", "/openapi.json")["paths"]
    client.json("PUT", network, problem)
    shop = problem["retailers"][0]
    row = {"site": shop["id"], "date": DAY, "delivery": shop["delivery"]}
    assert client.json("POST", f"{network}/forecasts", [row])["stored"] == 1
    table = f"site,date,pickup\n{shop['id']},{DAY},{shop['pickup']}\n".encode()
    assert client.upload(f"{network}/forecasts", "forecasts.csv", table)["stored"] == 1
    asked = client.json("POST", f"{network}/plans", {"date": DAY, "time_limit": 120})
    plan = f"{network}/plans/{asked['id']}"
    wait_for(lambda: client.json("GET", plan)["state"] not in ("queued", "running"), "the plan")
    reply = client.json("GET", plan)
    assert reply["state"] == "done", reply["error"]
    assert abs(reply["plan"]["totals"]["total_cost"] - cost) < 0.01
    client.json("POST", f"{plan}/publish")
    for kind in ("csv", "geojson", "html", "problem"):
        assert shop["id"].encode() in client.send("GET", f"{plan}/export?format={kind}")
    assert zipfile.is_zipfile(io.BytesIO(client.send("GET", f"{plan}/export?format=xlsx")))


def pages(client: Client, password: str, folder: Path, cost: float) -> None:
    """Sign in, follow the pages' own links, and solve the workbook that one of them gives."""
    client.send("GET", "/signin")
    form = urlencode({"name": "smoke", "password": password}).encode()
    client.send("POST", "/signin", form, "application/x-www-form-urlencoded")
    paths = ["/", f"/networks/smoke/days/{DAY}"]
    for path in paths:
        page = client.send("GET", path).decode(errors="replace")
        assert 'action="/signin' not in page, f"{path} asks to sign in."
        links = dict.fromkeys(re.findall(r'href="(/[^"#?]*)"', page))
        paths += [link for link in links if link not in paths][: MOST_PAGES - len(paths)]
    book = folder / "network.xlsx"
    book.write_bytes(client.send("GET", "/networks/smoke/workbook"))
    again = solved(book, "--method", "mip", "--time-limit", 120)
    assert abs(again["totals"]["total_cost"] - cost) < 0.01


def service(folder: Path, cost: float) -> None:
    key = run("keys", "create", "--role", "admin").strip()
    password = run("accounts", "create", "smoke", "--role", "admin").strip()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    url = f"http://127.0.0.1:{port}"
    with subprocess.Popen([*HUBROUTE, "serve", "--port", str(port)]) as server:
        try:
            wait_for(lambda: server.poll() is not None or Client(url).is_up(), "the server")
            assert server.poll() is None, "The server did not start."
            api(Client(url, key), cost)
            pages(Client(url), password, folder, cost)
        finally:
            server.terminate()
    assert "Saved" in run("backup", folder / "backup")


def main() -> None:
    for name in [name for name in os.environ if name.startswith("HUBROUTE_")]:
        del os.environ[name]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        os.environ["HUBROUTE_DATABASE_URL"] = f"sqlite:///{folder / 'smoke.sqlite3'}"
        os.environ["HUBROUTE_LOG_LEVEL"] = "warning"
        service(folder, commands(folder))
    print("The smoke test passed.")


if __name__ == "__main__":
    main()
