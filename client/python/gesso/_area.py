"""A terminal's live area, from this process's side. Tests hold the name and the script equal to client/terminal's."""

from __future__ import annotations

import os
import signal
import socket
import subprocess
import termios
import time
from collections.abc import Iterable
from typing import TextIO

from ._connection import NO_SIGPIPE, identity_of
from ._streams import ignoring, is_terminal

ERASE_AREA = "\x1b[K\x1b7\x1b[C\x1b[J\x1b8"
# Leaves the cursor's line whole. It first makes sure that there is a line below.
ERASE_ROWS = "\x1bD\x1b[A\x1b7\r\n\x1b[J\x1b8"
BEGIN_FRAME = "\x1b[?2026h"
# The device number of /dev/tty, which is one file for every terminal: on Linux, and on macOS.
ANY_TERMINAL = (5 << 8, 2 << 24)
CLEANER_SCRIPT = r"""erase() { printf '\033[K\0337\033[C\033[J\0338'; }
trap '' QUIT HUP TERM TTOU
trap 'erase; woken=yes' INT TSTP
while woken=; ! read -r _; do [ -n "$woken" ] || { erase; break; }; done"""
# The first sh ends at once, so that the cleaner is no child for the program's os.wait to wait for.
DETACH = 'exec 3<&0 2>/dev/null; /bin/sh -c "$0" <&3 &'

_loaded = time.time()


def descriptor_of(stream: TextIO | None) -> int | None:
    """None unless the stream is on a real terminal."""
    with ignoring(AttributeError, OSError, TypeError, ValueError):
        if stream is not None and is_terminal(stream) and os.isatty(stream.fileno()):
            return stream.fileno()
    return None


def is_editing(descriptor: int) -> bool:
    """Whether a line editor such as readline is reading. It takes keys one by one, and switches off the terminal's own
    Ctrl-V. A program that only listens for keys does just the first."""
    with ignoring(OSError, termios.error):
        modes = termios.tcgetattr(descriptor)
        if not modes[3] & termios.ICANON:
            return ord(modes[6][termios.VLNEXT]) == os.fpathconf(descriptor, "PC_VDISABLE")
    return False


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


class Cleaner:
    """Has the area erased if this process dies or is suspended, by whatever signal."""

    def __init__(self) -> None:
        self._socket: socket.socket | None = None
        self._identity: tuple[int, int] | None = None

    def start(self, descriptor: int) -> None:
        # A handler would hear the first sh end, and process 1 would adopt the second.
        if callable(signal.getsignal(signal.SIGCHLD)) or os.getpid() == 1:
            return
        with ignoring(OSError, RuntimeError):
            self._socket, theirs = socket.socketpair()
            self._identity = identity_of(self._socket)
            with theirs:
                command = ["/bin/sh", "-c", DETACH, CLEANER_SCRIPT]
                env: dict[str, str] = {}
                subprocess.call(command, stdin=theirs.fileno(), stdout=descriptor, cwd="/", env=env)

    def stop(self) -> None:
        if self._socket and identity_of(self._socket) == self._identity:
            with ignoring(OSError):
                self._socket.send(b"\n", NO_SIGPIPE)
        self.close()

    def close(self) -> None:
        """Says nothing to the cleaner, which may be the parent process's."""
        if self._socket and identity_of(self._socket) == self._identity:
            self._socket.close()
        elif self._socket:
            self._socket.detach()  # The program has closed the descriptor, and may have used the number again.
        self._socket = None
