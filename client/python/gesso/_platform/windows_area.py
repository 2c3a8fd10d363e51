"""Tells other processes of this one's live area on Windows.

A process that shows rows holds an event that is named after the console. It exists for as long as any process does."""

from __future__ import annotations

import sys

assert sys.platform == "win32"

from . import windows_api as api  # noqa: E402
from .windows_console import console_name  # noqa: E402

SYNCHRONIZE = 0x00100000

_event: int | None = None


def _event_name() -> str:
    return rf"Local\gesso-rows-{console_name()}"


def announce_rows(descriptor: int, are_shown: bool) -> None:
    global _event
    if are_shown and _event is None:
        _event = api.CreateEvent(None, False, False, _event_name())
    elif not are_shown and _event is not None:
        api.CloseHandle(_event)
        _event = None


def others_show_rows(descriptor: int) -> bool:
    event = api.OpenEvent(SYNCHRONIZE, False, _event_name())
    if event:
        api.CloseHandle(event)
    return bool(event)


class Cleaner:
    """Windows has no sh to erase the area of a process that is killed, so its rows stay."""

    def start(self, descriptor: int) -> None:
        pass

    def stop(self) -> None:
        pass

    def close(self) -> None:
        pass
