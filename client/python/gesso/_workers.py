"""Lets the workers of multiprocessing know when a terminal has rows, so that they can write above them.

A process that shows rows locks one byte of the terminal's device, at its own process id. A worker tests for any such
lock before it writes. That needs no daemon and nothing inherited, and the lock goes when its holder is killed."""

from __future__ import annotations

import fcntl
import os
import sys
from collections.abc import Callable

from ._streams import ignoring


def announce_rows(descriptor: int, are_shown: bool) -> None:
    """Does nothing on a system that has no locks on terminals."""
    with ignoring(OSError):
        if os.isatty(descriptor):
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if are_shown else fcntl.LOCK_UN, 1, os.getpid())


def others_show_rows(descriptor: int) -> bool:
    with ignoring(OSError):
        try:
            os.lockf(descriptor, os.F_TEST, 0)
        except (BlockingIOError, PermissionError):
            return True
    return False


def in_each_worker(start: Callable[[], None]) -> None:
    """Calls `start` now if this process is a worker, and in each worker that is forked from it."""

    def after_fork() -> None:
        # multiprocessing runs these in its own children only.
        if util := sys.modules.get("multiprocessing.util"):
            util.register_after_fork(start, lambda own: own())

    os.register_at_fork(after_in_child=after_fork)
    process = sys.modules.get("multiprocessing.process")
    # A worker that is spawned imports the main module before it knows its parent.
    if process and (process.parent_process() or getattr(process.current_process(), "_inheriting", False)):
        start()
