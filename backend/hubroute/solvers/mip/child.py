"""The exact model's own process: one task in on standard input, messages out on standard output."""

import importlib
import os
import pickle
import sys
import threading

from hubroute.solvers.mip.messages import Failed, Finished, Message, Ready


def main() -> None:
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that no library prints into the channel

    def send(message: Message) -> None:
        pickle.dump(message, channel)
        channel.flush()

    try:
        prove = importlib.import_module(sys.argv[1]).prove
        send(Ready())
        task = pickle.load(sys.stdin.buffer)
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        send(Finished(prove(task, send)))
    except Exception as error:
        send(Failed(f"{type(error).__name__}: {error}"))


def _exit_with_parent() -> None:
    """However the parent ends, its end of the pipe closes."""
    while os.read(sys.stdin.fileno(), 4096):
        pass
    os._exit(0)


if __name__ == "__main__":
    main()
