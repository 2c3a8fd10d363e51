"""A connection to the daemon, which threads take in turn."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import sys
import threading
from typing import Any, ClassVar

from . import _daemon
from ._errors import ignoring, is_own
from ._platform import after_fork
from ._platform.sockets import Channel
from ._streams import hint
from ._values import fields_of

DISCONNECTED = -1
METHOD_NOT_FOUND = -32601
INVALID_PARAMS = -32602
NOT_FOUND = 1001
BAD_MARKUP = 1004
OUTDATED = 1006
SETTINGS = ("theme.set", "theme.define", "session.update", "session.close")


class GessoError(Exception):
    """A call failed. `code` is the daemon's, or -1 if it could not be reached."""

    def __init__(self, code: int, message: str, data: Any = None) -> None:
        super().__init__(message)
        self.code = code
        self.data = data

    def __reduce__(self) -> tuple[Any, ...]:
        """A pool of processes hangs on an error that it cannot unpickle."""
        return type(self), (self.code, str(self), self.data)


def _json_form(value: object) -> object:
    fields = fields_of(value)
    return str(value) if fields is None else dict(fields)


# json.dumps would make one for each call.
_encoder = json.JSONEncoder(default=_json_form)


def as_json(value: object) -> str:
    text = _encoder.encode(value)
    if "NaN" in text or "Infinity" in text:
        # JSON has no such numbers, so they go as their names.
        text = json.dumps(json.loads(text, parse_constant=str))
    return text


def _encoded(method: str, params: dict[str, Any]) -> bytes:
    message = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
    return f"{as_json(message)}\n".encode()


class Connection:
    # The calls that set up the program's session. Every other connection makes them too.
    _settings: ClassVar[tuple[bytes, ...]] = ()

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._is_busy = False
        self._channel: Channel | None = None
        self._unread = bytearray()
        self._applied: tuple[bytes, ...] = ()

    def call(self, method: str, /, **params: Any) -> dict[str, Any]:
        request = _encoded(method, {name: value for name, value in params.items() if value is not None})
        is_setting = method in SETTINGS and params.get("session") is None
        # As Python exits, it stops other threads where they are, and one may hold the lock for good.
        if not sys.is_finalizing():
            with self._lock:
                if not self._is_busy:
                    try:
                        self._is_busy = True
                        return self._request(request, is_setting)
                    finally:
                        self._is_busy = False
        # A signal handler or a __del__ has interrupted a call, whose reply is still to come.
        with contextlib.closing(Connection()) as spare:
            return spare._request(request, is_setting)

    def close(self) -> None:
        connection = self._channel
        self._channel = None
        if connection:
            connection.close()

    def before_exit(self) -> None:
        if not self._is_busy:
            self.close()

    def after_fork(self) -> None:
        self._lock = threading.RLock()
        self._is_busy = False
        self.close()

    def _request(self, request: bytes, is_setting: bool) -> dict[str, Any]:
        try:
            result = self._send(request)
        except OSError as error:
            if not is_own(error):
                raise
            raise GessoError(DISCONNECTED, f"No answer from the daemon: {error}") from error
        if is_setting:
            Connection._settings = (*(other for other in Connection._settings if other != request), request)
            self._applied = Connection._settings
        return result

    def _send(self, request: bytes) -> dict[str, Any]:
        if self._channel and self._channel.is_open:
            try:
                self._apply_settings()
                return self._exchange(request)
            except ConnectionError:
                pass  # The daemon has gone since the last call.
        try:
            self._greet()
        except (BrokenPipeError, ConnectionResetError):
            self._greet()  # That daemon was just stopping, as for an upgrade; this starts another.
        self._apply_settings()
        return self._exchange(request)

    def _apply_settings(self) -> None:
        settings = Connection._settings
        if self._applied is not settings:
            for setting in settings:
                self._exchange(setting)
            self._applied = settings

    def _greet(self) -> None:
        self.close()
        connection, needs_token = _daemon.connect()
        connection.set_timeout(_daemon.SILENCE_BEFORE_PROBE)
        self._unread = bytearray()
        self._applied = ()
        self._channel = connection
        if needs_token:
            self._exchange(_encoded("auth", {"token": os.environ.get("GESSO_TOKEN", "")}))
        if self._exchange(_encoded("server.info", {})).get("outdated", True):
            hint("outdated", 'the daemon is from an older Gesso; run "gesso restart" to replace it')

    def _write(self, connection: Channel, request: bytes) -> None:
        rest = memoryview(request)
        while rest:
            sent = _daemon.patiently(connection.send, rest)
            rest = rest[sent:]

    def _read_line(self, connection: Channel) -> str:
        received = bytes(self._unread)
        while b"\n" not in received:
            received = _daemon.patiently(connection.receive, 65536)
            if not received:
                raise ConnectionResetError("it closed the connection")
            self._unread += received
        line, _, self._unread = self._unread.partition(b"\n")
        return line.decode()

    def _read_message(self, connection: Channel) -> dict[str, Any]:
        message: dict[str, Any] = json.loads(self._read_line(connection))
        return message

    def _exchange(self, request: bytes) -> dict[str, Any]:
        assert self._channel
        reply: dict[str, Any] = {}
        try:
            self._write(self._channel, request)
            while "id" not in reply:
                reply = self._read_message(self._channel)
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


class TickConnection(Connection):
    """Hears task.tick. Tasks end with their connection, so it connects only when it is told to."""

    def __init__(self) -> None:
        super().__init__()
        self._ticks: list[str] = []
        self._may_connect = False

    @property
    def is_open(self) -> bool:
        return self._channel is not None and self._channel.is_open

    def open(self) -> None:
        if not self.is_open:
            try:
                self._may_connect = True
                self.call("server.info")
            finally:
                self._may_connect = False

    def wait(self, seconds: float) -> None:
        """Until there is something to read. Another thread may call meanwhile, or close the connection."""
        connection = self._channel
        with ignoring(OSError, ValueError):
            if connection and not self._ticks and not self._unread:
                connection.wait(seconds)

    def read_ticks(self) -> None:
        try:
            while self._channel and self.is_open and (self._unread or self._channel.wait(0)):
                self._read_message(self._channel)
        except OSError as error:
            self.close()
            if not is_own(error):
                raise

    def take_ticks(self) -> list[str]:
        """The tasks that the ticks named."""
        ticks = self._ticks
        self._ticks = []
        return ticks

    def close(self) -> None:
        super().close()
        self._unread = bytearray()
        self._ticks = []

    def _greet(self) -> None:
        if not self._may_connect:
            self.close()
            raise GessoError(DISCONNECTED, "The daemon closed the connection")
        super()._greet()

    def _read_message(self, connection: Channel) -> dict[str, Any]:
        message = super()._read_message(connection)
        if message.get("method") == "task.tick":
            self._ticks.append(message["params"]["task"])
        return message


def lasting_connection() -> Connection:
    """One that lasts as long as the process. A child of fork makes its own."""
    connection = Connection()
    atexit.register(connection.before_exit)
    after_fork(connection.after_fork)
    return connection


_shared = lasting_connection()


def call(method: str, /, **params: Any) -> dict[str, Any]:
    """Calls any method. A param that is None is left out."""
    return _shared.call(method, **params)
