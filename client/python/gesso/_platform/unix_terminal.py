"""A terminal of Unix: its modes, its keys and its name."""

from __future__ import annotations

import contextlib
import functools
import os
import re
import signal
import socket
import sys
import termios
import time
from collections.abc import Iterable, Iterator
from typing import TextIO

from .._errors import ignoring
from .signals import unwinding
from .sockets import has_input

assert sys.platform != "win32"

PATIENCE = 0.3
# What a terminal is taken for if TERM is not set.
DEFAULT_TERM = "dumb"
# The device number of /dev/tty, which is one file for every terminal: on Linux, and on macOS.
ANY_TERMINAL = (5 << 8, 2 << 24)
# Undoes what raw mode does.
SWAP_LINE_ENDS = bytes.maketrans(b"\r\n", b"\n\r")

_loaded = time.time()


def prepare_terminal(stream: TextIO) -> bool:
    """Whether a stream that says it is a terminal takes escape sequences."""
    return True


def open_terminal() -> TextIO:
    return open(os.open("/dev/tty", os.O_RDWR), "w", encoding="utf-8", newline="")


def terminal_size(descriptor: int) -> os.terminal_size:
    return os.get_terminal_size(descriptor)


def write_text(descriptor: int, text: str, encoding: str) -> None:
    rest = text.encode(encoding, "backslashreplace")
    while rest:
        written = os.write(descriptor, rest)
        rest = rest[written:]


def has_keys(descriptor: int, seconds: float) -> bool:
    return has_input(descriptor, seconds)


def read_byte(descriptor: int) -> bytes:
    """Of what is typed in raw mode. It is empty if the terminal has closed."""
    return os.read(descriptor, 1).translate(SWAP_LINE_ENDS)


def interrupt() -> None:
    """Does what Ctrl-C does outside raw mode."""
    os.kill(0, signal.SIGINT)


@contextlib.contextmanager
def deferring_signals() -> Iterator[None]:
    with unwinding(signal.SIGTERM), unwinding(signal.SIGHUP), unwinding(signal.SIGQUIT):
        yield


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


def ask_terminal(question: bytes) -> bytes:
    """Every terminal answers the second question, so its answer marks the end of the first, given or not."""
    answer = b""
    with ignoring(OSError, termios.error), open("/dev/tty", "r+b", buffering=0) as terminal:
        descriptor = terminal.fileno()
        if os.tcgetpgrp(descriptor) != os.getpgrp():
            return answer
        with deferring_signals(), raw(descriptor):
            # Keys that were typed ahead are for whatever reads next.
            if has_keys(descriptor, 0):
                return answer
            terminal.write(question + b"\x1b[c")
            while not re.search(rb"\x1b\[\?[\d;]*c", answer) and has_keys(descriptor, PATIENCE):
                answer += terminal.read(256) or b"\x1b[?c"
    # In raw mode, Ctrl-C is only a character.
    if b"\x03" in answer:
        interrupt()
    return answer


def is_editing(descriptor: int) -> bool:
    """Whether a line editor such as readline is reading. It takes keys one by one, and switches off the terminal's own
    Ctrl-V. A program that only listens for keys does just the first."""
    with ignoring(OSError, termios.error):
        modes = termios.tcgetattr(descriptor)
        if not modes[3] & termios.ICANON:
            return ord(modes[6][termios.VLNEXT]) == os.fpathconf(descriptor, "PC_VDISABLE")
    return False


@functools.cache
def _machine() -> str:
    with ignoring(OSError), open("/proc/sys/kernel/random/boot_id", encoding="ascii") as file:
        return file.read().strip()
    return socket.gethostname()


def terminal_name(descriptors: Iterable[int] = (2, 1)) -> str | None:
    """The same for every process on a terminal. One that cannot be told from others gets a name of this process's."""
    terminals = [os.fstat(descriptor) for descriptor in descriptors if os.isatty(descriptor)]
    for status in terminals:
        if status.st_rdev not in ANY_TERMINAL:
            return f"{_machine()}:{status.st_dev}:{status.st_ino}"
    return f"{_machine()}:{os.getpid()}:{_loaded}" if terminals else None
