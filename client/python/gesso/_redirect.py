"""Puts the program's own writes to stdout and stderr above the live area.

The streams are not replaced, since a log handler may hold one already. Each one's binary buffer gets a `write` of its
own, which all the stream's text passes through."""

from __future__ import annotations

import os
import re
import sys
from typing import Any

from ._area import ERASE_AREA, descriptor_of, terminal_name
from ._streams import ignoring

ERASE = ERASE_AREA.encode()
# The start of an escape sequence or of a UTF-8 character, which nothing may come after but its rest.
UNFINISHED = re.compile(
    rb"(\x1b(\[[0-?]*[ -/]*|\][^\x07\x1b\n]*)?|[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})\Z"
)
LONGEST_SEQUENCE = 4096


class Redirect:
    def __init__(self, terminal: str) -> None:
        self._terminal = terminal
        self._writers: list[tuple[Any, object]] = []
        self.unfinished = b""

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

    def _take(self, buffer: Any, descriptor: int) -> None:
        if "write" in vars(buffer):
            return
        original = buffer.write

        def write(data: Any) -> Any:
            text = bytes(memoryview(data))
            # The program may have pointed the descriptor at a file since.
            if not text or not os.isatty(descriptor):
                return original(data)
            prefix = b"" if self.unfinished or text.startswith(ERASE) else ERASE
            rest = UNFINISHED.search((self.unfinished + text)[-LONGEST_SEQUENCE:])
            self.unfinished = rest[0] if rest else b""
            written = original(prefix + text)
            return written and max(0, written - len(prefix))

        self._writers.append((buffer, write))
        buffer.write = write
