"""Keeps what Gesso prints above the live area, and out of an open prompt."""

from __future__ import annotations

import os
from typing import TextIO

from . import _streams
from ._area import ERASE_AREA, descriptor_of
from ._connection import lasting_connection
from ._turns import Turns


def _above_area(stream: TextIO | None, text: str) -> str:
    """The rows may be another process's, so they are erased whether or not this one has any."""
    if text and os.environ.get("TERM", "dumb") not in ("", "dumb") and descriptor_of(stream) is not None:
        return ERASE_AREA + text
    return text


class Screen:
    def __init__(self) -> None:
        self.turns = Turns()
        # Whoever has the turn calls on this connection. The program's may be held by a thread that waits for one.
        self.call = lasting_connection().call

    def write(self, stream: TextIO, text: str, flush: bool = False) -> None:
        self.turns.run(lambda: _streams.write(stream, _above_area(stream, text), flush))

    def decorate(self, stream: TextIO | None, text: str) -> None:
        self.turns.run(lambda: _streams.decorate(stream, _above_area(stream, text)))


screen = Screen()
