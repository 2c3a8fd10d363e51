"""Finds the daemon, and starts it if none answers."""

from __future__ import annotations

import contextlib
import json
import os
import socket
from collections.abc import Callable
from typing import TypeVar

from ._errors import is_own
from ._platform import installed_program, open_local, run_program, socket_path
from ._platform.sockets import Channel, SocketChannel, above_standard_streams

SILENCE_BEFORE_PROBE, PROBE_PATIENCE = 2, 3

Given = TypeVar("Given")
Result = TypeVar("Result")


def program() -> list[str]:
    """The gesso program: on PATH, or in the checkout that holds this package or that it was installed from."""
    if installed := installed_program():
        return [installed]
    # These take longer to load than all the rest of the package.
    from importlib import metadata
    from pathlib import Path
    from urllib.parse import urlsplit
    from urllib.request import url2pathname

    folders = [Path(__file__).resolve().parent.parent]
    try:
        origin = json.loads(metadata.distribution("gesso").read_text("direct_url.json") or "{}")
        folders.append(Path(url2pathname(urlsplit(origin.get("url", "")).path)))
    except metadata.PackageNotFoundError:
        pass
    for script in (folder / "../../dist/client/gesso.cjs" for folder in folders if folder.is_absolute()):
        if script.is_file():
            return ["node", str(script)]
    raise FileNotFoundError(
        "no daemon answers, and the gesso program is not on PATH to start one; "
        'run "npm link" in a clone of Gesso to install it')


def connect(starts: bool = True) -> tuple[Channel, bool]:
    """A connection, and whether it is one that has to give a token."""
    tcp = os.environ.get("GESSO_TCP")
    if tcp:
        host, _, port = tcp.rpartition(":")
        if not port.isdecimal() or int(port) > 65535:
            raise ConnectionError(f"GESSO_TCP needs HOST:PORT, got {tcp!r}")
        connection = socket.create_connection((host.strip("[]") or "127.0.0.1", int(port)))
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return SocketChannel(above_standard_streams(connection)), True
    try:
        return open_local(socket_path()), False
    except (FileNotFoundError, ConnectionRefusedError):
        if not starts:
            raise
        started = run_program([*program(), "start"])
    if started.returncode != 0:
        raise ConnectionError(started.stderr.strip().removeprefix("gesso: "))
    return open_local(socket_path()), False


def _answers() -> bool:
    """A long job is silent, but a daemon that is at work still answers a second connection."""
    try:
        with contextlib.closing(connect(starts=False)[0]) as probe:
            probe.set_timeout(PROBE_PATIENCE)
            probe.send(memoryview(b'{"jsonrpc":"2.0","id":1,"method":"server.info"}\n'))
            probe.receive(1)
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
    with contextlib.suppress(OSError, ValueError), open(f"{place}.pid", encoding="ascii") as pid:
        advice = f': "kill -CONT {int(pid.read())}" resumes it'
    raise TimeoutError(f"the daemon on {place} does not answer, and may be suspended{advice}")
