"""Keeps what Gesso prints above the live area, and out of an open prompt."""

from __future__ import annotations

import os
from typing import TextIO

from . import _streams
from ._area import ERASE_AREA, descriptor_of
from ._connection import METHOD_NOT_FOUND, GessoError, call, lasting_connection
from ._plain import drawn_or
from ._platform import DEFAULT_TERM, terminal_name
from ._turns import Turns


def _above_area(stream: TextIO | None, text: str) -> str:
    """The rows may be another process's. With none, nothing is erased: the program may have drawn below the cursor."""
    descriptor = descriptor_of(stream)
    if not text or descriptor is None or os.environ.get("TERM", DEFAULT_TERM) in ("", "dumb"):
        return text

    terminal = terminal_name([descriptor])

    def erasure() -> str:
        try:
            return ERASE_AREA if call("task.count", terminal=terminal)["count"] else ""
        except GessoError as error:
            # An older daemon has no tasks.
            if error.code == METHOD_NOT_FOUND:
                return ""
            raise

    return drawn_or(erasure, lambda: "") + text


class Screen:
    def __init__(self) -> None:
        self.turns = Turns()
        # Whoever has the turn calls on this connection. The program's may be held by a thread that waits for one.
        self.call = lasting_connection().call

    def write(self, stream: TextIO, text: str, flush: bool = False) -> None:
        whole = _above_area(stream, text)
        self.turns.run(lambda: _streams.write(stream, whole, flush))

    def decorate(self, stream: TextIO | None, text: str) -> None:
        whole = _above_area(stream, text)
        self.turns.run(lambda: _streams.decorate(stream, whole))


screen = Screen()
