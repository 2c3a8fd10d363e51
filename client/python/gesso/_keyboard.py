"""Reads keys from a terminal in raw mode."""

from __future__ import annotations

import codecs
import os
import re
import signal
import threading
import time

from ._terminal import has_input

PASTE_START = "\x1b[200~"
PASTE_END = "\x1b[201~"
MARKS = re.compile(r"\x1b\[20[01]~|\x03")
LONGEST_READ = 16384
MOST_AHEAD = 1024 * 1024

# A prompt holds this, so that a view which is open around it does not read ahead and take its keys.
reading = threading.RLock()


class Keyboard:
    """If it `interrupts`, a typed Ctrl-C sends SIGINT. The terminal itself would send that for a pasted one too."""

    def __init__(self, descriptor: int, interrupts: bool = False) -> None:
        self._descriptor = descriptor
        self._interrupts = interrupts
        # A character, or a mark of a paste, may be split between two reads.
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._tail = ""
        self._is_pasting = False
        self._ahead = ""

    def wait(self, seconds: float) -> bool:
        """Whether there is something to read."""
        return bool(self._ahead) or has_input(self._descriptor, seconds)

    def read(self) -> str:
        with reading:
            self._fill()
            text = self._ahead[:LONGEST_READ]
            self._ahead = self._ahead[LONGEST_READ:]
            return text

    def read_ahead(self, ended: threading.Event, seconds: float) -> None:
        """Runs in a thread, to hear Ctrl-C while nothing else reads."""
        while not ended.wait(seconds):
            deadline = time.monotonic() + seconds
            with reading:
                while not ended.is_set() and time.monotonic() < deadline and self._fill():
                    pass

    def _fill(self) -> bool:
        if len(self._ahead) > MOST_AHEAD or not has_input(self._descriptor, 0):
            return False
        read = os.read(self._descriptor, LONGEST_READ)
        if not read:
            raise EOFError("the terminal has closed")
        text = self._decoder.decode(read)
        if self._interrupts and self._has_typed_interrupt(text):
            self._ahead += text.replace("\x03", "")
            os.kill(0, signal.SIGINT)
        else:
            self._ahead += text
        return True

    def _has_typed_interrupt(self, text: str) -> bool:
        is_found = False
        text = self._tail + text
        for mark in MARKS.findall(text):
            if mark in (PASTE_START, PASTE_END):
                self._is_pasting = mark == PASTE_START
            elif not self._is_pasting:
                is_found = True
        self._tail = text[1 - len(PASTE_START):].rpartition("\x03")[2]
        return is_found
