"""Python's values, in forms that reach the daemon unchanged. It is JavaScript, which rounds large integers, moves
keys that are numbers to the front, and keeps one of two keys that are written alike."""

from __future__ import annotations

import functools
import json
import math
import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any

LARGEST_EXACT = 2**53
SURROGATES = "\ud800-\udfff"
FIRST_STAND_IN = 0x10F000


class Node(dict[str, Any]):
    """A dict that is known to be a node, so that a mistake in it is an error."""


def camel_case(name: str) -> str:
    """The protocol's name for a keyword: root_style is rootStyle."""
    return re.sub(r"_([a-z])", lambda letter: letter[1].upper(), name)


def fields_of(value: object) -> Mapping[Any, Any] | None:
    """The items of a mapping, or the fields of a dataclass."""
    # It is slow to load, and a program that has a dataclass has loaded it.
    dataclasses = sys.modules.get("dataclasses")
    if dataclasses and hasattr(type(value), "__dataclass_fields__"):
        return {field.name: getattr(value, field.name, None) for field in dataclasses.fields(value)}
    return value if isinstance(value, Mapping) else None


def _is_json_scalar(value: object) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    return value is None or isinstance(value, (str, int))


def _quoted(value: object) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if value is None or isinstance(value, (int, float)):
        return f'"{json.dumps(value)}"'
    return _quoted(str(value))


def json_text(value: object, ancestors: tuple[int, ...] = ()) -> str:
    """JSON with every digit and every key. What JSON cannot hold is a string, and a cycle is "..."."""
    if _is_json_scalar(value):
        return json.dumps(value, ensure_ascii=False)
    if id(value) in ancestors:
        return '"..."'
    ancestors = (*ancestors, id(value))
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join([json_text(item, ancestors) for item in value]) + "]"
    fields = fields_of(value)
    if fields is None:
        return _quoted(value)
    return "{" + ", ".join([f"{_quoted(key)}: {json_text(item, ancestors)}" for key, item in fields.items()]) + "}"


def exact(node: Any) -> Any:
    """A node, or a part of one, whose large integers keep their digits."""
    if isinstance(node, int) and abs(node) >= LARGEST_EXACT:
        return str(node)
    if isinstance(node, (list, tuple)):
        return [exact(item) for item in node]
    if not isinstance(node, Mapping):
        return node
    kind = node.get("type")
    if isinstance(kind, str) and kind in ("progress", "chart"):
        return node  # These calculate with their numbers.
    if isinstance(kind, str) and kind == "data" and "value" in node and "content" not in node:
        others = {key: item for key, item in node.items() if key != "value"}
        return {**others, "content": json_text(node["value"])}
    return {key: exact(item) for key, item in node.items()}


def _cell(value: object) -> object:
    return value if value is None or isinstance(value, (str, bool, Node)) else str(value)


def _record(row: Any) -> Mapping[Any, Any] | list[Any]:
    if isinstance(row, Node):
        return [row]
    fields: Mapping[Any, Any] | None = row._asdict() if hasattr(type(row), "_asdict") else fields_of(row)
    if fields is not None:
        return fields
    if isinstance(row, (str, bytes, bytearray)):
        return [row]
    try:
        cells = iter(row)
    except TypeError:
        return [row]
    return list(cells)


def table_fields(rows: Iterable[Any], headers: Iterable[Any] | None, sample: Iterable[Any] | None) -> dict[str, Any]:
    """The fields of a table node, with each row as a list. As in the daemon, headers that name keys choose the
    columns, and others are labels for them all."""
    records = [_record(row) for row in (rows.items() if isinstance(rows, Mapping) else rows)]
    samples = [_record(row) for row in sample or []]
    keys = list({key: None for record in samples + records if isinstance(record, Mapping) for key in record})
    by_name = {str(key): key for key in keys}
    labels = [str(key) for key in keys] if headers is None else list(headers)
    if headers is not None and any(str(label) in by_name for label in labels):
        keys = [by_name.get(str(label), str(label)) for label in labels]

    def cells(record: Mapping[Any, Any] | list[Any]) -> list[object]:
        values = [record.get(key) for key in keys] if isinstance(record, Mapping) else record
        return [_cell(value) for value in values]

    fields: dict[str, Any] = {"rows": [cells(record) for record in records]}
    if labels or headers is not None:
        fields["headers"] = labels
    if sample is not None:
        fields["sample"] = [cells(record) for record in samples]
    return fields


@functools.cache
def _any_of(characters: str) -> re.Pattern[str]:
    return re.compile(f"[{characters}]")


class StandIns:
    """Carries characters that the daemon would replace, as private-use characters: "a\\tb" goes as "a\\U0010f000b"."""

    def __init__(self) -> None:
        self._stand_ins: dict[str, str] = {}

    def hide(self, value: Any, characters: str) -> Any:
        """`characters` is the inside of a character class. They are replaced in every string within `value`."""
        if not characters:
            return value
        if isinstance(value, str):
            return _any_of(characters).sub(self._stand_in, value)
        if isinstance(value, list):
            return [self.hide(item, characters) for item in value]
        if isinstance(value, dict):
            return {key: self.hide(item, characters) for key, item in value.items()}
        return value

    def restore(self, output: str) -> str:
        for character, stand_in in self._stand_ins.items():
            output = output.replace(stand_in, character)
        return output

    def _stand_in(self, match: re.Match[str]) -> str:
        return self._stand_ins.setdefault(match[0], chr(FIRST_STAND_IN + len(self._stand_ins)))


def surrogates_for(stream: object) -> str:
    """A file name that is not UTF-8 holds surrogates. They are kept for a stream that can write them."""
    return "" if getattr(stream, "errors", None) == "strict" else SURROGATES
