"""The exact model's own process: one task in on standard input, messages out on standard output."""

import importlib
import os
import pickle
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
        with os.fdopen(from_parent, "rb", closefd=False) as pipe:
            task = pickle.load(pipe)
        threading.Thread(target=_exit_with_parent, args=[from_parent], daemon=True).start()
        send(Finished(prove(task, send)))
    except MemoryError:
        send(Failed("there was not enough memory"))
    except Exception as error:
        send(Failed(f"{type(error).__name__}: {error}"))


def _exit_with_parent(pipe: int) -> None:
    """However the parent ends, its end of the pipe closes."""
    while os.read(pipe, 4096):
        pass
    os._exit(0)


if __name__ == "__main__":
    main()
