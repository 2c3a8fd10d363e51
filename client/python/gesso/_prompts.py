from __future__ import annotations

import contextlib
import re
from collections.abc import AsyncIterable, Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TextIO, TypeVar, Union, cast, overload

from ._answers import Checks, default_answer, uses_defaults
from ._connection import GessoError
from ._feed import Feed
from ._keyboard import CTRL_Z, Keyboard, reading
from ._lasting_prompt import LastingPrompt
from ._platform import has_keys, job_control, raw, suspend, terminal_name, terminal_size
from ._screen import screen
from ._streams import hint_ignored
from ._terminal import POLL, context, own_terminal
from ._values import camel_case

T = TypeVar("T")
_Items = Union[Iterable[T], AsyncIterable[T]]
Step = dict[str, Any]
# How often a filter looks for new items and previews, in seconds.
FEED_POLL = 0.02


class _Conversation:
    """Carries bytes between the terminal and one prompt."""

    def __init__(self, terminal: TextIO, fields: dict[str, Any], checks: Checks, feed: Feed | None) -> None:
        self.feed = feed
        self.terminal, self.checks = terminal, checks
        self.is_new_confirm = fields["kind"] == "confirm"
        self.keyboard = Keyboard(terminal.fileno())
        self.must_suspend = False
        self.was_continued = False
        params = {"markup": "rich", **context(terminal), "check": bool(checks.answer), **fields}
        self.prompt = LastingPrompt(params, terminal_name([2, 1, 0, terminal.fileno()]))
        self.step = self.prompt.first_step
        hint_ignored(self.step)
        self.restore = self.step.get("restore", "")

    def run(self) -> Step:
        try:
            while True:
                with raw(self.terminal.fileno()):
                    self.until_paused()
                if not self.step.get("suspend"):
                    return self.step
                if not self.was_continued:
                    suspend()
                self.was_continued = False
                self.send("")
        finally:
            if not self.step.get("done"):
                with contextlib.suppress(GessoError):
                    self.restore = screen.call("prompt.close", prompt=self.prompt.id)["output"] or self.restore
                self.show(self.restore)

    def on_suspend(self) -> None:
        self.must_suspend = True

    def on_continue(self) -> None:
        """The shell has had the terminal. Suspending without the stop sets its modes again, and redraws."""
        self.must_suspend = True
        self.was_continued = True

    def until_paused(self) -> None:
        while True:
            is_early = self.is_new_confirm and has_keys(self.terminal.fileno(), 0)
            self.is_new_confirm = is_early
            self.show(self.step["output"])
            if self.step.get("done") or self.step.get("suspend"):
                return
            if is_early and not self.step.get("pending"):
                self.send(self.keyboard.read(is_line=True), early=True)
            elif not self.step.get("pending"):
                self.send(self.keys())
            elif error := self.checks.refusal(self.step["value"], self.step.get("field")):
                self.send("", error=error[:1000])
            elif "field" in self.step:
                self.send(self.step.get("rest", ""))
            else:
                self.step = {**self.step, **self.prompt.accept(), "done": True}

    def send(self, text: str, **more: object) -> None:
        profile = context(self.terminal)["profile"]
        if self.feed and self.feed.has_update and not text and not more:
            self.step = self.prompt.call("prompt.update", profile=profile, **self.feed.take_update())
        else:
            self.step = self.prompt.call("prompt.input", text=text, profile=profile, **more)

    def keys(self) -> str:
        descriptor, wait = self.terminal.fileno(), self.step.get("wait")
        size = terminal_size(descriptor)
        feed = self.feed
        poll = POLL
        if feed:
            feed.follow(self.step.get("current"))
            poll = 0 if feed.has_update else FEED_POLL
        while not self.must_suspend and not self.keyboard.wait(wait / 1000 if wait else poll):
            if wait or (feed and feed.has_update) or terminal_size(descriptor) != size:
                return ""
        if self.must_suspend:
            self.must_suspend = False
            return CTRL_Z
        # Half a character is no text, and an empty text would be taken for a pause.
        return self.keyboard.read() or self.keys()

    def show(self, output: str) -> None:
        self.terminal.write(output)
        self.terminal.flush()


