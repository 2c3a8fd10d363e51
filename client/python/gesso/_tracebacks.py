"""Shows exceptions with their source. Whatever goes wrong in that, Python's own traceback is printed."""

from __future__ import annotations

import sys
import threading
import traceback
from types import TracebackType
from typing import TextIO

from . import nodes
from ._output import render_node
from ._plain import drawn_or
from ._screen import screen


def drawn_traceback(error: BaseException, stream: TextIO | None, with_locals: bool, indent: int = 0) -> str:
    """Empty if it cannot be drawn."""

    def draw() -> str:
        node = nodes.traceback(error, locals=with_locals)
        return render_node({**node, "style": {"marginLeft": indent}} if indent else node, stream)

    try:
        return drawn_or(draw, lambda: "")
    except Exception:
        return ""  # The error that is being shown matters more than this one.


def print_exception(error: BaseException | None = None, *, locals: bool = False, file: TextIO | None = None) -> None:
    """Prints an exception, by default the one that is being handled, on stderr."""
    stream = sys.stderr if file is None else file
    shown = sys.exc_info()[1] if error is None else error
    if shown is None:
        raise ValueError("print_exception needs an exception; pass one, or call it inside an except block")
    if stream is None:
        return
    text = drawn_traceback(shown, stream, locals)
    if text:
        screen.write(stream, text + "\n")
    else:
        traceback.print_exception(type(shown), shown, shown.__traceback__, file=stream)


def _show_uncaught(error: BaseException | None, with_locals: bool, heading: str = "") -> bool:
    """Ctrl-C has to end the program at once, and so is left to Python."""
    if error is None or sys.stderr is None or isinstance(error, (KeyboardInterrupt, SystemExit, MemoryError)):
        return False
    try:
        text = drawn_traceback(error, sys.stderr, with_locals)
        if text:
            screen.write(sys.stderr, f"{heading}{text}\n")
        return bool(text)
    except (Exception, KeyboardInterrupt):
        return False


def install_traceback(*, locals: bool = False) -> None:
    """Has Gesso show the uncaught exceptions of the program and its threads. It replaces any hook that was set."""

    def on_error(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if not _show_uncaught(error, locals):
            sys.__excepthook__(kind, error, trace)

    def on_thread_error(failure: threading.ExceptHookArgs) -> None:
        name = failure.thread.name if failure.thread else threading.get_ident()
        if not _show_uncaught(failure.exc_value, locals, f"Exception in thread {name}:\n"):
            earlier_hook(failure)

    earlier_hook = threading.excepthook
    sys.excepthook = on_error
    threading.excepthook = on_thread_error
