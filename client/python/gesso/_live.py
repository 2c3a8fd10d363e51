from __future__ import annotations

import contextlib
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import Any, TextIO, TypeVar

from ._connection import GessoError, call
from ._output import render
from ._screen import Draw, screen
from ._terminal import context

T = TypeVar("T")
INTERVAL = 0.08


@contextlib.contextmanager
def _live(stream: TextIO, draw: Draw) -> Iterator[None]:
    """Redraws from a thread, so that it moves while the caller is busy. A pipe gets nothing."""
    profile = context(stream)["profile"]
    if not stream.isatty() or call("profile.detect", env=profile["env"])["profile"]["color"] == "none":
        yield
        return
    stopped = threading.Event()

    def tick() -> None:
        while not stopped.wait(INTERVAL):
            # A frame that fails is only missed.
            with contextlib.suppress(GessoError):
                screen.redraw()

    screen.add(stream, draw)
    try:
        screen.redraw()
        threading.Thread(target=tick, daemon=True).start()
        yield
    finally:
        stopped.set()
        screen.remove(draw)


@contextlib.contextmanager
def status(label: str, *, file: TextIO | None = None, **fields: Any) -> Iterator[Callable[[str], None]]:
    """Shows a spinner on stderr, and gives a function that changes its label."""
    started, node = time.monotonic(), {"type": "spinner", "label": label, **fields}
    with _live(file or sys.stderr, lambda: {**node, "elapsed": time.monotonic() - started}):
        yield lambda text: node.update(label=text)


def track(
    items: Iterable[T], label: str = "", *, total: float | None = None, file: TextIO | None = None, **fields: Any
) -> Iterator[T]:
    """Yields the items, with a bar on stderr that advances as each is done with."""
    stream, started, done = file or sys.stderr, time.monotonic(), 0
    whole = total or (len(items) if isinstance(items, Sized) else 0)

    def bar() -> dict[str, Any]:
        figures = {"value": done, "total": whole, "elapsed": time.monotonic() - started, "percent": whole > 0}
        return {"type": "progress", "label": label, "count": True, "width": 72, **figures, **fields}

    with _live(stream, bar):
        for item in items:
            yield item
            done += 1
    whole = whole or done
    screen.write(stream, render(bar(), file=stream) + "\n")
