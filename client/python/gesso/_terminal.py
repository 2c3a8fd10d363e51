"""What only this process can know of its terminal."""

from __future__ import annotations

import contextlib
import functools
import os
import re
import select
import termios
from collections.abc import Iterator
from typing import Any, TextIO

VARIABLES = """TERM COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TERM_PROGRAM TERM_PROGRAM_VERSION WT_SESSION
    VTE_VERSION XTERM_VERSION COLORFGBG LC_ALL LC_CTYPE LANG GESSO_PROFILE""".split()
PATIENCE = 0.3


@contextlib.contextmanager
def raw(descriptor: int) -> Iterator[None]:
    """Keys come one by one, with no echo and no signals. Output is left as it is."""
    before = termios.tcgetattr(descriptor)
    modes = termios.tcgetattr(descriptor)
    modes[0] &= ~(termios.ICRNL | termios.IXON)
    modes[3] &= ~(termios.ECHO | termios.ICANON | termios.ISIG | termios.IEXTEN)
    modes[6][termios.VMIN], modes[6][termios.VTIME] = 1, 0
    termios.tcsetattr(descriptor, termios.TCSANOW, modes)
    try:
        yield
    finally:
        with contextlib.suppress(termios.error):
            termios.tcsetattr(descriptor, termios.TCSADRAIN, before)


@functools.cache
def background() -> str | None:
    """Every terminal answers the second question, so its answer marks the end of the first, given or not."""
    if re.match("screen|dumb|linux", os.environ.get("TERM", "dumb")):
        return None
    answer = b""
    with contextlib.suppress(OSError), open("/dev/tty", "r+b", buffering=0) as terminal:
        if os.tcgetpgrp(terminal.fileno()) != os.getpgrp():
            return None
        with raw(terminal.fileno()):
            # Keys that were typed ahead are for whatever reads next.
            if select.select([terminal], [], [], 0)[0]:
                return None
            terminal.write(b"\x1b]11;?\x07\x1b[c")
            while not re.search(rb"\x1b\[\?[\d;]*c", answer) and select.select([terminal], [], [], PATIENCE)[0]:
                answer += terminal.read(256) or b"\x1b[?c"
    color = re.search(rb"\]11;rgba?:(\w\w)\w*/(\w\w)\w*/(\w\w)", answer)
    return f"#{b''.join(color.groups()).decode()}" if color else None


def context(stream: TextIO) -> dict[str, Any]:
    """The params that tell the daemon where its output goes."""
    profile: dict[str, Any] = {
        "env": {name: os.environ[name] for name in VARIABLES if name in os.environ},
        "tty": stream.isatty(),
    }
    columns = os.environ.get("COLUMNS", "")
    size = (int(columns) if columns.isdecimal() else 0, 0)
    if stream.isatty():
        with contextlib.suppress(OSError):
            size = os.get_terminal_size(stream.fileno())
        if background():
            profile["background"] = background()
    profile["columns"], profile["rows"] = (min(cells, 10_000) for cells in size)
    if not (getattr(stream, "encoding", None) or "utf").lower().startswith("utf"):
        profile["unicode"] = False
    return {"profile": profile, "theme": os.environ.get("GESSO_THEME") or None}
