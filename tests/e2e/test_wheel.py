"""The wheel, installed away from the checkout, is a whole product."""

import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from hubroute.solvers.anneal import ensure_compiled
from hubroute.solvers.anneal.kernels import search
from hubroute.solvers.anneal.kernels.days import search as day_search
from hubroute.solvers.anneal.kernels.week import search as week_search
from tests.check_plan import check
from tests.servers import wait_for

CHECKOUT = Path(__file__).parents[2]
N = "/api/v1/networks/demo-bulk"
ONE_SOLVE = {"HUBROUTE_SOLVES_AT_ONCE": "1"}


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The programs' folder of a new environment that holds the wheel."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    build = (sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path)
    run(*build, CHECKOUT, cwd=tmp_path)
    home = tmp_path / "environment"
    venv.create(home, symlinks=sys.platform != "win32")
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    programs = Path(paths["scripts"])
    pip = (sys.executable, "-m", "pip", "--python", programs / "python")
    run(*pip, "install", "--no-deps", "--no-index", *tmp_path.glob("*.whl"), cwd=tmp_path)
    # Borrow the dependencies. Python reads no .pth file in a folder that is added this way,
    # so the editable install of the checkout stays out of reach.
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    ensure_compiled()
    for entry in (search.iterate, day_search.iterate, week_search.anneal_week):
        borrow_compiled_kernels(entry, programs / "python", tmp_path)
    return programs


def borrow_compiled_kernels(entry, python, cwd):
    """Saves a minute. Numba files them by their source's path, and checks its time and size."""
    code = (
        f"import {entry.__module__} as s; "
        f"print(s.__file__, s.{entry.__name__}.stats.cache_path, sep='\\n')"
    )
    source, cache = run(python, "-c", code, cwd=cwd).splitlines()
    folder = Path(sys.modules[entry.__module__].__file__).parent
    for ours in folder.glob("*.py"):
        shutil.copystat(ours, Path(source).with_name(ours.name))
    shutil.copytree(entry.stats.cache_path, cache, dirs_exist_ok=True)


@pytest.mark.timeout(600)
@pytest.mark.slow
def test_the_installed_demo_plans_a_day_and_serves_its_page(installed, start_server, tmp_path):
    code = (
        "import hubroute.assets as a; print(a.__file__, "
        "*map(a.asset_dir, ('frontend', 'migrations', 'data')), sep='\\n')"
    )
    places = run(installed / "python", "-c", code, cwd=tmp_path).splitlines()
    assert [Path(place).is_relative_to(tmp_path.resolve()) for place in places] == [True] * 4

    server = start_server("--demo", env=ONE_SOLVE, command=(installed / "hubroute",))
    client = server.client(server.key)
    url = f"{N}/plans/{client.get(f'{N}/plans').json()['items'][0]['id']}"
    client.post(f"{url}/stop")  # at its first plan
    wait_for(lambda: client.get(url).json()["state"] not in ("queued", "running"), "the plan")
    reply = client.get(url).json()
    assert reply["state"] == "done", server.log
    assert reply["plan"]["routes"]
    assert check(client.get(f"{url}/export?format=problem").json(), reply["plan"])[0] == []
    assert client.get(f"{url}/export?format=html").is_success

    page = server.client().get("/signin")
    assert "<form" in page.text
    files = re.findall(r'(?:src|href)="([^"]+\.(?:css|js)\b[^"]*)"', page.text)
    assert files
    assert all(client.get(file).is_success for file in files)
