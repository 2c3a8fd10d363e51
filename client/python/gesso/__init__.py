"""Styled text, live output and prompts. The Gesso daemon draws them all, and is started on first use."""

from typing import TYPE_CHECKING

from . import nodes
from ._connection import GessoError, call
from ._form import ChooseField, ConfirmField, FilterField, FormField, InputField, WriteField, form
from ._live import Live, Task, live, status, task, track
from ._output import code, markdown, print, render, table
from ._prompts import Heading, choose, confirm, filter, input, pager, write
from ._tracebacks import install_traceback, print_exception
from ._values import Node

if TYPE_CHECKING:
    from ._logging import LogHandler
    from ._view import Event, View, view
else:
    # These load on first use, since logging and dataclasses would add a third to the import.
    def __getattr__(name: str) -> object:
        if name == "LogHandler":
            from . import _logging as module
        elif name in ("Event", "View", "view"):
            from . import _view as module
        else:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(module, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "ChooseField",
    "ConfirmField",
    "Event",
    "FilterField",
    "FormField",
    "GessoError",
    "Heading",
    "InputField",
    "Live",
    "LogHandler",
    "Node",
    "Task",
    "View",
    "WriteField",
    "call",
    "choose",
    "code",
    "confirm",
    "filter",
    "form",
    "input",
    "install_traceback",
    "live",
    "markdown",
    "nodes",
    "pager",
    "print",
    "print_exception",
    "render",
    "status",
    "table",
    "task",
    "track",
    "view",
    "write",
]
