"""Makes nodes, for `print`, `live`, `pager` and `view`. Strings in them are Rich's markup.

Keywords that are not listed are the node's other fields, in either spelling: `root_style` or `rootStyle`.
"""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, SupportsFloat, Union

from ._exceptions import errors_of
from ._reprs import data_node, has_own_text
from ._values import Node, camel_case, table_fields

__all__ = [
    "Node",
    "chart",
    "code",
    "column",
    "data",
    "markdown",
    "panel",
    "progress",
    "row",
    "rule",
    "table",
    "text",
    "traceback",
    "tree",
]

Style = Union[str, Mapping[str, Any], Sequence[Any]]
Size = Union[int, str]
Across = Literal["left", "center", "right"]
Numbers = Iterable[Union[SupportsFloat, None]]


def _given(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {camel_case(name): value for name, value in fields.items() if value is not None}


def _node(kind: str, /, **fields: Any) -> Node:
    return Node(type=kind, **_given(fields))


def _child(value: object) -> Any:
    """What `print` would make of it, but that only these helpers make nodes. Any other dict is data."""
    if type(value) is str or isinstance(value, Node):
        return value
    return text(str(value)) if has_own_text(value) else data(value)


def _optional(value: object) -> Any:
    return None if value is None else _child(value)


def text(content: str, style: Style | None = None, **fields: Any) -> Node:
    """Text that is shown as it is, and not read as markup."""
    return _node("text", content=content, style=style, **{"markup": "plain", **fields})


def data(value: object, **fields: Any) -> Node:
    """Any value, fitted to the width: as JSON if it is only that, and otherwise as Python names it."""
    return Node({**data_node(value), **_given(fields)})


def panel(
    content: object,
    title: object = None,
    *,
    subtitle: object = None,
    border: str = "rounded",
    border_color: str | None = None,
    padding: int | Sequence[int] = (0, 1),
    width: Size | None = None,
    align: Across | None = None,
    style: Style | None = None,
    **fields: Any,
) -> Node:
    """A border round its content. `width` is cells, a percentage or "fill"; by default it fits."""
    frame = _given({"border": border, "borderFg": border_color, "padding": padding, "width": width, "align": align})
    titles = _given({"title": _optional(title), "subtitle": _optional(subtitle)})
    return _node("box", content=_child(content), style=[{**frame, **titles}, style or {}], **fields)


def rule(
    title: object = None,
    *,
    align: Across | None = None,
    char: str | None = None,
    line_style: Style | None = None,
    **fields: Any,
) -> Node:
    return _node("rule", title=_optional(title), align=align, char=char, line_style=line_style, **fields)


def _as_data(value: object) -> object:
    """The strings in a dict are names from elsewhere, such as "[id].tsx"."""
    if type(value) is str:
        return text(value)
    return [_as_data(item) if type(item) is str else item for item in value] if type(value) is list else value


def _branches(children: Iterable[object], ancestors: tuple[int, ...]) -> list[Any]:
    if id(children) in ancestors:
        return ["..."]
    within = (*ancestors, id(children))
    if isinstance(children, Mapping):
        return [
            {"root": _child(_as_data(key)), "children": _below(_as_data(item), within)}
            for key, item in children.items()
        ]
    branches: list[Any] = []
    for child in children:
        if isinstance(child, Node) and child["type"] == "tree":
            branches.append({key: child[key] for key in ("root", "children", "hidden") if key in child})
        elif isinstance(child, Mapping) and not isinstance(child, Node):
            branches.extend(_branches(child, within))
        else:
            branches.append(_child(child))
    return branches


def _below(value: object, ancestors: tuple[int, ...]) -> list[Any]:
    if isinstance(value, (str, bytes, Node)) or not isinstance(value, Iterable):
        return [] if value is None else _branches([value], ancestors)
    return _branches(value, ancestors)


def tree(
    root: object,
    children: Iterable[object] = (),
    *,
    guides: Literal["normal", "rounded", "thick", "double", "ascii"] | None = None,
    **fields: Any,
) -> Node:
    """`children` holds leaves and other trees; or it is a dict from each name to what is under that."""
    return _node("tree", root=_optional(root), children=_below(children, ()), guides=guides, **fields)


def row(
    *children: object,
    gap: int = 1,
    align: Literal["top", "middle", "bottom"] | None = None,
    **fields: Any,
) -> Node:
    """Side by side. None is left out."""
    shown = [_child(each) for each in children if each is not None]
    return _node("row", children=shown, gap=gap, align=align, **fields)


def column(*children: object, gap: int = 0, align: Across | None = None, **fields: Any) -> Node:
    """One under another. None is left out."""
    shown = [_child(each) for each in children if each is not None]
    return _node("column", children=shown, gap=gap, align=align, **fields)


def _numbers(values: Numbers) -> list[float | None]:
    """NaN is a gap, as None is."""
    return [None if value is None or value != value else float(value) for value in values]


def _place(value: SupportsFloat | datetime.date | str) -> float | str:
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value if isinstance(value, str) else float(value)


def chart(
    values: Numbers | Mapping[Any, SupportsFloat | None] | Mapping[Any, Numbers],
    kind: Literal["line", "scatter", "bar", "histogram", "sparkline"] = "line",
    *,
    labels: Iterable[object] | None = None,
    x: Iterable[SupportsFloat | datetime.date | str] | None = None,
    unit: str | None = None,
    width: Size | None = None,
    height: int | None = None,
    **fields: Any,
) -> Node:
    """`values` is numbers; a dict from each label to its number; or a dict from each series' name to its numbers."""
    given: Any = values
    if not isinstance(given, Mapping):
        fields["values"] = _numbers(given)
    elif any(isinstance(each, Iterable) for each in given.values()):
        fields["series"] = [{"name": str(name), "values": _numbers(each)} for name, each in given.items()]
    else:
        fields["values"] = _numbers(given.values())
        labels = given if labels is None else labels
    return _node(
        "chart",
        kind=kind,
        labels=None if labels is None else [str(label) for label in labels],
        x=None if x is None else [_place(each) for each in x],
        unit=unit,
        width=width,
        height=height,
        **fields,
    )


def table(rows: Iterable[Any], *, headers: Iterable[Any] | None = None, **fields: Any) -> Node:
    """Dicts, dataclasses, named tuples or sequences. A cell is plain text, unless it is a node."""
    cells = table_fields(rows, headers, fields.pop("sample", None))
    return _node("table", **{"markup": "plain", **cells, **fields})


def markdown(content: str, **fields: Any) -> Node:
    return _node("markdown", content=content, **fields)


def code(source: str, language: str | None = None, *, line_numbers: bool | None = None, **fields: Any) -> Node:
    return _node("code", content=source, language=language, line_numbers=line_numbers, **fields)


def progress(value: float, total: float = 1, *, label: object = None, **fields: Any) -> Node:
    return _node("progress", value=value, total=total, label=_optional(label), **fields)


def traceback(error: BaseException, *, locals: bool = False, max_frames: int | None = None, **fields: Any) -> Node:
    """An exception, with those that led to it and those in its group."""
    own = {"errors": errors_of(error, locals), "language": "python", "max_frames": max_frames}
    return _node("traceback", **{**own, **fields})
