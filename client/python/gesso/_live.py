"""task, live, status and track."""

from __future__ import annotations

import contextlib
import contextvars
import math
import sys
import time
from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterable, Iterator, Sized
from typing import Any, Generic, TextIO, TypeVar, overload

from ._board import Row, board
from ._output import render_node
from ._plain import drawn_or, text_of
from ._prompts import in_camel_case
from ._screen import screen
from ._values import exact

T = TypeVar("T")
LONGEST_DETAIL = 2000
# Keywords of track that are params of task.start. The rest are fields of its bar.
TASK_PARAMS = ("unit", "bytes", "style", "markup", "theme")
# Figures that a task works out for itself. A bar that is given one is shown as a node.
FIXED_FIGURES = {"value", "elapsed"}

# The tasks that this code is inside, outermost first. Generators may leave them in any order, so some have ended.
_enclosing: contextvars.ContextVar[tuple[Task, ...]] = contextvars.ContextVar("gesso_tasks", default=())


def _number(value: Any) -> Any:
    """NumPy's integers and Decimal have no form in JSON."""
    return value if isinstance(value, (int, float)) or not hasattr(value, "__float__") else float(value)


def _total(value: Any) -> float | None:
    """A total such as -1 or infinity stands for one that is not known. Its bar only counts."""
    if value is None:
        return None
    number = value if isinstance(value, int) else float(value)
    return number if 0 < number < math.inf else 0


def _node(value: object) -> Any:
    """A copy, since another thread will read it."""
    return exact(value) if isinstance(value, dict) else str(value)


def _stream(file: TextIO | None) -> TextIO | None:
    return sys.stderr if file is None else file


