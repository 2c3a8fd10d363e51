"""Where the daemon is on Unix, and how its program is run."""

from __future__ import annotations

import os
import shutil
import socket
import subprocess
import sys

from .sockets import Channel, SocketChannel, above_standard_streams

assert sys.platform != "win32"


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


def open_local(path: str) -> Channel:
    connection = socket.socket(socket.AF_UNIX)
    try:
        connection.connect(path)
    except OSError:
        connection.close()
        raise
    return SocketChannel(above_standard_streams(connection))


def installed_program() -> str | None:
    return "gesso" if shutil.which("gesso") else None


def run_program(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
