"""Keeps what is printed above what is live."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from typing import Any, TextIO

from ._connection import call
from ._terminal import context

HIDE_CURSOR, SHOW_CURSOR = "\x1b[?25l", "\x1b[?25h"
FRAME = "python"

Draw = Callable[[], Any]


class Screen:
    """Every live node is a row of one frame, so they can be nested, and used from many threads."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._rows: list[Draw] = []
        self._stream: TextIO | None = None
        self._shown: dict[str, Any] | None = None

    def write(self, stream: TextIO, text: str) -> None:
        with self.lock:
            self.erase()
            stream.write(text)
            stream.flush()
            self.redraw()

    def add(self, stream: TextIO, draw: Draw) -> None:
        with self.lock:
            self._stream = self._stream or stream
            self._rows.append(draw)

    def remove(self, draw: Draw) -> None:
        with self.lock:
            try:
                self.erase()
            finally:
                self._rows.remove(draw)
                self._stream = self._stream if self._rows else None

    def redraw(self) -> None:
        with self.lock:
            if not self._stream:
                return
            content = {"type": "column", "children": [draw() for draw in self._rows]}
            params = {"content": content, "markup": "rich", "frame": FRAME, **context(self._stream)}
            output = call("render", **params)["output"]
            self._put(("" if self._shown else HIDE_CURSOR) + (output and f"{output}\r"))
            self._shown = params

    def erase(self) -> None:
        if not self._shown or not self._stream:
            return
        shown, self._shown, output = self._shown, None, "\r\n"
        try:
            # A daemon that has been replaced learns here what is on the screen.
            call("render", **shown)
            output = call("frame.close", frame=FRAME, clear=True, **context(self._stream))["output"]
        finally:
            self._put(output + SHOW_CURSOR)

    def _put(self, text: str) -> None:
        if self._stream:
            self._stream.write(text)
            self._stream.flush()


screen = Screen()
os.register_at_fork(after_in_child=lambda: Screen.__init__(screen))
