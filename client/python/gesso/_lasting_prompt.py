"""The daemon's side of a prompt. If that is lost, a new one is given the same keys, and so comes to the same screen."""

from __future__ import annotations

from typing import Any

from ._connection import INVALID_PARAMS, GessoError
from ._lasting_view import Step, is_loss
from ._screen import screen

# Past this many calls, a prompt does not outlive its daemon.
MOST_REMEMBERED = 10_000


class LastingPrompt:
    def __init__(self, params: dict[str, Any], terminal: str | None) -> None:
        self._params = params
        self._terminal = terminal
        self._log: list[tuple[str, dict[str, Any]]] = []
        self.first_step = self._open()
        self.id = self.first_step["prompt"]

    def call(self, method: str, **params: Any) -> Step:
        try:
            step = screen.call(method, prompt=self.id, **params)
        except GessoError as error:
            if not is_loss(error) or len(self._log) >= MOST_REMEMBERED:
                raise
            self._reopen()
            step = screen.call(method, prompt=self.id, **params)
        if len(self._log) < MOST_REMEMBERED:
            self._log.append((method, params))
        return step

    def accept(self) -> Step:
        """Closes it on an answer that has been checked, which a lost daemon must not take with it."""
        try:
            step = screen.call("prompt.close", prompt=self.id)
        except GessoError as error:
            if not is_loss(error):
                raise
            step = {"output": ""}
        if step["output"] or len(self._log) >= MOST_REMEMBERED:
            return step
        # A daemon gives nothing for a prompt that it never had, which would leave the question on the screen.
        self._reopen()
        return screen.call("prompt.close", prompt=self.id)

    def _reopen(self) -> None:
        self.id = self._open()["prompt"]
        for method, params in self._log:
            screen.call(method, prompt=self.id, **params)

    def _open(self) -> Step:
        try:
            return screen.call("prompt.open", **{"terminal": self._terminal, **self._params})
        except GessoError as error:
            if error.code != INVALID_PARAMS or "terminal" not in str(error):
                raise
        # An older daemon has no live area.
        return screen.call("prompt.open", **self._params)
