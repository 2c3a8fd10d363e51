"""This process's open tasks. A thread answers the daemon's ticks with what has changed, and writes the frames."""

from __future__ import annotations

import atexit
import contextlib
import sys
import threading
from collections.abc import Callable
from typing import Any, TextIO

from ._area import BEGIN_FRAME, ERASE_AREA, ERASE_ROWS, descriptor_of
from ._connection import DISCONNECTED, GessoError, TickConnection
from ._errors import ignoring
from ._plain import drawn_or
from ._platform import Cleaner, after_fork, announce_rows, is_editing, terminal_name
from ._redirect import Redirect, WorkerRedirect
from ._streams import decorate, hint, hint_ignored, write_directly
from ._terminal import context, size_of
from ._turns import Turns
from ._workers import in_each_worker

# A tick wakes the thread at once. This is only how soon it sees that the last task has ended.
PATIENCE = 0.2

# Terminals whose rows have been taken away for a line editor.
_cleared: set[str] = set()


def _sparing_editor(output: str, terminal: str, descriptor: int) -> str:
    """A frame would erase what is right of a line editor's cursor. The rows go, since its line may wrap onto them."""
    is_only_area = output.startswith(BEGIN_FRAME) or output == ERASE_AREA
    if not is_only_area or not is_editing(descriptor):
        _cleared.discard(terminal)
        return output
    if terminal in _cleared:
        return ""
    _cleared.add(terminal)
    return ERASE_ROWS


class Row:
    """A task, as the daemon has been told of it. `look` gives the params of task.update as they now stand."""

    def __init__(
        self, stream: TextIO | None, look: Callable[[], dict[str, Any]], params: dict[str, Any], redirects: bool
    ) -> None:
        self.stream = stream
        self.look = look
        self.params = params
        self.redirects = redirects
        self.parent: Row | None = None
        self.id: str | None = None
        self.sent: dict[str, Any] = {}
        self.terminal: str | None = None
        self.was_live = False
        self.was_kept = False

    def write(self, output: str) -> None:
        if not output:
            return
        if self.terminal is None:
            decorate(self.stream, output)
        elif self.stream is not None and (descriptor := descriptor_of(self.stream)) is not None:
            write_directly(self.stream, _sparing_editor(output, self.terminal, descriptor))


