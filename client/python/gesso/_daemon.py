"""Finds the daemon, and starts it if none answers."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import socket
import subprocess
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import TypeVar
from urllib.parse import unquote, urlsplit

SILENCE_BEFORE_PROBE, PROBE_PATIENCE = 2, 3

Given = TypeVar("Given")
Result = TypeVar("Result")


def is_own(error: OSError) -> bool:
    """False for an error that the program's signal handler raised during a call, such as an alarm's TimeoutError."""
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    module = traceback.tb_frame.f_globals.get("__name__", "") if traceback else ""
    return error.errno is not None or module == "socket" or module.startswith(f"{__package__}.")


def socket_path() -> str:
    given = os.environ.get("GESSO_SOCKET")
    if given:
        return given
    runtime = os.environ.get("XDG_RUNTIME_DIR", "")
    if os.path.isabs(runtime) and os.path.isdir(runtime) and os.stat(runtime).st_uid == os.getuid():
        return f"{runtime}/gesso/gesso.sock"
    temporary = next(filter(None, map(os.environ.get, ("TMPDIR", "TMP", "TEMP"))), "/tmp")
    path = f"{temporary}/gesso-{os.getuid()}/gesso.sock"
    # This path can be guessed, and another user's daemon could answer with any escape sequence.
    if os.path.lexists(path) and os.lstat(path).st_uid != os.getuid():
        raise PermissionError(f"{path} belongs to another user")
    return path


def program() -> list[str]:
    """The gesso program: on PATH, or in the checkout that holds this package or that it was installed from."""
    if shutil.which("gesso"):
        return ["gesso"]
    folders = [Path(__file__).resolve().parent.parent]
    try:
        origin = json.loads(metadata.distribution("gesso").read_text("direct_url.json") or "{}")
        folders.append(Path(unquote(urlsplit(origin.get("url", "")).path)))
    except metadata.PackageNotFoundError:
        pass
    for script in (folder / "../../dist/client/gesso.cjs" for folder in folders if folder.is_absolute()):
        if script.is_file():
            return ["node", str(script)]
    raise FileNotFoundError("no daemon answers, and the gesso program is not on PATH to start one")


def _above_standard_streams(connection: socket.socket) -> socket.socket:
    """If the program was started with stdout closed, what it writes there must not reach the daemon."""
    if connection.fileno() > 2:
        return connection
    with connection:
        return _above_standard_streams(connection.dup())


def _open(path: str) -> socket.socket:
    connection = socket.socket(socket.AF_UNIX)
    try:
        connection.connect(path)
    except OSError:
        connection.close()
        raise
    return _above_standard_streams(connection)


def connect(starts: bool = True) -> tuple[socket.socket, bool]:
    """A connection, and whether it is one that has to give a token."""
    tcp = os.environ.get("GESSO_TCP")
    if tcp:
        host, _, port = tcp.rpartition(":")
        if not port.isdecimal() or int(port) > 65535:
            raise ConnectionError(f"GESSO_TCP needs HOST:PORT, got {tcp!r}")
        connection = socket.create_connection((host.strip("[]") or "127.0.0.1", int(port)))
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return _above_standard_streams(connection), True
    try:
        return _open(socket_path()), False
    except (FileNotFoundError, ConnectionRefusedError):
        if not starts:
            raise
        started = subprocess.run([*program(), "start"], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if started.returncode != 0:
        raise ConnectionError(started.stderr.strip().removeprefix("gesso: "))
    return _open(socket_path()), False


def _answers() -> bool:
    """A long job is silent, but a daemon that is at work still answers a second connection."""
    try:
        with connect(starts=False)[0] as probe:
            probe.settimeout(PROBE_PATIENCE)
            probe.sendall(b'{"jsonrpc":"2.0","id":1,"method":"server.info"}\n')
            probe.recv(1)
    except OSError as error:
        if not is_own(error):
            raise
        # One that is stopping takes no connections, and still answers its own.
        return not isinstance(error, socket.timeout)
    return True


def patiently(action: Callable[[Given], Result], given: Given) -> Result:
    """Sends or receives, for as long as the daemon is alive."""
    while True:
        try:
            return action(given)
        except socket.timeout as error:
            if not is_own(error):
                raise
        if not _answers():
            break
    place, advice = os.environ.get("GESSO_TCP") or socket_path(), ""
    with contextlib.suppress(OSError, ValueError):
        advice = f': "kill -CONT {int(Path(f"{place}.pid").read_text())}" resumes it'
    raise TimeoutError(f"the daemon on {place} does not answer, and may be suspended{advice}")
