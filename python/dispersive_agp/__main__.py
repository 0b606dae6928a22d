"""The command `dagp`."""

import os
import signal
import sys
from pathlib import Path
from typing import NoReturn

from . import _native


def main(program: str | None = None) -> NoReturn:
    """Run the command line, and end the process. `bench` starts its runs through `program`."""
    # The program catches signals itself, and its supervisors are meant to die of them.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # If a standard stream is closed, the next file to be opened must not take its place.
    while (stream := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(stream, True)
    os.close(stream)
    _native.run_command(str(Path(program or sys.argv[0]).absolute()), ["dagp", *sys.argv[1:]])


def _installed_command() -> str:
    from importlib.metadata import files

    return next(str(file.locate()) for file in files("dispersive-agp") or [] if file.stem == "dagp")


if __name__ == "__main__":
    main(_installed_command() if "bench" in sys.argv else None)
