"""The daemon's side of a view, which is made again if the daemon is replaced."""

from __future__ import annotations

import contextlib
import json
import time
from typing import Any

from ._connection import DISCONNECTED, NOT_FOUND, GessoError, as_json
from ._screen import screen

Step = dict[str, Any]
# A shorter log is not worth a save, in characters of JSON.
SHORT_LOG = 4096
# A save lacks a paste or a key that is half read, so it waits this many seconds after typing.
QUIET = 0.5


def is_loss(error: GessoError) -> bool:
    # An unknown style or theme has this code too.
    return error.code == DISCONNECTED or (error.code == NOT_FOUND and str(error).startswith("No open prompt"))


class LastingView:
    """Keeps the params that open the view, and a log of the calls since. Its caller must have the screen's turn."""

    def __init__(self, params: dict[str, Any]) -> None:
        self._opening = as_json(params)
        self._log: list[tuple[str, str]] = []
        self._log_size = 0
        self._typed_at = time.monotonic()
        # The daemon was last told of this one.
        self.profile = params["profile"]
        self.is_holding_keys = False
        self.needs_redraw = False
        self.first_step = screen.call("prompt.open", **json.loads(self._opening))
        self._prompt = self.first_step["prompt"]

    def input(self, text: str, profile: dict[str, Any]) -> Step:
        step = self._call("prompt.input", {"text": text}, profile)
        self.needs_redraw = False
        self.is_holding_keys = step.get("wait") == 0 or "suspend" in step
        if text:
            self._typed_at = time.monotonic()
        return step

    def update(self, changes: dict[str, Any], profile: dict[str, Any]) -> str:
        output: str = self._call("prompt.update", changes, profile)["output"]
        return output

    def close(self, profile: dict[str, Any]) -> str:
        """Empty if the daemon no longer has the view."""
        with contextlib.suppress(GessoError):
            return str(screen.call("prompt.close", prompt=self._prompt, profile=profile)["output"])
        return ""

    def shorten_log(self) -> None:
        """Saves once the log has outgrown the last save, so that on average a call pays a constant for it."""
        if self._log_size <= max(len(self._opening), SHORT_LOG):
            return
        if self.is_holding_keys or time.monotonic() - self._typed_at < QUIET:
            return
        try:
            saved = screen.call("prompt.save", prompt=self._prompt)
        except GessoError:
            return  # The log still holds everything.
        opening = as_json({**json.loads(self._opening), "focus": None, **saved, "profile": self.profile})
        self._opening = opening
        self._log = []
        self._log_size = 0

    def _call(self, method: str, params: dict[str, Any], profile: dict[str, Any]) -> Step:
        if profile != self.profile:
            params = {**params, "profile": profile}
        try:
            result = self._send(method, params)
        except GessoError as error:
            if not is_loss(error):
                raise
            self._reopen()
            result = self._send(method, params)
        logged = as_json(params)
        self._log.append((method, logged))
        self._log_size += len(method) + len(logged)
        self.profile = profile
        return result

    def _send(self, method: str, params: dict[str, Any]) -> Step:
        redraw = method == "prompt.input" and self.needs_redraw
        return screen.call(method, prompt=self._prompt, redraw=redraw or None, **params)

    def _reopen(self) -> None:
        """Each call is repeated at the size that the terminal then had, so that a click lands where it did."""
        prompt = screen.call("prompt.open", **json.loads(self._opening))["prompt"]
        try:
            for method, params in self._log:
                screen.call(method, prompt=prompt, **json.loads(params))
        except GessoError:
            with contextlib.suppress(GessoError):
                screen.call("prompt.close", prompt=prompt)
            raise
        self._prompt = prompt
        self.needs_redraw = True
