"""Takes any stream that Python's print takes: it may be None, or have no method but write."""

from __future__ import annotations

import io
import os
import sys
from typing import Any, TextIO

from ._errors import ignoring
from ._platform import DEFAULT_TERM, prepare_terminal, write_text

_hinted: set[str] = set()


def is_terminal(stream: TextIO | None) -> bool:
    with ignoring(AttributeError, OSError, ValueError):
        return stream is not None and stream.isatty() is True and prepare_terminal(stream)
    return False


def encoding_of(stream: TextIO | None) -> str:
    encoding = getattr(stream, "encoding", None)
    return encoding if isinstance(encoding, str) else "utf-8"


def _encoded(text: str, stream: TextIO) -> bytes:
    return text.encode(encoding_of(stream), "backslashreplace")


def write(stream: TextIO, text: str, flush: bool) -> None:
    """Writes the program's own output, and fails where Python's print would."""
    try:
        stream.write(text)
    except UnicodeEncodeError:
        # The character may be Gesso's own, such as an emoji or an ellipsis.
        stream.write(_encoded(text, stream).decode(encoding_of(stream)))
    if flush:
        stream.flush()
        return
    # What could not be written stays in the buffer, and fails when Python itself flushes it.
    with ignoring(AttributeError, OSError):
        stream.flush()


def _is_pipe(stream: TextIO) -> bool:
    raw = getattr(getattr(stream, "buffer", None), "raw", None)
    return type(stream) is io.TextIOWrapper and type(raw) is io.FileIO and not raw.seekable()


def decorate(stream: TextIO | None, text: str) -> None:
    """Writes what the program would not write without Gesso, such as a bar. So it never fails."""
    if stream is None:
        return
    with ignoring(OSError, ValueError, RuntimeError):
        if stream not in (sys.__stdout__, sys.__stderr__) and not _is_pipe(stream):
            write(stream, text, flush=False)
            return
        # Text left in the buffer of a closed pipe would fail the program later, as it closes the stream or exits.
        stream.flush()
        write_directly(stream, text)


def write_directly(stream: TextIO, text: str) -> None:
    """In one piece, past the stream's buffer and its lock. It never fails."""
    with ignoring(OSError, ValueError):
        write_text(stream.fileno(), text, encoding_of(stream))


def hint(topic: str, message: str) -> None:
    """Says something on stderr, once for each topic. A warning would raise under -W error."""
    if topic not in _hinted:
        _hinted.add(topic)
        # A long line wraps onto a task's row.
        has_rows = is_terminal(sys.stderr) and os.environ.get("TERM", DEFAULT_TERM) not in ("", "dumb")
        erasure = "\x1b[K" if has_rows else ""
        decorate(sys.stderr, f"gesso: {message}{erasure}\n")


def hint_ignored(result: dict[str, Any]) -> None:
    """Names each option that had no effect, for a result that the program never sees."""
    for diagnostic in result.get("diagnostics", ()):
        if diagnostic.get("ignored"):
            hint(diagnostic["message"], diagnostic["message"])
