"""Any user can make a pipe of any name. So the daemon proves that it knows a key which only this user can read."""

from __future__ import annotations

import hashlib
import hmac
import json
import os
import re
import time
from pathlib import Path
from typing import Any

from .._errors import ignoring
from .sockets import Channel

ANSWER_SECONDS = 5
LONGEST_ANSWER = 4096
# The daemon writes the key after it has begun to listen.
KEY_SECONDS = 1
RETRY_SECONDS = 0.025
# Anyone could make the proof for an empty key, or for one that is only partly written.
WHOLE_KEY = re.compile(rb"[\da-f]{64}")
OVER_LIMIT = 1002


def distrust(path: str, reason: str) -> str:
    """It quotes nothing that came from the pipe, which could be any escape sequence."""
    return (
        f"cannot trust {path}: {reason}. It may be another user's program, or an older Gesso. "
        "End that program, or set GESSO_SOCKET to another name that starts with \\\\.\\pipe\\"
    )


def _key_file(path: str) -> Path:
    given = Path(os.environ.get("LOCALAPPDATA", ""))
    local = given if given.is_absolute() else Path.home() / "AppData" / "Local"
    return local / "gesso" / "run" / f"{hashlib.sha256(path.lower().encode()).hexdigest()}.key"


def _read_key(file: Path) -> bytes | None:
    with ignoring(OSError):
        key = file.read_bytes()
        return key if WHOLE_KEY.fullmatch(key) else None
    return None


def _ask(channel: Channel, challenge: str) -> object:
    request = {"jsonrpc": "2.0", "id": 0, "method": "server.prove", "params": {"challenge": challenge}}
    deadline = time.monotonic() + ANSWER_SECONDS
    channel.send(memoryview(f"{json.dumps(request)}\n".encode()))
    answer = b""
    while b"\n" not in answer and len(answer) < LONGEST_ANSWER:
        channel.set_timeout(max(0, deadline - time.monotonic()))
        received = channel.receive(LONGEST_ANSWER)
        if not received:
            raise ConnectionResetError("it closed the connection")
        answer += received
    try:
        return json.loads(answer.partition(b"\n")[0])
    except (ValueError, RecursionError):
        return None


def _field(value: Any, *names: str) -> object:
    for name in names:
        value = value.get(name) if isinstance(value, dict) else None
    return value


def require_proof(channel: Channel, path: str) -> None:
    """Raises ConnectionResetError or BrokenPipeError if the other end is going away, as a daemon does when it stops."""
    challenge = os.urandom(32).hex()
    answer = _ask(channel, challenge)
    if _field(answer, "error", "data", "isStopping"):
        raise ConnectionResetError("it is stopping")
    if _field(answer, "error", "code") == OVER_LIMIT:
        raise ConnectionError(f"{path} says that it has too many connections")
    proof = _field(answer, "result", "proof")
    if not isinstance(proof, str) or not proof.isascii():
        raise PermissionError(distrust(path, "it gave no proof that it is your daemon"))
    file = _key_file(path)
    deadline = time.monotonic() + KEY_SECONDS
    while True:
        key = _read_key(file)
        if key and hmac.compare_digest(hmac.new(key, challenge.encode(), "sha256").hexdigest(), proof):
            return
        if time.monotonic() > deadline:
            raise PermissionError(distrust(path, "its proof is wrong" if key else f"there is no key in {file}"))
        # A daemon removes its key as it stops.
        if channel.wait(RETRY_SECONDS):
            raise ConnectionResetError("it closed the connection")
