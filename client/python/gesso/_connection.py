"""One connection for the process, which threads take in turn."""

from __future__ import annotations

import atexit
import dataclasses
import json
import os
import socket
import threading
import warnings
from typing import Any

from . import _daemon

DISCONNECTED = -1
NOT_FOUND = 1001
OUTDATED = 1006


class GessoError(Exception):
    """A call failed. `code` is the daemon's, or -1 if it could not be reached."""

    def __init__(self, code: int, message: str, data: Any = None) -> None:
        super().__init__(message)
        self.code = code
        self.data = data


def _as_json(value: object) -> object:
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return str(value)


def _encoded(method: str, params: dict[str, Any]) -> bytes:
    message = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
    text = json.dumps(message, default=_as_json)
    if "NaN" in text or "Infinity" in text:
        # JSON has no such numbers, so they go as their names.
        text = json.dumps(json.loads(text, parse_constant=str))
    return f"{text}\n".encode()


class Connection:
    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._socket: socket.socket | None = None
        self._unread = bytearray()
        # The calls that set up the session, to make again on a new connection.
        self._settings: list[bytes] = []

    def call(self, method: str, params: dict[str, Any]) -> dict[str, Any]:
        request = _encoded(method, params)
        with self._lock:
            try:
                result = self._send(request)
            except OSError as error:
                raise GessoError(DISCONNECTED, f"No answer from the daemon: {error}") from error
            if method in ("theme.set", "theme.define", "session.update") and "session" not in params:
                self._settings = [*(other for other in self._settings if other != request), request]
            return result

    def close(self) -> None:
        if self._socket:
            self._socket.close()
        self._socket = None

    def after_fork(self) -> None:
        self._lock = threading.RLock()
        self._socket = None

    def _send(self, request: bytes) -> dict[str, Any]:
        if self._socket:
            try:
                return self._exchange(request)
            except ConnectionError:
                pass  # The daemon has gone since the last call.
        try:
            self._greet()
        except (BrokenPipeError, ConnectionResetError):
            self._greet()  # That daemon was just stopping, as for an upgrade; this starts another.
        for setting in self._settings:
            self._exchange(setting)
        return self._exchange(request)

    def _greet(self) -> None:
        self._socket, needs_token = _daemon.connect()
        self._socket.settimeout(_daemon.SILENCE_BEFORE_PROBE)
        self._unread = bytearray()
        if needs_token:
            self._exchange(_encoded("auth", {"token": os.environ.get("GESSO_TOKEN", "")}))
        if self._exchange(_encoded("server.info", {})).get("outdated", True):
            warnings.warn('the daemon is from an older Gesso; run "gesso restart" to replace it', stacklevel=1)

    def _write(self, connection: socket.socket, request: bytes) -> None:
        rest = memoryview(request)
        while rest:
            sent = _daemon.patiently(connection.send, rest)
            rest = rest[sent:]

    def _read_line(self, connection: socket.socket) -> bytes:
        received = bytes(self._unread)
        while b"\n" not in received:
            received = _daemon.patiently(connection.recv, 65536)
            if not received:
                raise ConnectionResetError("it closed the connection")
            self._unread += received
        line, _, self._unread = self._unread.partition(b"\n")
        return bytes(line)

    def _exchange(self, request: bytes) -> dict[str, Any]:
        assert self._socket
        reply: dict[str, Any] = {}
        try:
            self._write(self._socket, request)
            while "id" not in reply:
                reply = json.loads(self._read_line(self._socket))
            if reply["id"] is None and reply["error"]["code"] == OUTDATED:
                raise ConnectionResetError(reply["error"]["message"])
        except BaseException:
            # After Ctrl-C too, or the next call would get this one's reply.
            self.close()
            raise
        if "error" in reply:
            raise GessoError(reply["error"]["code"], reply["error"]["message"], reply["error"].get("data"))
        result: dict[str, Any] = reply["result"]
        return result


_shared = Connection()
atexit.register(_shared.close)
os.register_at_fork(after_in_child=_shared.after_fork)


def call(method: str, /, **params: Any) -> dict[str, Any]:
    """Calls any method. A param that is None is left out."""
    return _shared.call(method, {name: value for name, value in params.items() if value is not None})
