"""Finds the workers of multiprocessing, which have to write above the rows of other processes."""

from __future__ import annotations

import sys
from collections.abc import Callable

from ._platform import after_fork


def in_each_worker(start: Callable[[], None]) -> None:
    """Calls `start` now if this process is a worker, and in each worker that is forked from it."""

    def register() -> None:
        # multiprocessing runs these in its own children only.
        if util := sys.modules.get("multiprocessing.util"):
            util.register_after_fork(start, lambda own: own())

    after_fork(register)
    process = sys.modules.get("multiprocessing.process")
    # A worker that is spawned imports the main module before it knows its parent.
    if process and (process.parent_process() or getattr(process.current_process(), "_inheriting", False)):
        start()
