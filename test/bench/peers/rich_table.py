"""Reads a JSON array of tables, draws each with Rich, and prints them and the time that took."""

import io
import json
import sys
import time

from rich.console import Console
from rich.table import Table


def draw(rows):
    table = Table(*"ABCDE")
    for row in rows:
        table.add_row(*row)
    console = Console(file=io.StringIO(), width=200, force_terminal=True, markup=False, emoji=False, highlight=False)
    console.print(table)
    return console.file.getvalue()


tables = json.load(sys.stdin)
draw([["warm up"]])
started = time.perf_counter()
outputs = [draw(rows) for rows in tables]
json.dump({"ms": (time.perf_counter() - started) * 1000, "outputs": outputs}, sys.stdout)
