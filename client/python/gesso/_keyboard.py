"""Reads keys from a terminal in raw mode. Bytes cannot be given back, so it takes a key or a paste at a time."""

from __future__ import annotations

import codecs
import re
import threading
import time

from ._platform import has_keys, interrupt, read_byte

CTRL_Z = "\x1a"
PASTE_START = "\x1b[200~"
PASTE_END = "\x1b[201~"
MARKS = re.compile(r"\x1b\[20[01]~|\x03")
LONGEST_READ = 16384
MOST_AHEAD = 1024 * 1024
UNFINISHED_SEQUENCE = re.compile(rb"\x1b(O|\[[ -?]{0,64})?\Z")
# More characters than this with no pause are a paste, which is read up to its next control.
LONGEST_TYPING = 64
# How long keys are left in the terminal for a busy application, which may leave the view and read them itself.
LEAVE_KEYS = 3.0

# A prompt holds this, so that a view which is open around it does not read ahead and take its keys.
reading = threading.RLock()


class _Pieces:
    """Cuts keys as client/terminal/pieces.ts does."""

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor
        self._sequence = b""
        self._is_pasting = False
        self._burst = 0

    def read(self, is_line: bool) -> bytes:
        piece = bytearray()
        while byte := read_byte(self._descriptor):
            piece += byte
            is_last = self._ends_piece(byte) and (not is_line or byte < b" ")
            if not has_keys(self._descriptor, 0):
                self._burst = 0
                break
            if is_last or (len(piece) >= LONGEST_READ and byte != b"\x1b"):
                break
        return bytes(piece)

    def _ends_piece(self, byte: bytes) -> bool:
        text = self._sequence + byte
        unfinished = UNFINISHED_SEQUENCE.search(text)
        self._sequence = unfinished[0] if unfinished else b""
        if text in (PASTE_START.encode(), PASTE_END.encode()):
            self._is_pasting = text == PASTE_START.encode()
        if self._is_pasting or unfinished:
            return False
        self._burst = self._burst + 1 if text == byte and byte >= b" " else 0
        return self._burst <= LONGEST_TYPING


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
        self._pieces = _Pieces(descriptor)
        self._left_until = time.monotonic() + LEAVE_KEYS / 10

    def leave_keys(self) -> None:
        """Puts off reading ahead."""
        self._left_until = time.monotonic() + LEAVE_KEYS

    def wait(self, seconds: float) -> bool:
        """Whether there is something to read."""
        return bool(self._ahead) or has_keys(self._descriptor, seconds)

    def read(self, is_line: bool = False) -> str:
        with reading:
            self.leave_keys()
            if not self._ahead:
                self._fill(is_line)
            text = self._ahead[:LONGEST_READ]
            self._ahead = self._ahead[LONGEST_READ:]
            return text

    def read_ahead(self, ended: threading.Event, seconds: float) -> None:
        """Runs in a thread, to hear Ctrl-C while nothing else reads."""
        while not ended.wait(seconds):
            deadline = time.monotonic() + seconds
            with reading:
                while not ended.is_set() and self._left_until < time.monotonic() < deadline and self._fill(True):
                    pass

    def _fill(self, is_line: bool) -> bool:
        if len(self._ahead) > MOST_AHEAD or not has_keys(self._descriptor, 0):
            return False
        read = self._pieces.read(is_line)
        if not read:
            raise EOFError("the terminal has closed")
        text = self._decoder.decode(read)
        if self._interrupts and self._has_typed_interrupt(text):
            self._ahead += text.replace("\x03", "")
            interrupt()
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
