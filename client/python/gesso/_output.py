"""print, and what is built on it."""

from __future__ import annotations

import enum
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TextIO

from ._connection import BAD_MARKUP, INVALID_PARAMS, NOT_FOUND, GessoError, call
from ._plain import drawn_or, text_of
from ._reprs import data_node, has_own_text
from ._screen import screen
from ._streams import hint, hint_ignored
from ._template import Filled, fill, is_text_node
from ._terminal import context
from ._values import Node, StandIns, camel_case, exact, surrogates_for, table_fields

# What a caller's own keywords can cause. With no keywords, the cause is elsewhere, as in GESSO_THEME.
MISTAKES = (INVALID_PARAMS, BAD_MARKUP, NOT_FOUND)


def _own_mistakes(content: object) -> tuple[int, ...]:
    return (INVALID_PARAMS,) if isinstance(content, Node) else ()


def _literal(text: str) -> dict[str, Any]:
    return {"type": "text", "content": text, "markup": "plain"}


def _is_about(error: GessoError, *params: str) -> bool:
    """Whether the daemon refused one of these params, or the message as a whole."""
    if error.code != INVALID_PARAMS:
        return False
    paths = [issue["path"] for issue in (error.data or {}).get("issues", [])]
    return all(not path or path[0] in params for path in paths)


def _overlaid(detected: dict[str, Any], given: object) -> object:
    """What is no mapping is sent as it is, and the daemon says what is wrong with it."""
    if given is None:
        return detected
    return {**detected, **given} if isinstance(given, Mapping) else given


class _Printer:
    """Turns the arguments of one call into text: drawn by the daemon, or with `is_plain`, without it."""

    def __init__(self, stream: TextIO | None, params: dict[str, Any], sep: str | None, is_plain: bool = False) -> None:
        self._stream = stream
        self._params = params
        self._sep = " " if sep is None else sep
        self._is_plain = is_plain
        self._stand_ins = StandIns()
        markup = params.get("markup", "rich")
        self._dialect = str(markup.get("dialect") if isinstance(markup, Mapping) else markup)
        # A box has to know how wide its text is, and a page has no use for control characters.
        self._is_bare = not params.get("style") and params.get("format") in (None, "ansi", "plain")

    def show(self, content: Any, args: Sequence[object]) -> str:
        if args and self._params.get("args") is not None:
            hint("args", "args= overrides the positional arguments that fill {}; pass one or the other")
        if isinstance(content, str) and not isinstance(content, enum.Enum):
            return self._template(content, args)
        if isinstance(content, Node):
            return self.node(content, args)
        if isinstance(content, dict) and "type" in content:
            # Plenty of data has a "type", and only the daemon knows which are nodes.
            try:
                return self.node(content, args)
            except (TypeError, RecursionError):
                pass  # JSON cannot hold it.
            except GessoError as error:
                if self._params.get("strict") or not _is_about(error, "content"):
                    raise
        if not args and not has_own_text(content):
            return self._draw(data_node(content), [])
        return self._text(Filled(_literal(str(content)), [], list(args)))

    def node(self, node: dict[str, Any], args: Sequence[object] = ()) -> str:
        filled = fill(node, args, self._dialect) if args else Filled(node, [], [])
        content = self._stand_ins.hide(node if self._is_plain else exact(node), surrogates_for(self._stream))
        output = self._draw(content, filled.args)
        if not filled.left_over:
            return output
        return output + self._sep + self._text(Filled(_literal(str(filled.left_over[0])), [], filled.left_over[1:]))

    def _template(self, template: str, args: Sequence[object]) -> str:
        if not args:
            return self._text(Filled(template, [], []))
        try:
            return self._text(fill(template, args, self._dialect))
        except GessoError as error:
            if not any(map(is_text_node, args)) or not _is_about(error, "args"):
                raise
        return self._text(fill(template, args, self._dialect, takes_nodes=False))

    def _text(self, filled: Filled) -> str:
        content = filled.content
        if filled.left_over:
            sep = self._stand_ins.hide(self._sep, r"\x00-\x09\x0b-\x1f" if self._is_bare else "")
            rest = "".join(sep + str(value) for value in filled.left_over)
            content = {"type": "text", "content": [content, _literal(rest)]}
        kept = surrogates_for(self._stream) + "\t" if self._is_bare else ""
        args = self._stand_ins.hide(filled.args, kept) if filled.args else []
        return self._draw(self._stand_ins.hide(content, kept), args)

    def _draw(self, content: Any, args: list[Any]) -> str:
        if self._is_plain:
            return self._stand_ins.restore(text_of(content, self._dialect, args))
        own = context(self._stream)
        profile = _overlaid(own["profile"], self._params.get("profile"))
        given = {**own, "markup": "rich", "args": exact(args) if args else None, **self._params, "profile": profile}
        result = call("render", content=content, **given)
        hint_ignored(result)
        if "output" not in result:
            raise GessoError(INVALID_PARAMS, f'the format {given["format"]} is not text; use gesso.call("render", ...)')
        return self._stand_ins.restore(result["output"])


def render(content: Any = "", *args: object, sep: str | None = " ", file: TextIO | None = None, **params: Any) -> str:
    """Rich's markup, a node or any other value, as it would be printed. `args` fill its {} as plain text, and those
    that fill none follow it, after `sep`. `params` are those of the render method."""
    return _Printer(sys.stdout if file is None else file, params, sep).show(content, args)


def print(
    content: Any = "",
    *args: object,
    sep: str | None = " ",
    end: str | None = "\n",
    file: TextIO | None = None,
    flush: bool = False,
    **params: Any,
) -> None:
    """Writes what `render` gives; or plain text, if the daemon cannot draw it."""
    stream = sys.stdout if file is None else file
    if stream is None:
        return
    text = drawn_or(
        lambda: _Printer(stream, params, sep).show(content, args),
        lambda: _Printer(stream, params, sep, is_plain=True).show(content, args),
        raises=MISTAKES if params else _own_mistakes(content),
    )
    screen.write(stream, text + ("\n" if end is None else end), flush)


def render_node(node: dict[str, Any], stream: TextIO | None) -> str:
    """As `render`, but a mistake in the node is an error."""
    return _Printer(stream, {}, None).node(node)


def _print_node(node: dict[str, Any], fields: dict[str, Any], file: TextIO | None) -> None:
    stream = sys.stdout if file is None else file
    if stream is None:
        return
    whole = {**node, **{camel_case(name): value for name, value in fields.items()}}
    text = drawn_or(
        lambda: render_node(whole, stream),
        lambda: _Printer(stream, {}, None, is_plain=True).node(whole),
        raises=MISTAKES if fields else (),
    )
    screen.write(stream, text + "\n")


def table(rows: Iterable[Any], *, file: TextIO | None = None, **fields: Any) -> None:
    """Prints dicts, dataclasses, named tuples or sequences, as plain text. `fields` are those of the table node."""
    cells = table_fields(rows, fields.pop("headers", None), fields.pop("sample", None))
    _print_node({"type": "table", "markup": "plain", **cells}, fields, file)


def markdown(text: str, *, file: TextIO | None = None, **fields: Any) -> None:
    _print_node({"type": "markdown", "content": text}, fields, file)


def code(source: str, language: str | None = None, *, file: TextIO | None = None, **fields: Any) -> None:
    named = {"language": language} if language else {}
    _print_node({"type": "code", "content": source, **named}, fields, file)
