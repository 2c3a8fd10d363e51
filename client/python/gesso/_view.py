"""view: carries bytes between the terminal and a view, and gives its events to the application."""

from __future__ import annotations

import collections
import contextlib
import dataclasses
import json
import signal
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, TextIO

from ._connection import GessoError, as_json
from ._errors import ignoring
from ._keyboard import CTRL_Z, Keyboard, reading
from ._lasting_view import LastingView, Step
from ._platform import job_control, raw, suspend, terminal_name
from ._screen import screen
from ._streams import hint_ignored
from ._terminal import POLL, context, own_terminal
from ._values import exact


@dataclasses.dataclass(frozen=True)
class Event:
    """What the reader has done. A field that its type lacks is None."""

    type: Literal["submit", "change", "click", "scroll", "focus", "key"]
    id: str | None = None
    # An input's text, or the index of a select's item.
    value: Any = None
    name: str | None = None
    text: str | None = None
    x: int | None = None
    y: int | None = None
    button: Literal["left", "middle", "right"] | None = None
    top: int | None = None
    total: int | None = None
    left: int | None = None


def _event(fields: dict[str, Any]) -> Event:
    """A newer daemon may send more fields."""
    known: dict[str, Any] = {field.name: fields.get(field.name) for field in dataclasses.fields(Event)}
    return Event(**known)


def _gets_sigint() -> bool:
    is_main = threading.current_thread() is threading.main_thread()
    return is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler


class View:
    """An open view. Iterate over it for its events."""

    # A call and the writing of its output share one of the screen's turns, so outputs keep the daemon's order.

    def __init__(self, terminal: TextIO, fields: dict[str, Any]) -> None:
        self._terminal = terminal
        self._descriptor = terminal.fileno()
        self._events: collections.deque[Event] = collections.deque()
        self._modes = contextlib.ExitStack()
        self._ended = threading.Event()
        # As a signal, Ctrl-C also reaches an application that is busy.
        self._interrupts = _gets_sigint()
        self._keyboard = Keyboard(self._descriptor, self._interrupts)
        self._was_interrupted = False
        # When the daemon wants an empty text, if no key has come.
        self._due: float | None = None
        name = terminal_name([2, 1, 0, self._descriptor])
        params = {"markup": "rich", **context(terminal), "terminal": name, **exact(fields), "kind": "view"}
        with screen.turns.lock:
            self._remote = LastingView(params)
        hint_ignored(self._remote.first_step)

    def __iter__(self) -> Iterator[Event]:
        return self

    def __next__(self) -> Event:
        while not self._events:
            if self._was_interrupted:
                self._was_interrupted = False
                raise KeyboardInterrupt
            if self._ended.is_set():
                raise StopIteration
            self._wait()
            screen.turns.run(self._pass_keys)
        return self._events.popleft()

    def update(
        self,
        content: Any = None,
        *,
        replace: Mapping[str, Any] | None = None,
        append: Mapping[str, Sequence[Any]] | None = None,
        focus: str | None = None,
    ) -> None:
        """Any thread may call this. It raises GessoError if it is refused, and does nothing once the view has ended."""
        # A copy, since an update from a signal handler is made after the handler has returned.
        changes = as_json(exact({"content": content, "replace": replace, "append": append, "focus": focus}))
        screen.turns.run(lambda: self._update(json.loads(changes)))

    def close(self) -> None:
        """Restores the terminal, and ends the loop over the events."""
        screen.turns.run(self._close)

    def _start(self) -> None:
        self._modes.enter_context(raw(self._descriptor))
        self._take(self._remote.first_step)
        threading.Thread(target=self._follow_size, name="gesso-view", daemon=True).start()
        if self._interrupts:
            threading.Thread(target=self._read_ahead, name="gesso-keys", daemon=True).start()

    def _read_ahead(self) -> None:
        # The loop meets a closed terminal too.
        with contextlib.suppress(EOFError, OSError, ValueError):
            self._keyboard.read_ahead(self._ended, POLL)

    def _wait(self) -> None:
        due = self._due
        seconds = POLL if due is None else min(POLL, max(0, due - time.monotonic()))
        self._keyboard.leave_keys()
        self._keyboard.wait(seconds)

    def _pass_keys(self) -> None:
        if self._ended.is_set():
            return
        if self._remote.is_holding_keys:
            self._send("")
        elif self._keyboard.wait(0):
            if text := self._keyboard.read():
                self._send(text)
        elif self._due is not None and time.monotonic() >= self._due:
            self._send("")

    def _send(self, text: str) -> None:
        self._take(self._remote.input(text, self._profile()))

    def _take(self, step: Step) -> None:
        self._show(step["output"])
        self._events.extend(_event(fields) for fields in step.get("events", []))
        self._due = time.monotonic() + step["wait"] / 1000 if "wait" in step else None
        if step.get("done"):
            self._was_interrupted = bool(step.get("interrupted"))
            self._end()
        elif step.get("suspend"):
            self._suspend()
        else:
            self._remote.shorten_log()

    def _suspend(self) -> None:
        with reading:
            self._modes.close()
            suspend()
            self._modes.enter_context(raw(self._descriptor))
        self._send("")

    def _on_suspend(self) -> None:
        if not self._ended.is_set():
            self._send(CTRL_Z)
        else:
            suspend()

    def _on_continue(self) -> None:
        """The shell has had the terminal, and has put its own modes on it."""
        if self._ended.is_set():
            return
        self._modes.close()
        self._modes.enter_context(raw(self._descriptor))
        self._remote.needs_redraw = True
        if not self._remote.is_holding_keys:
            self._send("")

    def _update(self, changes: dict[str, Any]) -> None:
        if self._ended.is_set():
            return
        self._show(self._remote.update(changes, self._profile()))
        # An input would let held keys through, so then the redraw waits for the loop's own.
        if self._remote.needs_redraw and not self._remote.is_holding_keys:
            self._send("")
        else:
            self._remote.shorten_log()

    def _follow_size(self) -> None:
        """Runs in a thread, since the application may be busy. An empty update redraws, and lets no key through."""
        while not self._ended.wait(POLL):
            # The loop meets a lasting fault too, and raises it where the application can hear.
            with contextlib.suppress(GessoError, OSError, ValueError):
                if self._profile() != self._remote.profile:
                    self.update()

    def _close(self) -> None:
        self._events.clear()
        if self._ended.is_set():
            return
        output = ""
        try:
            output = self._remote.close(self._profile())
        finally:
            with ignoring(OSError):
                self._show(output or self._remote.first_step["restore"])
            self._end()

    def _end(self) -> None:
        self._ended.set()
        self._modes.close()

    def _profile(self) -> dict[str, Any]:
        profile: dict[str, Any] = context(self._terminal)["profile"]
        return profile

    def _show(self, output: str) -> None:
        self._terminal.write(output)
        self._terminal.flush()


@contextlib.contextmanager
def view(content: Any, **fields: Any) -> Iterator[View]:
    """Opens a view on the terminal. `fields` are those of prompt.open, such as screen, mouse, focus and markup."""
    with own_terminal() as terminal:
        app = View(terminal, {"content": content, **fields})
        try:
            screen.turns.run(app._start)
            with job_control(lambda: screen.turns.run(app._on_suspend), lambda: screen.turns.run(app._on_continue)):
                yield app
        finally:
            app.close()
