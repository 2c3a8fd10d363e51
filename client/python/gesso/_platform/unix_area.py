"""What other processes do for this one's live area on Unix. A test holds the script equal to client/terminal's.

A process that shows rows locks one byte of the terminal's device, at its own process id. A worker tests for any such
lock before it writes. That needs no daemon and nothing inherited, and the lock goes when its holder is killed."""

from __future__ import annotations

import fcntl
import os
import signal
import socket
import subprocess
import sys

from .._errors import ignoring
from .sockets import SocketChannel

assert sys.platform != "win32"

CLEANER_SCRIPT = r"""erase() { printf '\033[K\0337\033[C\033[J\0338'; }
trap '' QUIT HUP TERM TTOU
trap 'erase; woken=yes' INT TSTP
while woken=; ! read -r _; do [ -n "$woken" ] || { erase; break; }; done"""
# The first sh ends at once, so that the cleaner is no child for the program's os.wait to wait for.
DETACH = 'exec 3<&0 2>/dev/null; /bin/sh -c "$0" <&3 &'


def announce_rows(descriptor: int, are_shown: bool) -> None:
    """Does nothing on a system that has no locks on terminals."""
    with ignoring(OSError):
        if os.isatty(descriptor):
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if are_shown else fcntl.LOCK_UN, 1, os.getpid())


def others_show_rows(descriptor: int) -> bool:
    with ignoring(OSError):
        try:
            os.lockf(descriptor, os.F_TEST, 0)
        except (BlockingIOError, PermissionError):
            return True
    return False


class Cleaner:
    """Has the area erased if this process dies or is suspended, by whatever signal."""

    def __init__(self) -> None:
        self._channel: SocketChannel | None = None

    def start(self, descriptor: int) -> None:
        # A handler would hear the first sh end, and process 1 would adopt the second.
        if callable(signal.getsignal(signal.SIGCHLD)) or os.getpid() == 1:
            return
        with ignoring(OSError, RuntimeError):
            ours, theirs = socket.socketpair()
            self._channel = SocketChannel(ours)
            with theirs:
                command = ["/bin/sh", "-c", DETACH, CLEANER_SCRIPT]
                env: dict[str, str] = {}
                subprocess.call(command, stdin=theirs.fileno(), stdout=descriptor, cwd="/", env=env)

    def stop(self) -> None:
        if self._channel and self._channel.is_open:
            with ignoring(OSError):
                self._channel.send(memoryview(b"\n"))
        self.close()

    def close(self) -> None:
        """Says nothing to the cleaner, which may be the parent process's."""
        if self._channel:
            self._channel.close()
        self._channel = None
