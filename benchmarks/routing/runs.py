"""A run, its result, and the file that keeps results from one benchmark to the next."""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from functools import cache
from importlib import metadata, util
from pathlib import Path

HUBROUTE, PYVRP, ORTOOLS, COMMAND = "hubroute", "pyvrp", "ortools", "command"
HGS, FILO2 = "hygese", "filo2"
PACKAGED = (PYVRP, ORTOOLS, HGS)  # the peers that pip installs
TITLES = {
    HUBROUTE: "hubroute",
    PYVRP: "PyVRP",
    ORTOOLS: "OR-Tools",
    HGS: "HGS-CVRP",
    FILO2: "FILO2",
    COMMAND: "command line",
}


@dataclass(frozen=True, slots=True, order=True)
class Run:
    """For the solver `command`, the method is `solve` or `--help` and the seed counts repeats.

    For FILO2 the method is the program's path, and the limit only a guess at its time.
    """

    solver: str
    day: str
    limit_s: float
    seed: int = 0
    method: str = ""
    threads: int = 1

    def __str__(self) -> str:
        threads = f", {self.threads} threads" if self.threads > 1 else ""
        who = f"{TITLES[self.solver]} {self.method}".strip()
        return f"{who} on {self.day}, {self.limit_s:g} s, seed {self.seed}{threads}"


@dataclass(frozen=True, slots=True)
class Result:
    """The cost and the faults are the independent checker's, not the solver's."""

    seconds: float
    cost: float | None = None
    faults: list[str] = field(default_factory=list)
    unserved: int = 0
    unserved_kg: int = 0
    served_kg: int = 0
    optimal: bool = False
    only_annealed: bool = False
    refused: bool = False
    crashed: bool = False
    peak_mib: float | None = None
    trace: list[tuple[float, float]] = field(default_factory=list)

    @property
    def valid(self) -> bool:
        return self.cost is not None and not self.faults

    @property
    def complete(self) -> bool:
        return self.valid and not self.unserved

    def __str__(self) -> str:
        if self.faults:
            return f"{'crashed' if self.crashed else 'broken plan'}: {self.faults[0]}"
        if self.cost is None:
            return "refused" if self.refused else "done"
        remark = f", {self.unserved} unserved" if self.unserved else ""
        return f"{self.cost:,.2f}{remark}{', optimal' if self.optimal else ''}"


@cache
def fingerprint(solver: str) -> str:
    """A hash of all that a solver's results depend on, so that stale ones are never reused."""
    here = Path(__file__).parent
    files = [here / "days.py", here / "measure.py"]
    files += sorted([*here.glob("public*.py"), *here.glob("drawn*.py")])
    digest = hashlib.sha256()
    if solver not in (HUBROUTE, COMMAND):
        digest.update(metadata.version(solver).encode() if solver in PACKAGED else b"")
        files += [here / "peer_model.py", *sorted(here.glob(f"peer_{solver}*.py"))]
    else:
        spec = util.find_spec("hubroute")
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError("hubroute is not installed.")
        parts = ("domain", "solvers") if solver == HUBROUTE else (".",)
        for part in parts:
            files += sorted((Path(spec.origin).parent / part).rglob("*.py"))
    for file in files:
        digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


class Journal:
    """Results as JSON lines, appended as they come. The last line for a run is the one in force."""

    def __init__(self, path: Path, sources: dict[str, str]) -> None:
        """Reuse the results of the solvers in `sources` that carry the fingerprint given there."""
        self.path = path
        self.results: dict[Run, Result] = {}
        for line in path.read_text(encoding="utf-8").splitlines() if path.exists() else []:
            try:
                entry = json.loads(line)
            except json.JSONDecodeError:
                continue  # blank, or cut short by an interruption
            if entry["source"] == sources.get(entry["run"]["solver"]):
                trace = [(seconds, cost) for seconds, cost in entry["result"]["trace"]]
                self.results[Run(**entry["run"])] = Result(**entry["result"] | {"trace": trace})

    def add(self, run: Run, result: Result, source: str) -> None:
        self.results[run] = result
        if result.crashed:
            return  # reported this time, and tried again the next
        entry = {"source": source, "run": asdict(run), "result": asdict(result)}
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a", encoding="utf-8") as file:
            # The break comes first, so that a line cut short cannot spoil this one.
            file.write("\n" + json.dumps(entry))
