"""A lock that is safe in a signal handler and in __del__."""

from __future__ import annotations

import collections
import sys
import threading
from collections.abc import Callable

from ._platform import after_fork


class Turns:
    def __init__(self) -> None:
        self._reset()
        after_fork(self._reset)

    def _reset(self) -> None:
        self.lock = threading.RLock()
        self._steps: collections.deque[Callable[[], None]] = collections.deque()
        self._is_busy = False

    def run(self, step: Callable[[], None]) -> None:
        """A step from a signal handler or a __del__ is run as soon as the step that it interrupted has ended."""
        # As Python exits, it stops other threads where they are, and one may hold the lock for good.
        if sys.is_finalizing():
            self._reset()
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
