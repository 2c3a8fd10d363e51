"""Forks, and job control: a prompt or a view hears of being suspended and continued."""

from __future__ import annotations

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator

assert sys.platform != "win32"


class _Handler:
    def __init__(self, action: Callable[[], None]) -> None:
        self.action = action

    def __call__(self, *_: object) -> None:
        self.action()


def after_fork(in_child: Callable[[], None]) -> None:
    os.register_at_fork(after_in_child=in_child)


def _is_main() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextlib.contextmanager
def _replacing(number: int, handler: _Handler | signal.Handlers) -> Iterator[None]:
    """The program's own handler stays."""
    before = signal.getsignal(number)
    if not _is_main() or not (before == signal.SIG_DFL or isinstance(before, _Handler)):
        yield
        return
    signal.signal(number, handler)
    try:
        yield
    finally:
        signal.signal(number, before)


@contextlib.contextmanager
def job_control(on_suspend: Callable[[], None], on_continue: Callable[[], None]) -> Iterator[None]:
    with _replacing(signal.SIGTSTP, _Handler(on_suspend)), _replacing(signal.SIGCONT, _Handler(on_continue)):
        yield


def suspend() -> None:
    """As the terminal would have: the whole job stops, and this returns once it is continued."""
    with _replacing(signal.SIGTSTP, signal.SIG_DFL), _replacing(signal.SIGCONT, signal.SIG_DFL):
        # Only the main thread can take the handler away.
        is_handled = isinstance(signal.getsignal(signal.SIGTSTP), _Handler)
        os.kill(0, signal.SIGSTOP if is_handled else signal.SIGTSTP)
