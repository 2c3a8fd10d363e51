"""All that differs between Unix and Windows. mypy checks each side's functions against the same callers."""

import sys

if sys.platform == "win32":
    from .windows_area import Cleaner, announce_rows, others_show_rows
    from .windows_console import (
        DEFAULT_TERM,
        ask_terminal,
        deferring_signals,
        is_editing,
        open_terminal,
        prepare_terminal,
        terminal_name,
        terminal_size,
        write_text,
    )
    from .windows_daemon import installed_program, open_local, run_program, socket_path
    from .windows_jobs import after_fork, job_control, suspend
    from .windows_keys import has_keys, interrupt, raw, read_byte
else:
    from .unix_area import Cleaner, announce_rows, others_show_rows
    from .unix_daemon import installed_program, open_local, run_program, socket_path
    from .unix_jobs import after_fork, job_control, suspend
    from .unix_terminal import (
        DEFAULT_TERM,
        ask_terminal,
        deferring_signals,
        has_keys,
        interrupt,
        is_editing,
        open_terminal,
        prepare_terminal,
        raw,
        read_byte,
        terminal_name,
        terminal_size,
        write_text,
    )

__all__ = [
    "Cleaner",
    "DEFAULT_TERM",
    "after_fork",
    "announce_rows",
    "ask_terminal",
    "deferring_signals",
    "has_keys",
    "installed_program",
    "interrupt",
    "is_editing",
    "job_control",
    "open_local",
    "open_terminal",
    "others_show_rows",
    "prepare_terminal",
    "raw",
    "read_byte",
    "run_program",
    "socket_path",
    "suspend",
    "terminal_name",
    "terminal_size",
    "write_text",
]
