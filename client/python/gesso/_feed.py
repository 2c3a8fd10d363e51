"""Gathers what an open filter is sent beside keys: items from an iterable, and previews from a function."""

from __future__ import annotations

import threading
from collections.abc import AsyncIterable, Callable, Iterable
from typing import Any

# With this many unsent, the iterable is not asked for more.
BATCH = 4096
MOST_ITEMS = 1_000_000


class Feed:
    """The iterable and the function each run in a thread, so that neither holds up a key."""

    def __init__(
        self, items: list[Any], label: Callable[[Any], Any], selected: list[int], preview: Callable[[Any], Any] | None
    ) -> None:
        self._items = items
        self._label = label
        self._selected = selected
        self._changed = threading.Condition()
        self._sent = len(items)
        self._news: dict[str, Any] = {}
        self._failure: BaseException | None = None
        self._current: int | None = None
        self._is_preview_due = False
        self._is_closed = False
        if preview:
            threading.Thread(target=self._run_previews, args=(preview,), daemon=True).start()

    def start_reading(self, source: Iterable[Any] | AsyncIterable[Any]) -> None:
        threading.Thread(target=self._read, args=(source,), daemon=True).start()

    def follow(self, current: int | None) -> None:
        with self._changed:
            if current != self._current:
                self._current = current
                self._is_preview_due = True
                self._changed.notify_all()

    @property
    def has_update(self) -> bool:
        return bool(self._news) or self._sent < len(self._items)

    def take_update(self) -> dict[str, Any]:
        """Raises what the iterable raised."""
        with self._changed:
            if self._failure:
                raise self._failure
            first = self._sent
            self._sent = len(self._items)
            news = self._news
            self._news = {}
            self._changed.notify_all()
        items = [self._label(item) for item in self._items[first:self._sent]]
        return {**news, "items": items, "selected": [index for index in self._selected if first <= index < self._sent]}

    def defaults(self) -> dict[str, Any]:
        """For a filter that nobody answers: its items, at least as far as the last that is selected."""
        items: list[Any] = []
        update: dict[str, Any] = {}
        while len(items) <= max(self._selected, default=-1) and "more" not in update:
            with self._changed:
                self._changed.wait_for(lambda: self.has_update)
            update = self.take_update()
            items += update["items"]
        return {"items": items, "selected": self._selected or None, "more": False}

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()

    def _add(self, item: Any) -> bool:
        """Whether more are wanted."""
        with self._changed:
            self._items.append(item)
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._is_closed or len(self._items) - self._sent < BATCH)
            return not self._is_closed and len(self._items) < MOST_ITEMS

    async def _read_async(self, source: AsyncIterable[Any]) -> None:
        async for item in source:
            if not self._add(item):
                return

    def _read(self, source: Iterable[Any] | AsyncIterable[Any]) -> None:
        try:
            if isinstance(source, AsyncIterable):
                import asyncio

                asyncio.run(self._read_async(source))
            else:
                for item in source:
                    if not self._add(item):
                        break
        except BaseException as error:
            self._failure = error
        with self._changed:
            self._news["more"] = False
            self._changed.notify_all()

    def _run_previews(self, preview: Callable[[Any], Any]) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._is_closed or self._is_preview_due)
                if self._is_closed:
                    return
                self._is_preview_due = False
                index = self._current
            if index is None:
                continue
            try:
                content = preview(self._items[index])
            except Exception as error:
                content = {"type": "text", "content": f"{type(error).__name__}: {error}", "markup": "plain"}
            with self._changed:
                self._news["preview"] = {"item": index, "content": "" if content is None else content}