class Board:
    def __init__(self) -> None:
        self._turns = Turns()
        self._connection = TickConnection()
        self._rows: list[Row] = []
        self._cleaners: dict[str, Cleaner] = {}
        self._redirects: dict[str, Redirect] = {}
        self._announced: dict[str, int] = {}
        self._worker_redirect: WorkerRedirect | None = None
        self._has_thread = False

    def add(self, row: Row) -> None:
        is_unseen = row.params.get("quiet") and descriptor_of(row.stream) is None
        if row.stream is None or is_unseen or sys.is_finalizing():
            return
        row.params = {**context(row.stream), **row.params}
        self._in_turn(lambda: self._add(row))

    def remove(self, row: Row, state: str = "done", keep: bool | str = False) -> None:
        if not sys.is_finalizing():
            self._in_turn(lambda: self._remove(row, state, keep))

    def before_exit(self) -> None:
        """A loop may be left unfinished."""
        for row in self._rows[::-1]:
            self.remove(row, "skipped")
        self._turns.run(self._connection.close)

    def after_fork(self) -> None:
        """The rows stay the parent's."""
        self._connection.after_fork()
        self._rows = []
        self._has_thread = False
        while self._cleaners:
            self._cleaners.popitem()[1].close()
        self._release_terminals()

    def become_worker(self) -> None:
        terminal = terminal_name([1, 2])
        if terminal is not None and self._worker_redirect is None:
            self._worker_redirect = WorkerRedirect(terminal)
            self._worker_redirect.start()

    def _in_turn(self, step: Callable[[], None]) -> None:
        def whole_step() -> None:
            try:
                step()
                # A tick that came during a call has been read, and will not wake the thread.
                self._answer_ticks()
            finally:
                self._forget_if_lost()
                self._release_terminals()

        self._turns.run(whole_step)

    def _add(self, row: Row) -> None:
        self._connection.read_ticks()
        self._forget_if_lost()
        self._rows.append(row)
        # Rows that went with a daemon come back with the next.
        for waiting in [other for other in self._rows if other.id is None]:
            waiting.write(drawn_or(lambda: self._start(waiting), lambda: ""))
        if row.id is not None and not self._has_thread:
            # Python starts no thread while it exits. The first frame then stays.
            with contextlib.suppress(RuntimeError):
                self._has_thread = True
                threading.Thread(target=self._follow_ticks, name="gesso", daemon=True).start()

    def _start(self, row: Row) -> str:
        descriptor = descriptor_of(row.stream)
        terminal = None if descriptor is None else terminal_name([descriptor])
        parent = row.parent.id if row.parent else None
        row.sent = row.look()
        self._connection.open()
        result = self._connection.call("task.start", **{**row.params, **row.sent}, parent=parent, terminal=terminal)
        hint_ignored(result)
        row.id = result["task"]
        row.terminal = terminal if result["isLive"] else None
        if row.terminal is not None and descriptor is not None:
            row.was_live = True
            self._hold_terminal(row.terminal, descriptor, row.redirects)
        return str(result["output"])

    def _remove(self, row: Row, state: str, keep: bool | str) -> None:
        if row not in self._rows:
            return
        self._rows.remove(row)
        if row.id is None:
            return
        result = None
        try:
            if keep or row.terminal is None:
                self._send_changes(row)
            result = self._call("task.end", task=row.id, state=state, keep=keep)
        except BaseException:
            self._connection.close()  # Or the daemon would keep the row.
            raise
        finally:
            row.id = None
            row.was_kept = bool(keep and result)
            if row.was_kept and row.stream is not None:
                with ignoring(AttributeError, OSError, ValueError, RuntimeError):
                    row.stream.flush()
            if result:
                row.write(result["output"])
            elif row.terminal is not None:
                row.write(ERASE_AREA)

    def _follow_ticks(self) -> None:
        while self._has_thread and self._is_needed():
            self._connection.wait(PATIENCE)
            self._in_turn(self._connection.read_ticks)

    def _is_needed(self) -> bool:
        with self._turns.lock:
            self._has_thread = any(row.id for row in self._rows)
            return self._has_thread

    def _answer_ticks(self) -> None:
        ticks = self._connection.take_ticks()
        if not ticks:
            return
        # The lock is lost whenever the program closes any descriptor of the terminal.
        for descriptor in self._announced.values():
            announce_rows(descriptor, True)
        for row in self._rows:
            self._send_changes(row)
        for row in [row for row in self._rows if row.id in ticks]:
            size = size_of(row.stream) if row.terminal else None
            result = self._call("task.draw", task=row.id, profile=size)
            redirect = self._redirects.get(row.terminal or "")
            if result and not (redirect and redirect.is_midway):
                row.write(result["output"])

    def _send_changes(self, row: Row) -> None:
        look = row.look()
        changes = {name: value for name, value in look.items() if value != row.sent.get(name)}
        row.sent = look
        if changes and row.id is not None:
            self._call("task.update", task=row.id, **changes)

    def _call(self, method: str, **params: Any) -> dict[str, Any] | None:
        """What only shows the work must not stop it."""
        try:
            return self._connection.call(method, **params)
        except GessoError as error:
            if error.code == DISCONNECTED:
                self._connection.close()
            else:
                hint("task", str(error))
            return None

    def _forget_if_lost(self) -> None:
        """Tasks end with their connection."""
        if self._connection.is_open:
            return
        for row in self._rows:
            if row.id is not None and row.terminal is not None:
                row.write(ERASE_AREA)
            row.id = None

    def _hold_terminal(self, terminal: str, descriptor: int, redirects: bool) -> None:
        if terminal not in self._cleaners:
            self._cleaners[terminal] = Cleaner()
            self._cleaners[terminal].start(descriptor)
        if not redirects:
            return
        if self._worker_redirect:
            self._worker_redirect.stop()
        self._redirects.setdefault(terminal, Redirect(terminal)).start()
        self._announced[terminal] = descriptor
        announce_rows(descriptor, True)

    def _release_terminals(self) -> None:
        shown = [row for row in self._rows if row.id is not None]
        for terminal in self._cleaners.keys() - {row.terminal for row in shown}:
            self._cleaners.pop(terminal).stop()
        for terminal in self._redirects.keys() - {row.terminal for row in shown if row.redirects}:
            self._redirects.pop(terminal).stop()
            if self._worker_redirect:
                self._worker_redirect.start()
        for terminal in self._announced.keys() - self._redirects.keys():
            announce_rows(self._announced.pop(terminal), False)


board = Board()
atexit.register(board.before_exit)
after_fork(board.after_fork)
in_each_worker(board.become_worker)
