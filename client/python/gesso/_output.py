from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from typing import Any, TextIO

from ._connection import GessoError, call
from ._screen import screen
from ._terminal import context


def _is_of_no_kind(error: GessoError) -> bool:
    return any(issue["path"] == ["content", "type"] for issue in (error.data or {}).get("issues", []))


def render(content: Any = "", *args: object, file: TextIO | None = None, **params: Any) -> str:
    """Rich's markup, a node or any other value, as it would be printed. `args` fill its {} as plain text, and
    `params` are those of the render method."""
    own = context(file or sys.stdout)
    filling: dict[str, Any] = {"args": args} if args else {}
    given = {**own, "markup": "rich", **filling, **params, "profile": {**own["profile"], **params.get("profile", {})}}
    if isinstance(content, str) or (isinstance(content, Mapping) and "type" in content):
        try:
            return str(call("render", content=content, **given)["output"])
        except GessoError as error:
            # Plenty of data has a "type", and only the daemon knows which are nodes.
            if not _is_of_no_kind(error):
                raise
    return str(call("render", content={"type": "data", "value": content}, **given)["output"])


def print(content: Any = "", *args: object, end: str = "\n", file: TextIO | None = None, **params: Any) -> None:
    """Writes what `render` gives."""
    screen.write(file or sys.stdout, render(content, *args, file=file, **params) + end)


def _cell(value: object) -> object:
    return value if value is None or isinstance(value, (str, bool)) else str(value)


def _row(row: Any) -> object:
    if hasattr(row, "__dataclass_fields__"):
        row = {name: getattr(row, name) for name in row.__dataclass_fields__}
    elif hasattr(row, "_asdict"):
        row = row._asdict()
    if isinstance(row, Mapping):
        return {str(key): _cell(value) for key, value in row.items()}
    return [_cell(value) for value in ([row] if isinstance(row, str) else row)]


def table(rows: Iterable[Any], *, file: TextIO | None = None, **fields: Any) -> None:
    """Prints dicts, dataclasses, named tuples or sequences, as plain text. `fields` are those of the table node."""
    print({"type": "table", "markup": "plain", "rows": [_row(row) for row in rows], **fields}, file=file)


def markdown(text: str, *, file: TextIO | None = None, **fields: Any) -> None:
    print({"type": "markdown", "content": text, **fields}, file=file)


def code(source: str, language: str | None = None, *, file: TextIO | None = None, **fields: Any) -> None:
    named = {"language": language} if language else {}
    print({"type": "code", "content": source, **named, **fields}, file=file)
