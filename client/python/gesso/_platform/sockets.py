"""The bytes to and from the daemon, and the sockets that carry them everywhere but on a named pipe."""

from __future__ import annotations

import os
import select
import socket
import sys
from typing import Protocol

from .._errors import ignoring

# A program that has restored the default for SIGPIPE would die of writing to a daemon that has gone.
NO_SIGPIPE = getattr(socket, "MSG_NOSIGNAL", 0)
# select takes no descriptor from this number up.
FD_SETSIZE = 1024


class Channel(Protocol):
    """`send` and `receive` raise socket.timeout. After that, `send` must be given the same data again."""

    @property
    def is_open(self) -> bool:
        ...

    def set_timeout(self, seconds: float) -> None:
        ...

    def send(self, data: memoryview) -> int:
        ...

    def receive(self, most: int) -> bytes:
        ...

    def wait(self, seconds: float) -> bool:
        """Whether there is something to receive. Another thread may use the channel meanwhile, or close it."""

    def close(self) -> None:
        ...


def has_input(descriptor: int, seconds: float) -> bool:
    # On macOS, poll does not work on a terminal.
    if sys.platform == "win32" or descriptor < FD_SETSIZE:
        return bool(select.select([descriptor], [], [], seconds)[0])
    poll = select.poll()
    poll.register(descriptor, select.POLLIN)
    return bool(poll.poll(seconds * 1000))


def above_standard_streams(connection: socket.socket) -> socket.socket:
    """If the program was started with stdout closed, what it writes there must not reach the daemon."""
    if connection.fileno() > 2:
        return connection
    with connection:
        return above_standard_streams(connection.dup())


def _identity_of(connection: socket.socket) -> tuple[int, int] | None:
    # A socket of Windows is no descriptor, so os.close cannot reach it.
    if sys.platform != "win32":
        with ignoring(OSError):
            status = os.fstat(connection.fileno())
            return status.st_dev, status.st_ino
    return None


class SocketChannel:
    """The program may close the descriptor, and the number may then be one of its files."""

    def __init__(self, connection: socket.socket) -> None:
        self._socket = connection
        self._identity = _identity_of(connection)

    @property
    def is_open(self) -> bool:
        return _identity_of(self._socket) == self._identity

    def set_timeout(self, seconds: float) -> None:
        self._socket.settimeout(seconds)

    def send(self, data: memoryview) -> int:
        return self._socket.send(data, NO_SIGPIPE)

    def receive(self, most: int) -> bytes:
        return self._socket.recv(most)

    def wait(self, seconds: float) -> bool:
        return has_input(self._socket.fileno(), seconds)

    def close(self) -> None:
        if self.is_open:
            self._socket.close()
        else:
            self._socket.detach()
