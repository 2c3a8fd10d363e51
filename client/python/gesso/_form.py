"""Forms. A field is a dict, as in a form's file, and may also have a `validate`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict, Union

from ._prompts import _ask, in_camel_case

Answers = dict[str, Any]


class _Named(TypedDict):
    name: str


class _Field(_Named, total=False):
    title: str
    description: str
    required: bool
    when: Mapping[str, str | bool | Sequence[str | bool]]
    unless: Mapping[str, str | bool | Sequence[str | bool]]


class _Typed(TypedDict, total=False):
    value: str
    placeholder: str
    prefix: str
    width: int


class _Text(_Field, _Typed, total=False):
    max_length: int
    pattern: str
    pattern_hint: str
    validate: Callable[[str, Answers], str | None]


class _Input(_Text, total=False):
    password: bool
    suggestions: Sequence[str]
    history: Sequence[str]


class _Write(_Text, total=False):
    height: int
    max_lines: int
    line_numbers: bool


class _Confirm(_Field, total=False):
    default: bool
    affirmative: str
    negative: str
    validate: Callable[[bool, Answers], str | None]


class _Labelled(TypedDict):
    label: str


class _Item(_Labelled, total=False):
    value: str
    hint: str
    disabled: bool


class _Heading(TypedDict):
    heading: str


class _Listed(_Field):
    items: Sequence[str | _Item | _Heading]


class _Menu(_Listed, total=False):
    selected: str | int | Sequence[str | int]
    multiple: bool
    limit: int
    ordered: bool
    height: int
    pointer: str
    marks: tuple[str, str]
    validate: Callable[[Any, Answers], str | None]


class _Filter(_Menu, _Typed, total=False):
    fuzzy: bool
    sort: bool
    reverse: bool
    strict: bool


class InputField(_Input):
    kind: Literal["input"]


class WriteField(_Write):
    kind: Literal["write"]


class ConfirmField(_Confirm):
    kind: Literal["confirm"]


class ChooseField(_Menu):
    kind: Literal["choose"]


class FilterField(_Filter):
    kind: Literal["filter"]


FormField = Union[InputField, WriteField, ConfirmField, ChooseField, FilterField]


def form(
    fields: Sequence[FormField],
    title: str = "",
    *,
    validate: Callable[[Answers], str | None] | None = None,
    **options: Any,
) -> Answers | None:
    """Asks several questions, with a way back. Gives the answers by name, or None if it is cancelled.

    A field's `validate` takes its answer and all the answers so far.
    The fields' texts are plain, unless `markup` is given.
    """
    sent = [in_camel_case(field) for field in fields]
    validators = {}
    for field in sent:
        if own := field.pop("validate", None):
            validators[field.get("name")] = own
            field["check"] = True

    def check_field(name: str, answers: Answers) -> str | None:
        return validators[name](answers[name], answers) if name in validators else None

    heading = {"type": "text", "content": title, "markup": "rich"} if title else None
    params = {"kind": "form", "title": heading, "fields": sent, "markup": "plain", **options}
    result: Answers | None = _ask(params, validate, check_field=check_field)
    return result
