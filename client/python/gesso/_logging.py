from __future__ import annotations

import logging
import sys
import time
from typing import TextIO

from ._connection import GessoError, call
from ._screen import screen
from ._terminal import context

LEVELS = [(logging.CRITICAL, "fatal"), (logging.ERROR, "error"), (logging.WARNING, "warn"), (logging.INFO, "info")]


class LogHandler(logging.Handler):
    """Writes records as `gesso log` does, above any live output. With no daemon it writes them plain."""

    def __init__(self, level: int = logging.NOTSET, *, file: TextIO | None = None, time: str = "%H:%M:%S") -> None:
        super().__init__(level)
        self._file = file
        self._time = time
        self.setFormatter(logging.Formatter("%(message)s"))

    def emit(self, record: logging.LogRecord) -> None:
        stream = self._file or sys.stderr
        try:
            screen.write(stream, self._line(record, stream))
        except Exception:
            self.handleError(record)

    def _line(self, record: logging.LogRecord, stream: TextIO) -> str:
        level = next((name for least, name in LEVELS if record.levelno >= least), "debug")
        message, own = self.format(record), context(stream)
        flags = [f"--level={level}", "--markup=plain", f"--theme={own['theme'] or ''}"]
        if self._time:
            flags.append(f"--stamp={time.strftime(self._time, time.localtime(record.created))}")
        try:
            argv = ["log", *flags, "--", message]
            return str(call("command.run", argv=argv, env=own["profile"]["env"], stderrTty=stream.isatty())["stderr"])
        except GessoError:
            return f"{level.upper()} {message!r}\n"