def in_camel_case(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The protocol's names: pattern_hint is patternHint."""
    if isinstance(fields.get("pattern"), re.Pattern):
        raise TypeError("pattern must be a str in RE2 syntax, not a compiled pattern")
    return {camel_case(name): value for name, value in fields.items()}


def _ask(
    fields: dict[str, Any],
    check: Callable[[Any], str | None] | None = None,
    feed: Feed | None = None,
    check_field: Callable[[str, dict[str, Any]], str | None] | None = None,
) -> Any:
    fields = in_camel_case(fields)
    checks = Checks(check, check_field)
    if uses_defaults(fields.pop("defaults", None)):
        if feed and fields["more"]:
            fields.update(feed.defaults())
        return default_answer(fields, checks)
    with own_terminal("; set GESSO_DEFAULTS=1 to accept the default answer") as terminal, screen.turns.lock, reading:
        conversation = _Conversation(terminal, fields, checks, feed)
        with job_control(conversation.on_suspend, conversation.on_continue):
            step = conversation.run()
    if step.get("interrupted"):
        raise KeyboardInterrupt
    return step.get("value")


def confirm(title: str, *, default: bool = True, **fields: Any) -> bool | None:
    """Each prompt gives None if it is cancelled, and raises KeyboardInterrupt on Ctrl-C."""
    answer: bool | None = _ask({"kind": "confirm", "title": title, "default": default, **fields})
    return answer


def input(title: str = "", *, validate: Callable[[str], str | None] | None = None, **fields: Any) -> str | None:
    """`validate` gives a message to refuse an answer. `fields` are those of prompt.open, such as password."""
    answer: str | None = _ask({"kind": "input", "title": title, **fields}, validate)
    return answer


def write(title: str = "", *, validate: Callable[[str], str | None] | None = None, **fields: Any) -> str | None:
    answer: str | None = _ask({"kind": "write", "title": title, **fields}, validate)
    return answer


def pager(content: Any, **fields: Any) -> None:
    """Scrolls ANSI text, or a node. With `mouse=True`, the wheel does too."""
    _ask({"kind": "pager", "content": content, "markup": "ansi", **fields})


class Heading:
    """Among a menu's items, it names those that follow."""

    def __init__(self, text: str) -> None:
        self.text = text


class _Menu:
    """Gives the item that is chosen; or with `multiple`, a list. Each is shown as `label(item)`, in plain text."""

    def __init__(self, kind: str) -> None:
        self._kind = kind

    @overload
    def __call__(
        self, items: _Items[T | Heading], title: str = "", *, multiple: Literal[True], **fields: Any
    ) -> list[T] | None:
        ...

    @overload
    def __call__(
        self, items: _Items[T | Heading], title: str = "", *, multiple: Literal[False] = False, **fields: Any
    ) -> T | None:
        ...

    def __call__(self, items: _Items[T | Heading], title: str = "", **fields: Any) -> Any:
        label, validate = fields.pop("label", str), fields.pop("validate", None)
        preview = fields.pop("preview", None)
        is_streamed = self._kind == "filter" and not isinstance(items, Sequence)
        listed: list[T | Heading] = [] if is_streamed else list(cast("Iterable[T | Heading]", items))

        hint, disabled = fields.pop("hint", None), fields.pop("disabled", None)

        def shown(item: T | Heading) -> object:
            if isinstance(item, Heading):
                return {"heading": item.text}
            if not hint and not disabled:
                return label(item)
            note = hint(item) if hint else None
            return {"label": label(item), "hint": note or "", "disabled": bool(disabled and disabled(item))}

        def chosen(value: Any) -> Any:
            return [listed[index] for index in value] if isinstance(value, list) else listed[value]

        heading = {"type": "text", "content": title, "markup": "rich"} if title else None
        own = {"kind": self._kind, "title": heading, "items": [shown(item) for item in listed], "markup": "plain"}
        feed = None
        if is_streamed or preview:
            selected = fields.pop("selected", []) if is_streamed else []
            indexes = [selected] if isinstance(selected, int) else list(selected or ())
            if not all(isinstance(index, int) for index in indexes):
                raise TypeError("selected must be an item's index, or a list of indexes")
            feed = Feed(listed, shown, indexes, preview)
            fields.update(more=is_streamed or None, preview=bool(preview))
            if is_streamed:
                feed.start_reading(items)
        try:
            value = _ask({**own, **fields}, validate and (lambda value: validate(chosen(value))), feed)
        finally:
            if feed:
                feed.close()
        return None if value is None else chosen(value)


choose, filter = _Menu("choose"), _Menu("filter")
