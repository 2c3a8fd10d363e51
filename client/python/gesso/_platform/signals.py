"""Puts off a signal that would end the process."""

from __future__ import annotations

import contextlib
import os
import signal
import threading
from collections.abc import Iterator


class _Terminated(BaseException):
    pass


@contextlib.contextmanager
def unwinding(number: int) -> Iterator[None]:
    """A signal that would end the process waits until the terminal has been restored."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(number) != signal.SIG_DFL:
        yield
        return

    def unwind(*_: object) -> None:
        raise _Terminated(number)

    signal.signal(number, unwind)
    try:
        yield
    except _Terminated as ending:
        signal.signal(ending.args[0], signal.SIG_DFL)
        os.kill(os.getpid(), ending.args[0])
    finally:
        signal.signal(number, signal.SIG_DFL)
