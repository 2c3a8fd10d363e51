"""Turns an exception into the fields of a traceback node. The daemon opens no file, so the source is read here."""

from __future__ import annotations

import difflib
import linecache
import re
import sys
import sysconfig
import traceback
from collections.abc import Sequence
from types import BuiltinFunctionType, FrameType, FunctionType, ModuleType
from typing import Any

from ._reprs import short_repr

LINES_AROUND = 2
LONGEST_LINE = 400
MOST_MEMBERS = 15
DEEPEST_GROUP = 10
MOST_LOCALS = 40
INSTALLED = re.compile(r"[/\\](site|dist)-packages[/\\]|^<frozen ")
SECRET = re.compile(
    r"passw(or)?d|passphrase|(^|_)(pass|pwd|auth)($|_)|secret|token"
    r"|(api|private|access)_?key|credential|authoriz|cookie",
    re.IGNORECASE,
)


def _excerpt(file: str, line: int, module: dict[str, Any] | None = None) -> dict[str, Any]:
    first = max(1, line - LINES_AROUND)
    start, end = first - 1, line + LINES_AROUND
    every = linecache.getlines(file, module)
    lines = every[start:end]
    if line > len(every) or any(len(text) > LONGEST_LINE for text in lines):
        return {}
    return {"source": "".join(lines), "firstLine": first}


def _locals_of(frame: FrameType) -> list[list[str]]:
    """A module's locals are its globals, most of which are imports and definitions."""
    shown = []
    for key, value in list(frame.f_locals.items()):
        name = str(key)
        is_definition = issubclass(type(value), (type, ModuleType, FunctionType, BuiltinFunctionType))
        if not name.startswith("__") and not (is_definition and frame.f_locals is frame.f_globals):
            shown.append([name, "<hidden>" if SECRET.search(name) else short_repr(value)])
        if len(shown) == MOST_LOCALS:
            return [*shown, ["more", "..."]]
    return shown


def _frame(frame: FrameType, line: int | None, with_locals: bool) -> dict[str, Any]:
    file = frame.f_code.co_filename
    is_library = file.startswith(sysconfig.get_path("stdlib")) or INSTALLED.search(file) is not None
    fields: dict[str, Any] = {"file": file, "function": frame.f_code.co_name, "library": is_library}
    if line is not None and line > 0:
        fields.update(line=line, **_excerpt(file, line, frame.f_globals))
    if with_locals and not is_library:
        fields["locals"] = _locals_of(frame)
    return fields


def _syntax_frame(error: SyntaxError, line: int) -> dict[str, Any]:
    file = str(error.filename or "<string>")
    fields: dict[str, Any] = {"file": file, "line": line}
    if isinstance(error.offset, int) and error.offset > 0:
        fields["column"] = error.offset
    own_text = {"source": error.text} if isinstance(error.text, str) else {}
    return {**fields, **(_excerpt(file, line) or own_text)}


def _text_of(value: object) -> str:
    try:
        return str(value)
    except (Exception, SystemExit):
        return "<str() failed>"


def _names_near(error: BaseException, calls: Sequence[tuple[FrameType, int]]) -> list[str]:
    """The names that a misspelt one may have been meant for."""
    try:
        if isinstance(error, AttributeError):
            return dir(getattr(error, "obj"))
        frame = calls[-1][0]
        return [*frame.f_locals, *frame.f_globals, *frame.f_builtins] if isinstance(error, NameError) else []
    except Exception:
        return []


def _message(error: BaseException, calls: Sequence[tuple[FrameType, int]]) -> str:
    message = _text_of(error)
    name = getattr(error, "name", None) if isinstance(error, (NameError, AttributeError)) else None
    if not isinstance(name, str):
        return message
    names = [each for each in _names_near(error, calls) if isinstance(each, str) and each != name]
    near = difflib.get_close_matches(name, names, n=1, cutoff=0.75)
    return f"{message}. Did you mean: {near[0]!r}?" if near else message


def _limited(calls: list[tuple[FrameType, int]]) -> list[tuple[FrameType, int]]:
    """As for an uncaught exception, sys.tracebacklimit keeps the last calls."""
    limit = getattr(sys, "tracebacklimit", None)
    if not isinstance(limit, int):
        return calls
    return calls[-limit:] if limit > 0 else []


def _described(error: BaseException, with_locals: bool) -> dict[str, Any]:
    kind = type(error)
    module = "" if kind.__module__ in ("builtins", "__main__") else f"{kind.__module__}."
    calls = list(traceback.walk_tb(error.__traceback__))
    for file in {frame.f_code.co_filename for frame, _line in calls}:
        linecache.checkcache(file)
    frames = [_frame(frame, line, with_locals) for frame, line in _limited(calls)]
    message = _message(error, calls)
    if isinstance(error, SyntaxError) and isinstance(error.lineno, int) and error.lineno > 0:
        frames.append(_syntax_frame(error, error.lineno))
        message = _text_of(error.msg)
    given = getattr(error, "__notes__", [])
    notes = [_text_of(note) for note in (given if isinstance(given, (list, tuple)) else [given])]
    return {"name": module + kind.__qualname__, "message": message, "frames": frames, "notes": notes}


def _chain(last: BaseException, seen: set[int]) -> list[tuple[BaseException, str | None]]:
    """The exceptions that led to this one, the earliest first, each with how it follows the one before."""
    chain: list[tuple[BaseException, str | None]] = []
    error: BaseException | None = last
    while error is not None:
        seen.add(id(error))
        earlier, follows = error.__cause__, "cause"
        if earlier is None and not error.__suppress_context__:
            earlier, follows = error.__context__, "context"
        if id(earlier) in seen:
            earlier = None
        chain.append((error, None if earlier is None else follows))
        error = earlier
    return chain[::-1]


def _members(error: BaseException) -> Sequence[BaseException]:
    """Before Python 3.11, groups come from the exceptiongroup package."""
    is_group = any(kind.__name__ == "BaseExceptionGroup" for kind in type(error).__mro__)
    members: Sequence[BaseException] = getattr(error, "exceptions", ()) if is_group else ()
    return members


def errors_of(last: BaseException, with_locals: bool) -> list[dict[str, Any]]:
    errors: list[dict[str, Any]] = []
    seen: set[int] = set()

    def add(raised: BaseException, depth: int) -> None:
        for error, follows in _chain(raised, seen):
            fields: dict[str, Any] = {**_described(error, with_locals), "depth": depth}
            errors.append({**fields, "follows": follows} if follows else fields)
            members = _members(error)
            shown = members[:MOST_MEMBERS] if depth < DEEPEST_GROUP else ()
            if len(shown) < len(members):
                fields["notes"].append(f"({len(members) - len(shown)} of its errors are not shown)")
            for member in shown:
                add(member, depth + 1)

    add(last, 0)
    return errors
