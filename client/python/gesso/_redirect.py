"""Puts the program's own writes to stdout and stderr above the live area.

The streams are not replaced, since a log handler may hold one already. Each one's binary buffer gets a `write` of its
own, which all the stream's text passes through."""

from __future__ import annotations

import os
import re
import sys
from typing import Any

from ._area import ERASE_AREA, descriptor_of
from ._errors import ignoring
from ._platform import others_show_rows, terminal_name, terminal_size

ERASE = ERASE_AREA.encode()
# The start of an escape sequence or of a UTF-8 character, which nothing may come after but its rest.
UNFINISHED = re.compile(
    rb"(\x1b(\[[0-?]*[ -/]*|\][^\x07\x1b\n]*)?|[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})\Z"
)
LONGEST_SEQUENCE = 4096
LONGEST_LINE = 64 * 1024
STYLE = re.compile(rb"\x1b\[[\d;:]*m")


def _is_fragile(line: bytes, descriptor: int) -> bool:
    """Whether a frame could damage an unfinished line, by the rule in client/api/redirect.ts."""
    text = STYLE.sub(b"", line)
    if not text:
        return False
    if re.search(rb"[\b\r\x1b]", text) or len(line) >= LONGEST_LINE:
        return True
    columns = terminal_size(descriptor).columns or LONGEST_LINE
    return len(text) % columns == 0 if re.fullmatch(rb"[ -~]*", text) else len(text.expandtabs()) >= columns


class Redirect:
    """For this process's own rows."""

    def __init__(self, terminal: str) -> None:
        self._terminal = terminal
        self._writers: list[tuple[Any, object]] = []
        self._sequence = b""
        self._line = b""
        # Nothing may be written but the program's next text.
        self.is_midway = False

    def start(self) -> None:
        for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
            descriptor = descriptor_of(stream)
            if stream and descriptor is not None and terminal_name([descriptor]) == self._terminal:
                with ignoring(AttributeError, TypeError):
                    self._take(stream.buffer, descriptor)

    def stop(self) -> None:
        while self._writers:
            buffer, write = self._writers.pop()
            if vars(buffer).get("write") is write:
                del buffer.write

    def _has_rows(self, descriptor: int) -> bool:
        # The program may have pointed the descriptor at a file since.
        return os.isatty(descriptor)

    def _take(self, buffer: Any, descriptor: int) -> None:
        if "write" in vars(buffer):
            return
        original = buffer.write

        def write(data: Any) -> Any:
            text = bytes(memoryview(data))
            if not text or not self._has_rows(descriptor):
                return original(data)
            prefix = b"" if self.is_midway or text.startswith(ERASE) else ERASE
            rest = UNFINISHED.search((self._sequence + text)[-LONGEST_SEQUENCE:])
            self._sequence = rest[0] if rest else b""
            self._line = (self._line + text.removeprefix(ERASE)).rpartition(b"\n")[2][:LONGEST_LINE]
            self.is_midway = bool(self._sequence) or _is_fragile(self._line, descriptor)
            written = original(prefix + text)
            return written and max(0, written - len(prefix))

        self._writers.append((buffer, write))
        buffer.write = write


class WorkerRedirect(Redirect):
    """For other processes' rows. While there are none, it changes no write."""

    def _has_rows(self, descriptor: int) -> bool:
        if os.isatty(descriptor) and others_show_rows(descriptor):
            return True
        self._sequence = b""
        self._line = b""
        self.is_midway = False
        return False
