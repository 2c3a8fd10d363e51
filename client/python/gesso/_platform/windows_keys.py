"""Gives a console's key events as the bytes that a terminal would send."""

from __future__ import annotations

import codecs
import contextlib
import functools
import math
import msvcrt
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from ctypes.wintypes import DWORD

from . import windows_api as api
from .._errors import ignoring

assert sys.platform == "win32"

PROCESSED_INPUT = 0x1
LINE_INPUT = 0x2
ECHO_INPUT = 0x4
VIRTUAL_TERMINAL_INPUT = 0x200

KEY_EVENT = 1
LEFT_ALT = 0x2
ALT = 0x3
CTRL = 0xC
SHIFT = 0x10
TAB_KEY = 0x09
ALT_KEY = 0x12
ESCAPE_KEY = 0x1B
# A console sends these itself, but not for keys that were typed before raw mode began.
SEQUENCES = {
    0x21: (5, "~"),  # Page Up
    0x22: (6, "~"),  # Page Down
    0x23: (1, "F"),  # End
    0x24: (1, "H"),  # Home
    0x25: (1, "D"),  # Left
    0x26: (1, "A"),  # Up
    0x27: (1, "C"),  # Right
    0x28: (1, "B"),  # Down
    0x2D: (2, "~"),  # Insert
    0x2E: (3, "~"),  # Delete
}


def _sequence(key: int, modifiers: int) -> str:
    number, final = SEQUENCES[key]
    held = bool(modifiers & SHIFT) + 2 * bool(modifiers & ALT) + 4 * bool(modifiers & CTRL)
    if held:
        return f"\x1b[{number};{held + 1}{final}"
    return f"\x1b[{number}~" if final == "~" else f"\x1b[{final}"


def _text_of(record: api.InputRecord) -> str:
    """It may be half of a surrogate pair. It is empty for a release, a lone Shift, or a change of focus or size."""
    character = chr(record.code_unit) if record.code_unit else ""
    if record.kind != KEY_EVENT:
        return ""
    if not record.is_down:
        # A character that is typed by its number comes when Alt is released.
        return character if record.key == ALT_KEY else ""
    if record.key == TAB_KEY and record.modifiers & SHIFT:
        return "\x1b[Z"
    if record.key == ESCAPE_KEY:
        return "\x1b"
    if not character:
        return _sequence(record.key, record.modifiers) if record.key in SEQUENCES else ""
    # AltGr, which types characters, is reported as Ctrl with Alt.
    is_alt = record.key and record.modifiers & LEFT_ALT and not record.modifiers & CTRL
    return f"\x1b{character}" if is_alt else character


class _Input:
    """An event is taken only when its bytes are asked for, so keys that are typed ahead stay for the next reader."""

    def __init__(self) -> None:
        self.handle = msvcrt.get_osfhandle(os.open("CONIN$", os.O_RDWR))
        self._lock = threading.RLock()
        self._decoder = codecs.getincrementaldecoder("utf-16-le")("replace")
        self._unread = b""

    def wait(self, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        while not self._has_key():
            left = deadline - time.monotonic()
            if left <= 0:
                return False
            api.WaitForSingleObject(self._signalled_handle(), math.ceil(left * 1000))
        return True

    def read_byte(self) -> bytes:
        with self._lock:
            while not self._unread:
                if self.wait(0.1):
                    record = self._take()
                    text = _text_of(record) * max(1, record.repeats)
                    self._unread = self._decoder.decode(text.encode("utf-16-le", "surrogatepass")).encode()
            byte = self._unread[:1]
            self._unread = self._unread[1:]
            return byte

    def _signalled_handle(self) -> int:
        """Windows signals every handle of the input. Wine takes no keys until something waits on stdin's."""
        with ignoring(OSError):
            stdin = msvcrt.get_osfhandle(0)
            if api.GetNumberOfConsoleInputEvents(stdin, DWORD()):
                return stdin
        return self.handle

    def _has_key(self) -> bool:
        record = api.InputRecord()
        count = DWORD()
        with self._lock:
            while not self._unread:
                api.check(api.PeekConsoleInput(self.handle, record, 1, count))
                if not count.value:
                    return False
                if _text_of(record):
                    break
                self._take()
        return True

    def _take(self) -> api.InputRecord:
        record = api.InputRecord()
        api.check(api.ReadConsoleInput(self.handle, record, 1, DWORD()))
        return record


@functools.cache
def _input() -> _Input:
    """A process has one console, so the functions below have no use for their descriptor."""
    return _Input()


def has_keys(descriptor: int, seconds: float) -> bool:
    try:
        return _input().wait(seconds)
    except OSError:
        return True  # The console has closed, which read_byte tells.


def read_byte(descriptor: int) -> bytes:
    with ignoring(OSError):
        return _input().read_byte()
    return b""


def interrupt() -> None:
    os.kill(0, signal.CTRL_C_EVENT)


@contextlib.contextmanager
def raw(descriptor: int) -> Iterator[None]:
    handle = _input().handle
    before = DWORD()
    api.check(api.GetConsoleMode(handle, before))
    mode = before.value & ~(PROCESSED_INPUT | LINE_INPUT | ECHO_INPUT)
    api.check(api.SetConsoleMode(handle, mode | VIRTUAL_TERMINAL_INPUT))
    try:
        yield
    finally:
        api.SetConsoleMode(handle, before)
