"""What only this process can know of its terminal."""

from __future__ import annotations

import contextlib
import os
import re
import select
import signal
import sys
import termios
import threading
from collections.abc import Iterator
from typing import Any, TextIO

from ._streams import encoding_of, ignoring, is_terminal

VARIABLES = """TERM COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TERM_PROGRAM TERM_PROGRAM_VERSION WT_SESSION
    VTE_VERSION XTERM_VERSION COLORFGBG LC_ALL LC_CTYPE LANG GESSO_PROFILE""".split()
PATIENCE = 0.3
# How often the terminal's size is looked at. Only the main thread could be told by a signal.
POLL = 0.1
# Terminals that are not asked for their background. A test holds this equal to client/terminal/background.ts.
GARBLES_ANSWERS = r"^(screen|dumb|linux|vt\d)"
# select takes no descriptor from this number up.
FD_SETSIZE = 1024

_is_unasked = threading.Lock()
_background: str | None = None


class _Terminated(BaseException):
    pass


@contextlib.contextmanager
def unwinding(number: int) -> Iterator[None]:
    """A signal that would end the process waits until the terminal has been restored."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(number) != signal.SIG_DFL:
        yield
        return

    def unwind(*_: object) -> None:
        raise _Terminated(number)

    signal.signal(number, unwind)
    try:
        yield
    except _Terminated as ending:
        signal.signal(ending.args[0], signal.SIG_DFL)
        os.kill(os.getpid(), ending.args[0])
    finally:
        signal.signal(number, signal.SIG_DFL)


def has_input(descriptor: int, seconds: float) -> bool:
    # On macOS, poll does not work on a terminal.
    if descriptor < FD_SETSIZE:
        return bool(select.select([descriptor], [], [], seconds)[0])
    poll = select.poll()
    poll.register(descriptor, select.POLLIN)
    return bool(poll.poll(seconds * 1000))


@contextlib.contextmanager
def raw(descriptor: int) -> Iterator[None]:
    """Keys come one by one, with no echo and no signals. Output is as it was.

    CR and LF are swapped, so that an Enter which is left unread ends a line for the next reader.
    """
    before = termios.tcgetattr(descriptor)
    modes = termios.tcgetattr(descriptor)
    modes[0] &= ~termios.IXON
    modes[0] |= termios.ICRNL | termios.INLCR
    modes[3] &= ~(termios.ECHO | termios.ICANON | termios.ISIG | termios.IEXTEN)
    modes[6][termios.VMIN], modes[6][termios.VTIME] = 1, 0
    termios.tcsetattr(descriptor, termios.TCSANOW, modes)
    try:
        yield
    finally:
        with contextlib.suppress(termios.error):
            termios.tcsetattr(descriptor, termios.TCSADRAIN, before)


@contextlib.contextmanager
def own_terminal(advice: str = "") -> Iterator[TextIO]:
    """The process's terminal, wherever its streams lead. SIGTERM, SIGHUP and SIGQUIT wait for the block to end."""
    try:
        terminal = open(os.open("/dev/tty", os.O_RDWR), "w", encoding="utf-8", newline="")
    except OSError as error:
        raise EOFError(f"a prompt needs a terminal to ask on, and there is none{advice}") from error
    with unwinding(signal.SIGTERM), unwinding(signal.SIGHUP), unwinding(signal.SIGQUIT), terminal:
        yield terminal


def _ask_terminal(question: bytes) -> bytes:
    """Every terminal answers the second question, so its answer marks the end of the first, given or not."""
    answer = b""
    with ignoring(OSError, termios.error), open("/dev/tty", "r+b", buffering=0) as terminal:
        descriptor = terminal.fileno()
        if os.tcgetpgrp(descriptor) != os.getpgrp():
            return answer
        with unwinding(signal.SIGTERM), unwinding(signal.SIGHUP), unwinding(signal.SIGQUIT), raw(descriptor):
            # Keys that were typed ahead are for whatever reads next.
            if has_input(descriptor, 0):
                return answer
            terminal.write(question + b"\x1b[c")
            while not re.search(rb"\x1b\[\?[\d;]*c", answer) and has_input(descriptor, PATIENCE):
                answer += terminal.read(256) or b"\x1b[?c"
    # In raw mode, Ctrl-C is only a character.
    if b"\x03" in answer:
        os.kill(0, signal.SIGINT)
    return answer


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
        color = re.search(rb"\]11;rgba?:(\w\w)\w*/(\w\w)\w*/(\w\w)", _ask_terminal(b"\x1b]11;?\x07"))
        _background = f"#{b''.join(color.groups()).decode()}" if color else None
    return _background


def size_of(stream: TextIO | None) -> dict[str, int]:
    columns = os.environ.get("COLUMNS", "")
    size = (int(columns) if columns.isdecimal() else 0, 0)
    if stream is not None and is_terminal(stream):
        with ignoring(AttributeError, OSError, ValueError):
            size = os.get_terminal_size(stream.fileno())
    return {"columns": min(size[0], 10_000), "rows": min(size[1], 10_000)}


def context(stream: TextIO | None) -> dict[str, Any]:
    """The params that tell the daemon where its output goes."""
    profile: dict[str, Any] = {
        "env": {name: os.environ[name] for name in VARIABLES if name in os.environ},
        "tty": is_terminal(stream),
        **size_of(stream),
    }
    if profile["tty"] and background():
        profile["background"] = background()
    if not encoding_of(stream).lower().startswith("utf"):
        profile["unicode"] = False
    return {"profile": profile, "theme": os.environ.get("GESSO_THEME") or None}
