"""The exact model's own process: tasks in on standard input, messages out on standard output."""

import importlib
import os
import pickle
import queue
import sys
import threading

from hubroute.host.children import take_pipes
from hubroute.solvers.mip.messages import Failed, Finished, Message, Ready


def main() -> None:
    from_parent, to_parent = take_pipes()
    channel = os.fdopen(to_parent, "wb")

    def send(message: Message) -> None:
        pickle.dump(message, channel)
        channel.flush()

    try:
        prove = importlib.import_module(sys.argv[1]).prove
        send(Ready())
        tasks: queue.SimpleQueue[object] = queue.SimpleQueue()
        threading.Thread(target=_read_tasks, args=[from_parent, tasks], daemon=True).start()
        while True:
            if isinstance(task := tasks.get(), Exception):
                raise task
            send(Finished(prove(task, send)))
    except MemoryError:
        send(Failed("there was not enough memory"))
    except Exception as error:
        send(Failed(f"{type(error).__name__}: {error}"))


def _read_tasks(pipe: int, tasks: "queue.SimpleQueue[object]") -> None:
    """However the parent ends, its end of the pipe closes, and this process ends too."""
    stream = os.fdopen(pipe, "rb", closefd=False)
    try:
        while True:
            tasks.put(pickle.load(stream))
    except (EOFError, pickle.UnpicklingError):
        os._exit(0)
    except Exception as error:
        tasks.put(error)


if __name__ == "__main__":
    main()
