"""A terminal's live area, from this process's side. A test holds the erasure equal to client/terminal's."""

from __future__ import annotations

import os
from typing import TextIO

from ._errors import ignoring
from ._streams import is_terminal

ERASE_AREA = "\x1b[K\x1b7\x1b[C\x1b[J\x1b8"
# Leaves the cursor's line whole. It first makes sure that there is a line below.
ERASE_ROWS = "\x1bD\x1b[A\x1b7\r\n\x1b[J\x1b8"
BEGIN_FRAME = "\x1b[?2026h"


def descriptor_of(stream: TextIO | None) -> int | None:
    """None unless the stream is on a real terminal."""
    with ignoring(AttributeError, OSError, TypeError, ValueError):
        if stream is not None and is_terminal(stream) and os.isatty(stream.fileno()):
            return stream.fileno()
    return None