class Task:
    """A row of the live area. A change shows in the next frame, and never waits for the daemon."""

    def __init__(self, file: TextIO | None, redirect: bool, params: dict[str, Any], **look: Any) -> None:
        self.value: float = 0
        self._look = look
        self._row = Row(_stream(file), self._now, params, redirect)
        self._has_ended = False

    def advance(self, amount: float = 1) -> None:
        self.value += amount

    def update(
        self, label: Any = None, *, value: float | None = None, total: float | None = None, detail: str | None = None
    ) -> None:
        """Changes what is given. A spinner that gets a total becomes a bar."""
        if label is not None:
            self._look["label"] = _node(label)
        if value is not None:
            self.value = value
        if total is not None:
            self._look["total"] = _total(total)
        if detail is not None:
            self._look["detail"] = str(detail)[:LONGEST_DETAIL // 2]  # The daemon counts an emoji as two.

    def remove(self) -> None:
        """Takes the row away before the block ends."""
        self._end("done", False)

    def _now(self) -> dict[str, Any]:
        return {**self._look, "value": _number(self.value)}

    def _start(self, parent: Task | None = None) -> None:
        enclosing = _open_tasks()
        if parent is None and enclosing:
            parent = enclosing[-1]
        self._row.parent = parent._row if parent else None
        _enclosing.set((*enclosing, self))
        board.add(self._row)

    def _end(self, state: str, keep: bool | str) -> None:
        self._has_ended = True
        board.remove(self._row, state, keep)


class _Loop(Task):
    """The task of a call to track."""


def _open_tasks() -> list[Task]:
    return [task for task in _enclosing.get() if not task._has_ended]


@contextlib.contextmanager
def task(
    label: Any,
    *,
    total: float | None = None,
    bytes: bool = False,
    keep: bool = False,
    parent: Task | None = None,
    file: TextIO | None = None,
    redirect: bool = True,
    **params: Any,
) -> Iterator[Task]:
    """Shows a spinner on stderr, or with `total` a bar. `keep` leaves a line that says how it ended.
    `params` are those of task.start."""
    own = Task(file, redirect, {"bytes": bytes, **params}, label=_node(label), total=_total(total))
    own.update(value=params.get("value"))
    state = "failed"
    try:
        own._start(parent)
        yield own
        state = "done"
    except SystemExit as ending:
        state = "failed" if ending.code else "done"
        raise
    finally:
        own._end(state, keep)


class Live:
    """What `live` shows."""

    def __init__(self, content: Any) -> None:
        self.update(content)

    def update(self, content: Any) -> None:
        self._content = _node(content)


@contextlib.contextmanager
def live(
    content: Any, *, keep: bool = True, file: TextIO | None = None, redirect: bool = True, **params: Any
) -> Iterator[Live]:
    """Shows a node or Rich's markup in the live area. `keep` prints it as it last was."""
    view = Live(content)
    params = {"markup": "rich", **params}
    row = Row(_stream(file), lambda: {"content": view._content}, {**params, "quiet": True}, redirect)
    try:
        board.add(row)
        yield view
    finally:
        board.remove(row, keep="row" if keep else False)
        if keep and not row.was_kept:
            look = {name: params[name] for name in ("markup", "style", "theme") if params.get(name) is not None}
            node = {"type": "box", "content": view._content, **look}
            last = drawn_or(lambda: render_node(node, row.stream), lambda: text_of(node, "rich", []))
            screen.decorate(row.stream, last + "\n")


@contextlib.contextmanager
def status(
    label: str, *, file: TextIO | None = None, redirect: bool = True, **fields: Any
) -> Iterator[Callable[[str], None]]:
    """Shows a spinner on stderr, and gives a function that changes its label."""
    started = time.monotonic()
    node: dict[str, Any] = {"type": "spinner", "label": label, **fields}

    def look() -> dict[str, Any]:
        # The spinner node has fields that a task's own spinner lacks.
        return {"content": {**node, "elapsed": time.monotonic() - started}} if fields else {"label": node["label"]}

    row = Row(_stream(file), look, {"markup": "rich", "quiet": True}, redirect)
    try:
        board.add(row)
        yield lambda text: node.update(label=text)
    finally:
        board.remove(row)


def _length(items: object) -> int:
    """0 if it is not known. A data loader has __len__ and may raise, and so does a huge range."""
    try:
        return len(items) if isinstance(items, Sized) else 0
    except (TypeError, OverflowError, NotImplementedError):
        return 0


@contextlib.contextmanager
def _loop(
    items: object, label: str, total: float | None, file: TextIO | None, redirect: bool, fields: dict[str, Any]
) -> Iterator[Task]:
    started = time.monotonic()
    whole = _total(total or _length(items)) or 0
    params = {name: value for name, value in fields.items() if name in TASK_PARAMS}
    bar = {name: value for name, value in fields.items() if name not in params}
    usual_width = {} if bar.get("barWidth") else {"width": 72}
    bar = {"count": True, **usual_width, **bar}
    is_nested = any(isinstance(other, _Loop) for other in _open_tasks())
    loop = _Loop(file, redirect, {"markup": "rich", "quiet": True, "bar": bar, **params}, label=label, total=whole)
    row = loop._row

    def node() -> dict[str, Any]:
        elapsed = time.monotonic() - started
        figures = {"value": loop.value, "total": whole, "elapsed": elapsed, "percent": whole > 0}
        return {"type": "progress", "label": label, **figures, **bar, **params}

    if FIXED_FIGURES & fields.keys():
        row.params = {"markup": "rich", "quiet": True}
        row.look = lambda: {"content": node()}
    keep: bool | str = False
    try:
        loop._start()
        yield loop
        whole = whole or loop.value
        loop.update(total=whole)
        keep = "row" if row.was_live and not is_nested else False
    finally:
        loop._end("done", keep)
    if row.was_kept or (row.was_live and is_nested):
        return
    # With no live area, every finished bar is printed.
    plain = f"{label} {loop.value}/{whole}".strip()
    last = drawn_or(lambda: render_node(node(), row.stream), lambda: text_of(plain, "rich", []))
    screen.decorate(row.stream, last + "\n")


def _tracked(items: Iterable[T], shown: contextlib.AbstractContextManager[Task]) -> Iterator[T]:
    with shown as loop:
        for item in items:
            yield item
            loop.value += 1


class _AsyncTracked(Generic[T]):
    """Not an async generator, which after a break would keep its bar until the event loop came round to it."""

    def __init__(self, items: AsyncIterable[T], shown: contextlib.AbstractContextManager[Task]) -> None:
        self._items = items.__aiter__()
        self._shown = shown
        self._loop: Task | None = None

    def __aiter__(self) -> AsyncIterator[T]:
        return self

    async def __anext__(self) -> T:
        if self._loop is None:
            self._loop = self._shown.__enter__()
        else:
            self._loop.advance()
        try:
            return await self._items.__anext__()
        except StopAsyncIteration:
            self._shown.__exit__(None, None, None)
            raise
        except BaseException as error:
            self._shown.__exit__(type(error), error, error.__traceback__)
            raise


@overload
def track(
    items: Iterable[T], label: str = "", *, total: float | None = None, file: TextIO | None = None, **fields: Any
) -> Iterator[T]:
    ...


@overload
def track(
    items: AsyncIterable[T], label: str = "", *, total: float | None = None, file: TextIO | None = None, **fields: Any
) -> AsyncIterator[T]:
    ...


def track(
    items: Any,
    label: str = "",
    *,
    total: float | None = None,
    file: TextIO | None = None,
    redirect: bool = True,
    **fields: Any,
) -> Any:
    """Yields the items, with a bar on stderr that advances as each is done with."""
    shown = _loop(items, label, total, file, redirect, in_camel_case(fields))
    if isinstance(items, AsyncIterable) and not isinstance(items, Iterable):
        return _AsyncTracked(items, shown)
    return _tracked(items, shown)
