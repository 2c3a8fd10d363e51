"""Values as Python names them. Python writes the text, and the daemon fits it to the width."""

from __future__ import annotations

import reprlib
import sys
from typing import Any

from ._values import json_text

SCALARS = (str, int, float, bool, type(None))


def _is_plain(value: object, seen: set[int]) -> bool:
    if type(value) not in (list, dict):
        return type(value) in SCALARS
    if id(value) in seen:
        return True
    seen.add(id(value))
    if isinstance(value, dict):
        # In JSON, 1 and "1" would be the same key.
        has_twins = any(type(key) is not str and json_text(key) in value for key in value if type(key) in SCALARS)
        return not has_twins and all(type(key) in SCALARS and _is_plain(value[key], seen) for key in value)
    return isinstance(value, list) and all(_is_plain(item, seen) for item in value)


def has_own_text(value: object) -> bool:
    """Whether its class says how it is printed, as those of dates, paths and errors do."""
    return type(value).__str__ is not object.__str__ and not isinstance(value, (bytes, bytearray))


class _Careful(reprlib.Repr):
    """Names an object whose own repr fails by its class, and cuts what is too deep or too long."""

    def __init__(self, most_levels: int, most_items: int, most_characters: int) -> None:
        super().__init__()
        self._open: set[int] = set()
        self.maxlevel = most_levels
        self.maxlist = self.maxtuple = self.maxdict = self.maxset = self.maxfrozenset = most_items
        self.maxdeque = self.maxarray = most_items
        self.maxstring = self.maxlong = self.maxother = most_characters

    def repr1(self, x: Any, level: int) -> str:
        if id(x) in self._open:
            return "..."
        self._open.add(id(x))
        try:
            return super().repr1(x, level)
        except (Exception, SystemExit):
            return object.__repr__(x)
        finally:
            self._open.discard(id(x))


def repr_of(value: object) -> str:
    try:
        return repr(value)
    except Exception:
        return _Careful(20, sys.maxsize, sys.maxsize).repr(value)


def short_repr(value: object) -> str:
    return _Careful(3, 10, 200).repr(value)[:2000]


def data_node(value: object) -> dict[str, Any]:
    """JSON for what has only lists, dicts and scalars in it, and otherwise Python's own form."""
    try:
        if _is_plain(value, set()):
            return {"type": "data", "content": json_text(value)}
    except RecursionError:
        pass  # Python's own form goes deeper.
    return {"type": "data", "syntax": "repr", "content": repr_of(value), "indent": 4}
