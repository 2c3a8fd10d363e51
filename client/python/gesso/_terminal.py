"""What only this process can know of its terminal."""

from __future__ import annotations

import contextlib
import os
import re
import sys
import threading
from collections.abc import Iterator, Mapping
from typing import Any, TextIO

from ._errors import ignoring
from ._platform import ask_terminal, deferring_signals, open_terminal, terminal_size
from ._streams import encoding_of, is_terminal

VARIABLES = """TERM COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TERM_PROGRAM TERM_PROGRAM_VERSION WT_SESSION
    VTE_VERSION XTERM_VERSION COLORFGBG LC_ALL LC_CTYPE LANG GESSO_PROFILE""".split()
# How often the terminal's size is looked at. Only the main thread could be told by a signal.
POLL = 0.1
# Terminals that are not asked for their background. A test holds this equal to client/terminal/background.ts.
GARBLES_ANSWERS = r"^(screen|dumb|linux|vt\d)"

_is_unasked = threading.Lock()
_background: str | None = None


@contextlib.contextmanager
def own_terminal(advice: str = "") -> Iterator[TextIO]:
    """The process's terminal, wherever its streams lead. A signal that would end the process waits for the block."""
    try:
        terminal = open_terminal()
    except OSError as error:
        raise EOFError(f"a prompt needs a terminal, and there is none{advice}") from error
    with deferring_signals(), terminal:
        yield terminal


def _is_worker() -> bool:
    multiprocessing = sys.modules.get("multiprocessing")
    return hasattr(multiprocessing, "parent_process") and bool(multiprocessing and multiprocessing.parent_process())


def background() -> str | None:
    global _background
    # The workers of a pool would all ask at once.
    if _is_worker():
        return _background
    # Only the first caller asks. A second would take raw mode for the terminal's own, and leave it so.
    if _is_unasked.acquire(blocking=False) and not re.match(GARBLES_ANSWERS, os.environ.get("TERM", "dumb")):
        color = re.search(rb"\]11;rgba?:(\w\w)\w*/(\w\w)\w*/(\w\w)", ask_terminal(b"\x1b]11;?\x07"))
        _background = f"#{b''.join(color.groups()).decode()}" if color else None
    return _background


class _Environment:
    """What the variables say of the terminal, at one moment."""

    def __init__(self) -> None:
        self._source = dict(self._raw())
        self.variables = {name: os.environ[name] for name in VARIABLES if name in os.environ}
        columns = os.environ.get("COLUMNS", "")
        self.columns = int(columns) if columns.isdecimal() else 0
        self.theme = os.environ.get("GESSO_THEME") or None

    @staticmethod
    def _raw() -> Mapping[Any, Any]:
        """The dict behind os.environ, which compares in far less time than these variables take to look up."""
        return getattr(os.environ, "_data", os.environ)

    def is_current(self) -> bool:
        return self._raw() == self._source


_last_environment = _Environment()


def _environment() -> _Environment:
    global _last_environment
    if not _last_environment.is_current():
        _last_environment = _Environment()
    return _last_environment


def size_of(stream: TextIO | None) -> dict[str, int]:
    return _size(stream if is_terminal(stream) else None, _environment())


def _size(terminal: TextIO | None, environment: _Environment) -> dict[str, int]:
    size = (environment.columns, 0)
    if terminal is not None:
        with ignoring(AttributeError, OSError, ValueError):
            size = terminal_size(terminal.fileno())
    return {"columns": min(size[0], 10_000), "rows": min(size[1], 10_000)}


def context(stream: TextIO | None) -> dict[str, Any]:
    """The params that tell the daemon where its output goes."""
    environment = _environment()
    terminal = stream if is_terminal(stream) else None
    size = _size(terminal, environment)
    profile: dict[str, Any] = {"env": environment.variables, "tty": terminal is not None, **size}
    if profile["tty"] and background():
        profile["background"] = background()
    if not encoding_of(stream).lower().startswith("utf"):
        profile["unicode"] = False
    return {"profile": profile, "theme": environment.theme}
