"""Lets an error pass that the program itself has raised."""

from __future__ import annotations


class ignoring:
    """As contextlib.suppress, but a TimeoutError passes. It is an OSError, and the program's alarm may raise it.
    Each print enters several, and a generator would take three times as long."""

    def __init__(self, *kinds: type[Exception]) -> None:
        self._kinds = kinds

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if error is None or (isinstance(error, TimeoutError) and error.errno is None):
            return False
        return isinstance(error, self._kinds)


def is_own(error: OSError) -> bool:
    """False for an error that the program's signal handler raised during a call, such as an alarm's TimeoutError."""
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    module = traceback.tb_frame.f_globals.get("__name__", "") if traceback else ""
    return error.errno is not None or module == "socket" or module.startswith(f"{__package__}.")
