"""How a program checks a prompt's answer, and how a prompt is answered with nobody there."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from types import CoroutineType
from typing import Any, NamedTuple

from ._connection import call
from ._screen import screen
from ._streams import hint_ignored
from ._terminal import context


class Checks(NamedTuple):
    """Each gives a message to refuse an answer."""

    answer: Callable[[Any], str | None] | None = None
    # Of one field of a form: it takes the name, and the answers up to that field's.
    field: Callable[[str, dict[str, Any]], str | None] | None = None

    def refusal(self, value: Any, field: str | None = None) -> str | None:
        result: object = None
        if field is not None and self.field:
            result = self.field(field, value)
        elif field is None and self.answer:
            result = self.answer(value)
        # A check that returns True for a good answer, as some libraries ask, would let every bad one through.
        if result is True:
            raise TypeError("validate returned True; return a message to refuse an answer, or None to accept it")
        if isinstance(result, CoroutineType):
            result.close()
            raise TypeError("validate cannot be async, since a prompt blocks")
        return str(result) if result else None


def uses_defaults(given: bool | None) -> bool:
    if given is not None:
        return given
    return os.environ.get("GESSO_DEFAULTS", "").lower() not in ("", "0", "false", "no", "off")


def default_answer(fields: dict[str, Any], checks: Checks) -> Any:
    """The default, which has to pass the checks that a typed answer would."""
    step = call("prompt.open", **{"markup": "rich", **context(sys.stdout), **fields, "defaults": True})
    hint_ignored(step)
    if step["output"]:
        screen.write(sys.stdout, step["output"].replace("\r\n", "\n"), flush=True)
    value = step["value"]
    answers = {}
    for name in value if fields["kind"] == "form" else ():
        answers[name] = value[name]
        if refusal := checks.refusal(dict(answers), name):
            raise ValueError(f'the default of the field "{name}" did not pass validation: {refusal}')
    if refusal := checks.refusal(value):
        raise ValueError(f"the default of this {fields['kind']} did not pass validation: {refusal}")
    return value
