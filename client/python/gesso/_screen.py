"""Keeps what is printed above what is live."""

from __future__ import annotations

import atexit
import collections
import contextlib
import os
import sys
import threading
from collections.abc import Callable
from typing import Any, TextIO

from . import _streams
from ._connection import GessoError, lasting_connection
from ._plain import drawn_or
from ._terminal import context

HIDE_CURSOR, SHOW_CURSOR = "\x1b[?25l", "\x1b[?25h"
FRAME = "python"

Draw = Callable[[], Any]


class Screen:
    """Every live node is a row of one frame, so they can be nested, and used from many threads."""

    def __init__(self) -> None:
        # Whoever holds the lock calls on this connection. The program's may be held by a thread that wants the lock.
        self.call = lasting_connection().call
        self.reset()

    def reset(self) -> None:
        self.lock = threading.RLock()
        self._steps: collections.deque[Callable[[], None]] = collections.deque()
        self._is_busy = False
        self._rows: list[Draw] = []
        self._stream: TextIO | None = None
        self._shown: dict[str, Any] | None = None

    def write(self, stream: TextIO, text: str, flush: bool = False) -> None:
        self._above(lambda: _streams.write(stream, text, flush))

    def decorate(self, stream: TextIO | None, text: str) -> None:
        self._above(lambda: _streams.decorate(stream, text))

    def add(self, stream: TextIO, draw: Draw) -> None:
        def step() -> None:
            self._stream = self._stream or stream
            self._rows.append(draw)
            self._redraw()

        self._in_turn(step)

    def remove(self, draw: Draw) -> None:
        def step() -> None:
            self._rows = [row for row in self._rows if row is not draw]
            self._erase()
            self._stream = self._stream if self._rows else None

        self._in_turn(step)

    def remove_all(self) -> None:
        """A loop may be left unfinished, and must not leave the cursor hidden."""
        # A thread that is prompting holds the lock, and has erased the rows.
        if self._shown:
            for draw in self._rows:
                self.remove(draw)

    def redraw(self) -> None:
        if self._rows:
            self._in_turn(self._redraw)

    def erase(self) -> None:
        self._in_turn(self._erase)

    def _above(self, write: Callable[[], None]) -> None:
        def step() -> None:
            self._erase()
            write()
            self._redraw()

        self._in_turn(step)

    def _in_turn(self, step: Callable[[], None]) -> None:
        """A step from a signal handler or a __del__ is run as soon as the step that it interrupted has ended."""
        # As Python exits, it stops other threads where they are, and one may hold the lock for good.
        if sys.is_finalizing():
            self.reset()
        with self.lock:
            self._steps.append(step)
            if not self._is_busy:
                self._run_steps()

    def _run_steps(self) -> None:
        try:
            self._is_busy = True
            while self._steps:
                self._steps.popleft()()
        finally:
            self._is_busy = False
            if self._steps:
                self._run_steps()

    def _redraw(self) -> None:
        if not self._stream:
            return
        content = {"type": "column", "children": [draw() for draw in self._rows]}
        params = {"content": content, "markup": "rich", "frame": FRAME, **context(self._stream)}
        # A frame that fails is only missed.
        output = drawn_or(lambda: str(self.call("render", **params)["output"]), lambda: "")
        if output:
            start = "" if self._shown else HIDE_CURSOR
            self._shown = params
            _streams.decorate(self._stream, f"{start}{output}\r")

    def _erase(self) -> None:
        shown = self._shown
        if not shown:
            return
        output = "\r\n"
        try:
            self._shown = None
            with contextlib.suppress(GessoError):
                # A daemon that has been replaced learns here what is on the screen.
                self.call("render", **shown)
                output = self.call("frame.close", frame=FRAME, clear=True, **context(self._stream))["output"]
        finally:
            _streams.decorate(self._stream, output + SHOW_CURSOR)


screen = Screen()
atexit.register(screen.remove_all)
os.register_at_fork(after_in_child=screen.reset)
