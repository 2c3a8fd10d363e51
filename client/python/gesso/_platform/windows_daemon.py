"""Where the daemon is on Windows, and how its program is run."""

from __future__ import annotations

import os
import re
import socket
import subprocess
import sys
import time

assert sys.platform == "win32"

from .._errors import is_own  # noqa: E402
from .sockets import Channel  # noqa: E402
from .windows_pipe import PipeChannel  # noqa: E402
from .windows_proof import ANSWER_SECONDS, RETRY_SECONDS, distrust, require_proof  # noqa: E402

LOCAL_PIPE = re.compile(r"[\\/]{2}[.?][\\/]pipe[\\/].", re.IGNORECASE)


def socket_path() -> str:
    path = os.environ.get("GESSO_SOCKET") or rf"\\.\pipe\gesso-{os.getlogin()}"
    # Any other path would be opened as a file, or would send the user's credentials to another machine.
    if not LOCAL_PIPE.match(path):
        raise ConnectionError(rf"on Windows the socket is a named pipe, such as \\.\pipe\mine, and not {path}")
    return path


def _open_proved(path: str) -> Channel:
    channel = PipeChannel(path, ANSWER_SECONDS)
    try:
        require_proof(channel, path)
    except BaseException:
        channel.close()
        raise
    return channel


def open_local(path: str) -> Channel:
    deadline = time.monotonic() + ANSWER_SECONDS
    while time.monotonic() < deadline:
        try:
            return _open_proved(path)
        except (BrokenPipeError, ConnectionResetError):
            time.sleep(RETRY_SECONDS)  # A daemon is stopping, and its pipe will go.
        except socket.timeout as error:
            if not is_own(error):
                raise
            raise socket.timeout(distrust(path, f"it did not answer within {ANSWER_SECONDS} s")) from None
    raise PermissionError(distrust(path, "it keeps closing the connection"))


def installed_program() -> str | None:
    """Not shutil.which, which would take a file from whatever folder the user happens to be in."""
    folders = [folder.strip('"') for folder in os.get_exec_path()]
    files = (os.path.join(folder, "gesso.cmd") for folder in folders if os.path.isabs(folder))
    return next((file for file in files if os.path.isfile(file)), None)


def run_program(command: list[str]) -> subprocess.CompletedProcess[str]:
    """Only the shell runs a .cmd file. Quotes keep a path's & and ^ from it, and no path has a quote of its own."""
    return subprocess.run(
        " ".join(f'"{word}"' for word in command),
        shell=True,
        env={**os.environ, "NoDefaultCurrentDirectoryInExePath": "1"},
        creationflags=subprocess.CREATE_NO_WINDOW,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
