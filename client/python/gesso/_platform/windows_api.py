"""The calls of kernel32 that the standard library does not wrap."""

from __future__ import annotations

import ctypes
import sys
from ctypes import POINTER
from ctypes.wintypes import BOOL, DWORD, HANDLE, HWND, LPCWSTR, LPDWORD, LPVOID, SMALL_RECT, WORD
from typing import Any

assert sys.platform == "win32"


class InputRecord(ctypes.Structure):
    """INPUT_RECORD, with the fields of a key. The other kinds of event are no larger."""

    _fields_ = [
        ("kind", WORD),
        ("is_down", BOOL),
        ("repeats", WORD),
        ("key", WORD),
        ("scan_code", WORD),
        ("code_unit", WORD),
        ("modifiers", DWORD),
    ]


class ScreenInfo(ctypes.Structure):
    """CONSOLE_SCREEN_BUFFER_INFO."""

    _fields_ = [
        ("size", WORD * 2),
        ("cursor", WORD * 2),
        ("attributes", WORD),
        ("window", SMALL_RECT),
        ("largest_window", WORD * 2),
    ]


# Not ctypes.windll's, whose signatures every library in the process shares.
_kernel32 = ctypes.WinDLL("kernel32", use_last_error=True)


def _function(name: str, result: Any, *parameters: Any) -> Any:
    function = getattr(_kernel32, name)
    function.restype = result
    function.argtypes = parameters
    return function


def check(result: int) -> None:
    if not result:
        raise ctypes.WinError(ctypes.get_last_error())


CloseHandle = _function("CloseHandle", BOOL, HANDLE)
CreateEvent = _function("CreateEventW", HANDLE, LPVOID, BOOL, BOOL, LPCWSTR)
GetConsoleMode = _function("GetConsoleMode", BOOL, HANDLE, LPDWORD)
GetConsoleScreenBufferInfo = _function("GetConsoleScreenBufferInfo", BOOL, HANDLE, POINTER(ScreenInfo))
GetConsoleWindow = _function("GetConsoleWindow", HWND)
GetNumberOfConsoleInputEvents = _function("GetNumberOfConsoleInputEvents", BOOL, HANDLE, LPDWORD)
OpenEvent = _function("OpenEventW", HANDLE, DWORD, BOOL, LPCWSTR)
PeekConsoleInput = _function("PeekConsoleInputW", BOOL, HANDLE, POINTER(InputRecord), DWORD, LPDWORD)
ReadConsoleInput = _function("ReadConsoleInputW", BOOL, HANDLE, POINTER(InputRecord), DWORD, LPDWORD)
SetConsoleMode = _function("SetConsoleMode", BOOL, HANDLE, DWORD)
WaitForSingleObject = _function("WaitForSingleObject", DWORD, HANDLE, DWORD)
WriteConsole = _function("WriteConsoleW", BOOL, HANDLE, LPVOID, DWORD, LPDWORD, LPVOID)
