"""Exceptions and warnings."""

import errno
import json
import re
import sys
import warnings


class Error(Exception):
    """The base of this package's exceptions."""


class InputError(Error, ValueError):
    """The input or an option is wrong. The message names the cause and the place."""


class LimitError(InputError):
    """The input is well formed, but past a documented limit."""


class UnsupportedError(InputError):
    """The options ask for something that this build or this gallery cannot give."""


class FileError(InputError, OSError):
    """A file cannot be read or written."""


class MissingFileError(FileError, FileNotFoundError):
    """A file or its folder does not exist."""


class SolverError(Error, RuntimeError):
    """A fault of a solver or of this package, and not of the input."""


class StoppedError(Error, TimeoutError):
    """The time limit ended work that has no partial answer."""


class Notice(UserWarning):
    """Something that the command would print as a note, such as what a reader left out."""


_KINDS: dict[str, type[Error]] = {
    "input": InputError,
    "usage": InputError,
    "limit": LimitError,
    "unsupported": UnsupportedError,
    "io": FileError,
    "stopped": StoppedError,
}


def exception(failure: str, code: int | None) -> Error:
    """The exception for an error document. The extension module calls this."""
    fields = json.loads(failure)
    kind = MissingFileError if code == errno.ENOENT else _KINDS.get(fields["kind"], SolverError)
    error = kind(re.sub(r"--(model|format) ([a-z]+)", r'\1="\2"', fields["message"]))
    if isinstance(error, OSError):
        error.errno = code
    return error


def notice(message: str) -> None:
    """Warn, at the first line that is not this package's."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Notice, stacklevel=level)
