"""A console's screen: its mode, its size and its name."""

from __future__ import annotations

import atexit
import contextlib
import functools
import msvcrt
import os
import signal
import socket
import sys
from collections.abc import Iterable
from ctypes.wintypes import DWORD
from typing import TextIO

from . import windows_api as api
from .._errors import ignoring
from .signals import unwinding

assert sys.platform == "win32"

# A console sets no TERM.
DEFAULT_TERM = "ms-terminal"
# ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING.
TAKES_ESCAPES = 0x1 | 0x4

_first_mode: int | None = None


def _mode_of(descriptor: int) -> int | None:
    """None unless it is a console. os.isatty is true of NUL too."""
    mode = DWORD()
    with ignoring(OSError):
        return mode.value if api.GetConsoleMode(msvcrt.get_osfhandle(descriptor), mode) else None
    return None


@atexit.register
def _restore_mode() -> None:
    """Registered before the rest of the package's, so it runs after they have drawn their last."""
    if _first_mode is not None:
        with ignoring(OSError), open("CONOUT$", "wb") as screen:
            api.SetConsoleMode(msvcrt.get_osfhandle(screen.fileno()), _first_mode)


def prepare_terminal(stream: TextIO) -> bool:
    """Has the console take escape sequences until the process exits. A child may undo that, so it is done each time."""
    global _first_mode
    try:
        descriptor = stream.fileno()
    except (AttributeError, OSError):
        return True  # It only stands in for a terminal, and has its word taken.
    mode = _mode_of(descriptor)
    if mode is None:
        return False
    if mode & TAKES_ESCAPES == TAKES_ESCAPES:
        return True
    if _first_mode is None:
        _first_mode = mode
    return bool(api.SetConsoleMode(msvcrt.get_osfhandle(descriptor), mode | TAKES_ESCAPES))


def open_terminal() -> TextIO:
    terminal = open("CONOUT$", "w", encoding="utf-8", newline="")
    if not prepare_terminal(terminal):
        terminal.close()
        raise OSError("this console does not support escape sequences")
    return terminal


def terminal_size(descriptor: int) -> os.terminal_size:
    """os.get_terminal_size takes only the standard streams."""
    info = api.ScreenInfo()
    api.check(api.GetConsoleScreenBufferInfo(msvcrt.get_osfhandle(descriptor), info))
    window = info.window
    return os.terminal_size((window.Right - window.Left + 1, window.Bottom - window.Top + 1))


def _write_console(handle: int, text: str) -> None:
    rest = text.encode("utf-16-le", "backslashreplace")
    written = DWORD()
    while rest:
        api.check(api.WriteConsole(handle, rest, len(rest) // 2, written, None))
        rest = rest[written.value * 2:]


def write_text(descriptor: int, text: str, encoding: str) -> None:
    # A console would read bytes in its code page, which is seldom UTF-8.
    if _mode_of(descriptor) is not None:
        _write_console(msvcrt.get_osfhandle(descriptor), text)
        return
    # Lines end as those of Python's own streams do.
    rest = text.replace("\n", os.linesep).encode(encoding, "backslashreplace")
    while rest:
        written = os.write(descriptor, rest)
        rest = rest[written:]


def deferring_signals() -> contextlib.AbstractContextManager[None]:
    """Ctrl-Break is a signal in raw mode too."""
    return unwinding(signal.SIGBREAK)


def ask_terminal(question: bytes) -> bytes:
    """A console is asked nothing: most answer for themselves, and not for the terminal that shows them."""
    return b""


def is_editing(descriptor: int) -> bool:
    """A console's modes do not tell a line editor from a program that listens for keys."""
    return False


@functools.cache
def console_name() -> str:
    """Every process on a console has the same window, even a hidden one."""
    window = api.GetConsoleWindow()
    return f"{socket.gethostname()}:window:{window}" if window else f"{socket.gethostname()}:{os.getpid()}"


def terminal_name(descriptors: Iterable[int] = (2, 1)) -> str | None:
    return console_name() if any(_mode_of(descriptor) is not None for descriptor in descriptors) else None
