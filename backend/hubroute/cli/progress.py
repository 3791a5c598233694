"""Watch a search: a progress line on a terminal, and Ctrl-C as "stop and keep the best"."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from types import FrameType
from typing import TypeVar

from rich.console import Console
from rich.progress import BarColumn, SpinnerColumn, TextColumn
from rich.progress import Progress as Bars

from hubroute.domain.units import tonnes_text
from hubroute.solvers.progress import Progress

COMPILING = "Compiling the annealer. This happens once, and is not taken from the time limit."
STOPPING = "Stopping with the best plan so far. Ctrl-C again to quit without it."
_PHASES = {
    "roads": "Asking OSRM",
    "compiling": "Compiling",
    "annealing": "Annealing",
    "proving": "Proving",
    "searching": "Searching",
}

T = TypeVar("T")


def watch(search: Callable[..., T], currency: str, *, steps: bool = False) -> T:
    """Run `search(on_progress=, stop=)` in a thread, since only the main one hears Ctrl-C.

    With `steps`, it also gets `on_step=`, to name each of several solves.
    """
    stop, result = threading.Event(), Future[T]()

    def interrupt(number: int, frame: FrameType | None) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    with _display(currency) as display:
        named = {"on_step": display.say_once} if steps else {}

        def run() -> None:
            try:
                result.set_result(search(on_progress=display.update, stop=stop, **named))
            except BaseException as error:
                result.set_exception(error)

        worker = threading.Thread(target=run, daemon=True)
        previous = signal.signal(signal.SIGINT, interrupt)
        try:
            worker.start()
            while worker.is_alive():
                worker.join(0.1)
                if stop.is_set():
                    display.say_once(STOPPING)
        finally:
            signal.signal(signal.SIGINT, previous)
    return result.result()


class _Display:
    def __init__(self, bars: Bars, currency: str) -> None:
        self._bars, self._currency = bars, currency
        self._task = bars.add_task("Starting", total=1, figures="")
        self._said: set[str] = set()

    def say_once(self, text: str) -> None:
        if text not in self._said:
            self._said.add(text)
            self._bars.console.print(text, highlight=False, soft_wrap=True)

    def update(self, progress: Progress) -> None:
        if progress.phase == "compiling":
            self.say_once(COMPILING)
        figures = (
            [] if progress.phase in ("roads", "compiling") else [f"{progress.elapsed_s:.0f} s"]
        )
        if progress.best_cost is not None:
            figures.append(f"best {progress.best_cost:,.2f} {self._currency}")
        if progress.lower_bound is not None:
            figures.append(f"bound {progress.lower_bound:,.2f}")
        if progress.unserved_kg:
            figures.append(f"{tonnes_text(progress.unserved_kg)} unserved")
        self._bars.update(
            self._task,
            description=_PHASES[progress.phase],
            completed=progress.fraction,
            figures=", ".join(figures),
        )


@contextmanager
def _display(currency: str) -> Iterator[_Display]:
    # Pyomo captures the process's output while HiGHS runs; a copy of the descriptor escapes that.
    descriptor, encoding = os.dup(sys.stderr.fileno()), sys.stderr.encoding
    with os.fdopen(descriptor, "w", encoding=encoding, errors="replace") as stream:
        bars = Bars(
            SpinnerColumn(),
            TextColumn("{task.description}"),
            BarColumn(bar_width=20),
            TextColumn("{task.fields[figures]}", markup=False),
            console=Console(file=stream),
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        display = _Display(bars, currency)
        if stream.isatty():
            with bars:
                yield display
        else:
            yield display
