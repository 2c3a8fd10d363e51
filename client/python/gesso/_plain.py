"""Plain text, for when the daemon cannot draw. What only shows things must not stop the program."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._connection import DISCONNECTED, GessoError
from ._streams import hint
from ._values import json_text

# After a daemon could not be reached, the next try waits this many times as long as that one took.
BACK_OFF = 20
CONTROLS = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(\x07|\x1b\\)|[\x00-\x08\x0b-\x1f\x7f-\x9f]")
TAG = re.compile(r"(\\?)(\[([a-z#/@])[^[\]\n]*\])")
FIELD = re.compile(r"\{\{|\}\}|\{\d*(:[^{}]*)?\}")
# Any other dict with a "type" is printed whole, since it may be data.
TEXT_KINDS = "text box row column place list tree branch rule markdown code diff data".split()
TEXT_FIELDS = ("title", "root", "content", "children", "items")

_next_try = 0.0


def drawn_or(draw: Callable[[], str], plain: Callable[[], str], raises: tuple[int, ...] = ()) -> str:
    """What `draw` gives; or if it fails with a code that is not in `raises`, what `plain` gives."""
    global _next_try
    started = time.monotonic()
    if started >= _next_try:
        try:
            return draw()
        except GessoError as error:
            if error.code in raises:
                raise
            if error.code == DISCONNECTED:
                _next_try = started + (time.monotonic() - started) * BACK_OFF
            hint("plain", f"{error}. Output is plain text.")
    return plain()


def without_controls(text: str) -> str:
    return CONTROLS.sub("", text)


def _without_tags(markup: str) -> str:
    depth = 0

    def replace(tag: re.Match[str]) -> str:
        nonlocal depth
        is_closer = tag[3] == "/"
        if tag[1] or (is_closer and depth == 0):
            return tag[2]
        depth += -1 if is_closer else 1
        return ""

    return TAG.sub(replace, markup)


def _filled(template: str, args: Iterator[Any]) -> str:
    def replace(field: re.Match[str]) -> str:
        if field[0] in ("{{", "}}"):
            return field[0][0]
        return _text(next(args, field[0]), "plain", None)

    return FIELD.sub(replace, template)


def _error_text(error: Mapping[str, Any]) -> str:
    calls = [f"  {frame['file']}:{frame.get('line', '')}" for frame in error.get("frames", [])]
    return "\n".join([*calls, f"{error['name']}: {error.get('message', '')}"])


def _text(node: Any, markup: object, args: Iterator[Any] | None) -> str:
    if isinstance(node, str):
        if markup != "rich":
            return node
        text = _without_tags(node)
        return _filled(text, args) if args else text
    if isinstance(node, list):
        return "\n".join(_text(item, markup, args) for item in node)
    if not isinstance(node, Mapping):
        return "" if node is None else str(node)
    kind = str(node.get("type", "branch"))
    markup = "plain" if kind in ("markdown", "code", "data", "diff") else node.get("markup", markup)
    if "args" in node:
        args = iter(node["args"])
    if kind == "text" and isinstance(node.get("content"), list):
        return "".join(_text(item, markup, args) for item in node["content"])
    if kind == "table" and "rows" in node and all(isinstance(row, list) for row in node["rows"]):
        rows = [node.get("headers"), *node["rows"], node.get("footer")]
        lines = ["\t".join(_text(cell, markup, args) for cell in row) for row in rows if row]
        return "\n".join([_text(node["title"], markup, args), *lines] if "title" in node else lines)
    if kind == "traceback" and "errors" in node:
        return "\n".join(_error_text(error) for error in node["errors"])
    parts = [node[name] for name in TEXT_FIELDS if name in node and kind in TEXT_KINDS]
    return _text(parts, markup, args) if parts else json_text(node)


def text_of(node: Any, markup: object, args: list[Any]) -> str:
    """The text in a node, with no styles and no layout."""
    try:
        return without_controls(_text(node, markup, iter(args) if args else None))
    except TypeError:
        return json_text(node)  # It has a "type", but is no node.
