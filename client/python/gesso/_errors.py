"""Lets an error pass that the program itself has raised."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator


@contextlib.contextmanager
def ignoring(*kinds: type[Exception]) -> Iterator[None]:
    """As contextlib.suppress, but a TimeoutError passes. It is an OSError, and the program's alarm may raise it."""
    try:
        yield
    except kinds as error:
        if isinstance(error, TimeoutError) and error.errno is None:
            raise
