"""A named pipe. It is overlapped, since a synchronous handle holds up a write while another thread waits to read."""

from __future__ import annotations

import _winapi
import contextlib
import math
import socket
import sys
import time

from .._errors import ignoring

assert sys.platform == "win32"

# SECURITY_SQOS_PRESENT with SECURITY_ANONYMOUS: whoever has made the pipe cannot act as this user.
NO_IMPERSONATION = 0x00100000
ERROR_PIPE_NOT_CONNECTED = 233
CLOSED = (_winapi.ERROR_BROKEN_PIPE, _winapi.ERROR_NO_DATA, ERROR_PIPE_NOT_CONNECTED)
BUSY_RETRY = 0.005


def _open(path: str, seconds: float) -> int:
    """A pipe is busy between taking one client and listening for the next."""
    access = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE
    flags = _winapi.FILE_FLAG_OVERLAPPED | NO_IMPERSONATION
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            return _winapi.CreateFile(path, access, 0, _winapi.NULL, _winapi.OPEN_EXISTING, flags, _winapi.NULL)
        except OSError as error:
            if error.winerror != _winapi.ERROR_PIPE_BUSY:
                raise
        time.sleep(BUSY_RETRY)
    raise socket.timeout("timed out")


def _ends_within(operation: _winapi.Overlapped, seconds: float) -> bool:
    # Unlike WaitForSingleObject, this lets Ctrl-C through.
    return _winapi.WaitForMultipleObjects([operation.event], False, math.ceil(seconds * 1000)) != _winapi.WAIT_TIMEOUT


def _abandon(operation: _winapi.Overlapped) -> None:
    """Windows uses the operation's memory until it has ended."""
    with ignoring(OSError):
        operation.cancel()
    with ignoring(OSError):
        operation.GetOverlappedResult(True)


class PipeChannel:
    def __init__(self, path: str, timeout: float) -> None:
        self._handle: int = _winapi.NULL
        self._timeout = timeout
        self._writing: _winapi.Overlapped | None = None
        self._handle = _open(path, timeout)

    def __del__(self) -> None:
        # As Python exits, the module may have gone first.
        with contextlib.suppress(AttributeError):
            self.close()

    @property
    def is_open(self) -> bool:
        return self._handle != _winapi.NULL

    def set_timeout(self, seconds: float) -> None:
        self._timeout = seconds

    def send(self, data: memoryview) -> int:
        """A write goes on after a timeout. If it were cancelled, nobody could say how much of it had been sent."""
        try:
            if self._writing is None:
                self._writing = _winapi.WriteFile(self._handle, data, overlapped=True)[0]
            if _ends_within(self._writing, self._timeout):
                sent = self._writing.GetOverlappedResult(True)[0]
                self._writing = None
                return sent
        except OSError as error:
            if error.winerror in CLOSED:
                raise BrokenPipeError("it closed the connection") from error
            raise
        raise socket.timeout("timed out")

    def receive(self, most: int) -> bytes:
        if not self.wait(self._timeout):
            raise socket.timeout("timed out")
        try:
            reading = _winapi.ReadFile(self._handle, most, overlapped=True)[0]
            reading.GetOverlappedResult(True)
        except OSError as error:
            if error.winerror in CLOSED:
                return b""
            raise
        return reading.getbuffer() or b""

    def wait(self, seconds: float) -> bool:
        """A read of no bytes ends when some have come, and leaves them. A fault is left for `receive` to meet."""
        with ignoring(OSError):
            reading = _winapi.ReadFile(self._handle, 0, overlapped=True)[0]
            try:
                return _ends_within(reading, seconds)
            finally:
                _abandon(reading)
        return True

    def close(self) -> None:
        handle = self._handle
        self._handle = _winapi.NULL
        if self._writing:
            _abandon(self._writing)
            self._writing = None
        if handle != _winapi.NULL:
            _winapi.CloseHandle(handle)
