"""Windows neither forks a process nor suspends one. After Ctrl-Z, a prompt draws itself again and goes on."""

from __future__ import annotations

import contextlib
from collections.abc import Callable


def after_fork(in_child: Callable[[], None]) -> None:
    pass


def job_control(on_suspend: Callable[[], None], on_continue: Callable[[], None]) -> contextlib.nullcontext[None]:
    return contextlib.nullcontext()


def suspend() -> None:
    pass
