"""Gives arguments to the {} of a template. Python formats its own values, and the daemon places them as text."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ._values import LARGEST_EXACT

FIELD = re.compile(r"\{\{|\}\}|\{(?P<index>[0-9]*)(?:!(?P<conversion>[rsa]))?(?::(?P<spec>[^{}]*))?\}")
# The specs that the daemon applies to text. It counts a width in cells, and Python would count characters.
DAEMON_SPEC = re.compile(r"[<>]?[+ ]?#?\d*(\.\d+)?[sdxXobeEfFgG]?")
CONVERSIONS: dict[str, Callable[[object], str]] = {"r": repr, "s": str, "a": ascii}
# These have no {} of Python's, and take arguments by their own rules.
OWN_RULES = ("fx", "fmtc", "ataman", "ataman-basic", "tint")


class Filled(NamedTuple):
    content: Any
    args: list[Any]
    left_over: list[object]


def is_text_node(value: object) -> bool:
    return isinstance(value, dict) and "content" in value and str(value.get("type")) == "text"


def _formatted(value: object, spec: str, takes_nodes: bool) -> tuple[str, object]:
    """The field to send in place of one with this spec, and its argument."""
    is_text = type(value) is str or (takes_nodes and is_text_node(value))
    if is_text and DAEMON_SPEC.fullmatch(spec):
        return f"{{:{spec}}}" if spec else "{}", value
    try:
        return "{}", format(value, spec)
    except (TypeError, ValueError):
        return _formatted(str(value), spec if DAEMON_SPEC.fullmatch(spec) else "", takes_nodes)


class _Arguments:
    def __init__(self, values: Sequence[object]) -> None:
        self._values = values
        self._next = 0
        self._taken: set[int] = set()

    def take(self, field: re.Match[str]) -> int | None:
        """The index of the argument that fills a field, if there is one."""
        if field["index"] is None:
            return None
        index = int(field["index"] or self._next)
        if index >= len(self._values):
            return None
        self._next = index + 1
        self._taken.add(index)
        return index

    def left_over(self) -> list[object]:
        return [value for index, value in enumerate(self._values) if index not in self._taken]


def _fill_string(template: str, values: Sequence[object], takes_nodes: bool) -> Filled:
    arguments = _Arguments(values)
    args: list[Any] = []

    def rewrite(field: re.Match[str]) -> str:
        if field["index"] is None:
            return field[0]
        index = arguments.take(field)
        if index is None:
            args.append(field[0])
            return "{}"
        value = values[index]
        if field["conversion"]:
            value = CONVERSIONS[field["conversion"]](value)
        rewritten, argument = _formatted(value, field["spec"] or "", takes_nodes)
        args.append(argument)
        return rewritten

    content = FIELD.sub(rewrite, template)
    left_over = arguments.left_over()
    if len(left_over) == len(values):
        return Filled(template, [], left_over)  # It is no template, so its braces stay as they are.
    return Filled(content, args, left_over)


def _strings(node: object) -> Iterator[str]:
    if isinstance(node, str):
        yield node
    elif isinstance(node, (list, tuple)):
        for item in node:
            yield from _strings(item)
    elif isinstance(node, Mapping):
        yield from _strings(list(node.values()))


def _for_daemon(value: object) -> object:
    """A number stays one, for the daemon to format, unless it would then be written differently."""
    is_small_integer = type(value) is int and abs(value) < LARGEST_EXACT
    is_fraction = isinstance(value, float) and math.isfinite(value) and not value.is_integer()
    return value if is_small_integer or is_fraction or is_text_node(value) else str(value)


def fill(content: Any, values: Sequence[object], dialect: str, takes_nodes: bool = True) -> Filled:
    """`content` is a string or a node. With `takes_nodes`, an argument that is a text node keeps its styles."""
    if dialect in OWN_RULES:
        return Filled(content, list(values), [])
    if isinstance(content, str):
        return _fill_string(content, values, takes_nodes) if dialect == "rich" else Filled(content, [], list(values))
    # Only the daemon knows in which order it reads a node's strings, so here their fields are only counted.
    arguments = _Arguments(values)
    for text in _strings(content):
        if text in OWN_RULES:
            return Filled(content, list(values), [])
        for field in FIELD.finditer(text):
            arguments.take(field)
    left_over = arguments.left_over()
    args = [_for_daemon(value) for value in values] if len(left_over) < len(values) else []
    return Filled(content, args, left_over)
