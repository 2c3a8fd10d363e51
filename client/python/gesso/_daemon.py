"""Finds the daemon, and starts it if none answers."""

from __future__ import annotations

import json
import os
import shutil
import socket
import subprocess
from importlib import metadata
from pathlib import Path
from urllib.parse import unquote, urlsplit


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


def _open(path: str) -> socket.socket:
    connection = socket.socket(socket.AF_UNIX)
    try:
        connection.connect(path)
    except OSError:
        connection.close()
        raise
    return connection


def connect() -> tuple[socket.socket, bool]:
    """A connection, and whether it is one that has to give a token."""
    tcp = os.environ.get("GESSO_TCP")
    if tcp:
        host, _, port = tcp.rpartition(":")
        connection = socket.create_connection((host.strip("[]") or "127.0.0.1", int(port)))
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return connection, True
    try:
        return _open(socket_path()), False
    except (FileNotFoundError, ConnectionRefusedError):
        started = subprocess.run([*program(), "start"], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if started.returncode != 0:
        raise ConnectionError(started.stderr.strip().removeprefix("gesso: "))
    return _open(socket_path()), False
