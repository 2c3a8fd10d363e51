"""Styled text, live output and prompts. The Gesso daemon draws them all, and is started on first use."""

from . import nodes
from ._connection import GessoError, call
from ._form import ChooseField, ConfirmField, FilterField, FormField, InputField, WriteField, form
from ._live import Live, Task, live, status, task, track
from ._logging import LogHandler
from ._output import code, markdown, print, render, table
from ._prompts import Heading, choose, confirm, filter, input, pager, write
from ._tracebacks import install_traceback, print_exception
from ._values import Node
from ._view import Event, View, view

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
