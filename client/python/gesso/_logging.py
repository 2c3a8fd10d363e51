from __future__ import annotations

import copy
import logging
import sys
import time
from typing import TextIO

from ._connection import GessoError, call
from ._plain import drawn_or, without_controls
from ._screen import screen
from ._streams import is_terminal
from ._terminal import context
from ._tracebacks import drawn_traceback
from ._values import StandIns, surrogates_for

LEVELS = [(logging.CRITICAL, "fatal"), (logging.ERROR, "error"), (logging.WARNING, "warn"), (logging.INFO, "info")]


def _drawn(stamp: str, level: str, message: str, stream: TextIO) -> str:
    own = context(stream)
    flags = [f"--level={level}", "--markup=plain", f"--theme={own['theme'] or ''}"]
    if stamp:
        flags.append(f"--stamp={stamp}")
    stand_ins = StandIns()
    argv = ["log", *flags, "--", stand_ins.hide(message, surrogates_for(stream) + "\t")]
    result = call("command.run", argv=argv, env=own["profile"]["env"], stderrTty=own["profile"]["tty"])
    if result["status"] != 0:
        raise GessoError(result["status"], result["stderr"].strip().removeprefix("gesso: "))
    return stand_ins.restore(result["stderr"])


def _plain(stamp: str, level: str, message: str) -> str:
    # Further lines are indented, so that none can pass for an entry of its own.
    text = without_controls(message).replace("\n", "\n  ")
    head = f"{stamp} " if stamp else ""
    return f"{head}{level.upper():5} {text}\n"


class LogHandler(logging.Handler):
    """Writes records as `gesso log` does, above any live output. With no daemon it writes them plain.

    `tracebacks` says whether Gesso draws an exception, with its source. By default it does so on a terminal.
    """

    def __init__(
        self,
        level: int = logging.NOTSET,
        *,
        file: TextIO | None = None,
        time: str = "%H:%M:%S",
        tracebacks: bool | None = None,
        locals: bool = False,
    ) -> None:
        super().__init__(level)
        self._file = file
        self._time = time
        self._tracebacks = tracebacks
        self._locals = locals
        self.setFormatter(logging.Formatter("%(message)s"))

    def handle(self, record: logging.LogRecord) -> bool:
        """Takes no lock. A thread that held one would wait for a call whose signal handler is waiting to log."""
        passed: object = self.filter(record)
        if passed:
            self.emit(passed if isinstance(passed, logging.LogRecord) else record)
        return bool(passed)

    def _traceback(self, record: logging.LogRecord, stream: TextIO) -> str:
        """Empty if the formatter is to write it. One of the program's own may be there to hide something."""
        error = record.exc_info[1] if isinstance(record.exc_info, tuple) else None
        is_usual = type(self.formatter) is logging.Formatter
        is_wanted = (self._locals or is_usual and is_terminal(stream)) if self._tracebacks is None else self._tracebacks
        return drawn_traceback(error, stream, self._locals, indent=2) if error is not None and is_wanted else ""

    def emit(self, record: logging.LogRecord) -> None:
        stream = (sys.stderr or sys.__stderr__) if self._file is None else self._file
        if stream is None:
            return
        traceback = self._traceback(record, stream)
        if traceback:
            # Other handlers have the same record.
            record = copy.copy(record)
            record.exc_info = record.exc_text = None
        try:
            level = next((name for least, name in LEVELS if record.levelno >= least), "debug")
            stamp = time.strftime(self._time, time.localtime(record.created)) if self._time else ""
            message = self.format(record)
        except Exception:
            self.handleError(record)
            return
        # Most of the time is spent here, so this is where a signal handler's exception comes. It must get through.
        line = drawn_or(lambda: _drawn(stamp, level, message, stream), lambda: _plain(stamp, level, message))
        try:
            screen.write(stream, f"{line}{traceback}\n" if traceback else line)
        except Exception:
            self.handleError(record)
