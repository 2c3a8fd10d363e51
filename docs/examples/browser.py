"""A file browser with two panes: python3 browser.py [FOLDER]"""

import os
import sys
from pathlib import Path

import gesso

MOST_BYTES = 32_000
MOST_ENTRIES = 10_000


def printable(name):
    """A file's name may hold an escape, a newline, or bytes that are not UTF-8."""
    return "".join(character if character.isprintable() else "?" for character in str(name))


def label(path):
    return printable(path.name) + ("/" if os.path.isdir(path) else "")


def entries_of(folder):
    return sorted(folder.iterdir())[:MOST_ENTRIES]


def contents(path):
    if path.is_dir():
        return "\n".join(label(entry) for entry in entries_of(path)[:200])
    if not path.is_file():  # Reading a pipe or a device might never end.
        return "Not a regular file"
    with path.open("rb") as file:
        start = file.read(MOST_BYTES)
    if b"\0" in start:
        return "A binary file"
    text = start.decode(errors="replace") + ("\n…" if len(start) == MOST_BYTES else "")
    return {"type": "code", "content": text, "filename": printable(path.name)}


def preview(path):
    try:
        content = contents(path) if path else "An empty folder"
    except OSError as error:
        content = error.strerror
    style = {"border": "rounded", "width": "fill", "height": "fill"}
    return {"type": "viewport", "id": "preview", "content": content, "top": 0, "style": style}


def show(app, folder, child=None):
    """Lists a folder with the cursor on `child`, and gives its entries."""
    entries = entries_of(folder)
    cursor = entries.index(child) if child in entries else 0
    items = [label(entry) for entry in entries]
    style = {"border": "rounded", "width": 30, "height": "fill"}
    files = {"type": "select", "items": items, "cursor": cursor, "style": style}
    current = entries[cursor] if entries else None
    heading = printable(folder) + (f" (the first {MOST_ENTRIES} entries)" if len(entries) == MOST_ENTRIES else "")
    app.update(replace={"path": heading, "files": files, "preview": preview(current)}, focus="files")
    return entries


def browse(app, folder):
    entries = show(app, folder)
    for event in app:
        try:
            if event.type == "change":
                app.update(replace={"preview": preview(entries[event.value])})
            elif event.type == "submit" and entries[event.value].is_dir():
                chosen = entries[event.value]
                entries = show(app, chosen)
                folder = chosen
            elif event.name == "left":
                entries = show(app, folder.parent, folder)
                folder = folder.parent
            elif event.name == "q":
                app.close()
        except OSError as error:
            app.update(replace={"preview": {**preview(None), "content": error.strerror}})


top = {"type": "text", "id": "path", "content": ""}
files = {"type": "select", "id": "files", "items": []}
panes = {"type": "row", "children": [files, preview(None)], "style": {"height": "fill"}}
keys = {"type": "text", "content": "↑↓ move · enter open · ← up · tab switch pane · q quit", "style": {"dim": True}}
with gesso.view({"type": "column", "children": [top, panes, keys]}, screen=True, mouse=True, markup="plain") as app:
    browse(app, Path(sys.argv[1] if len(sys.argv) > 1 else ".").resolve())
