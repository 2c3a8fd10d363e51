from __future__ import annotations

import contextlib
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import Any, TextIO, TypeVar

from ._connection import call
from ._output import render_node
from ._plain import drawn_or, text_of
from ._screen import Draw, screen
from ._streams import is_terminal
from ._terminal import context

T = TypeVar("T")
INTERVAL = 0.08


def _can_redraw(stream: TextIO) -> bool:
    def depth() -> str:
        return str(call("profile.detect", env=context(stream)["profile"]["env"])["profile"]["color"])

    return is_terminal(stream) and drawn_or(depth, lambda: "none") != "none"


@contextlib.contextmanager
def _live(stream: TextIO, draw: Draw) -> Iterator[None]:
    """Redraws from a thread, so that it moves while the caller is busy. A pipe gets nothing."""
    if sys.is_finalizing() or not _can_redraw(stream):
        yield
        return
    stopped = threading.Event()

    def tick() -> None:
        while not stopped.wait(INTERVAL):
            screen.redraw()

    try:
        screen.add(stream, draw)
        # Python starts no thread while it exits. The first frame then stays.
        with contextlib.suppress(RuntimeError):
            threading.Thread(target=tick, daemon=True).start()
        yield
    finally:
        stopped.set()
        screen.remove(draw)


def _length(items: object) -> int:
    """0 if it is not known. A data loader has __len__ and may raise, and so does a huge range."""
    try:
        return len(items) if isinstance(items, Sized) else 0
    except (TypeError, OverflowError, NotImplementedError):
        return 0


@contextlib.contextmanager
def status(label: str, *, file: TextIO | None = None, **fields: Any) -> Iterator[Callable[[str], None]]:
    """Shows a spinner on stderr, and gives a function that changes its label."""
    started, node = time.monotonic(), {"type": "spinner", "label": label, **fields}
    with _live(sys.stderr if file is None else file, lambda: {**node, "elapsed": time.monotonic() - started}):
        yield lambda text: node.update(label=text)


def track(
    items: Iterable[T], label: str = "", *, total: float | None = None, file: TextIO | None = None, **fields: Any
) -> Iterator[T]:
    """Yields the items, with a bar on stderr that advances as each is done with."""
    stream = sys.stderr if file is None else file
    started = time.monotonic()
    done = 0
    whole = total or _length(items)

    def bar() -> dict[str, Any]:
        figures = {"value": done, "total": whole, "elapsed": time.monotonic() - started, "percent": whole > 0}
        return {"type": "progress", "label": label, "count": True, "width": 72, **figures, **fields}

    with _live(stream, bar):
        for item in items:
            yield item
            done += 1
    whole = whole or done
    last = drawn_or(lambda: render_node(bar(), stream), lambda: text_of(f"{label} {done}/{whole}".strip(), "rich", []))
    screen.decorate(stream, last + "\n")
