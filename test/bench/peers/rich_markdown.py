"""Reads a JSON array of documents, draws each with Rich, and prints them and the time that took."""

import io
import json
import sys
import time

from rich.console import Console
from rich.markdown import Markdown


def draw(document):
    console = Console(file=io.StringIO(), width=100, force_terminal=True, color_system="truecolor")
    console.print(Markdown(document))
    return console.file.getvalue()


documents = json.load(sys.stdin)
draw(documents[0][:8000])
started = time.perf_counter()
outputs = [draw(document) for document in documents]
json.dump({"ms": (time.perf_counter() - started) * 1000, "outputs": outputs}, sys.stdout)
