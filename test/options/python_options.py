"""Prints the options of each public function of the Python client, and those that change nothing.

Stdin has the params of the methods, by name. A function's **keywords are tried with each of those that it passes on.
"""

import contextlib
import faulthandler
import fcntl
import inspect
import io
import json
import logging
import os
import pty
import re
import sys
import termios
import threading
import traceback

import gesso
from gesso import _connection, nodes

PARAMS = json.load(sys.stdin)
MARK = {"passedOn": True}
# How many of these there are depends on the clock.
TIMED = ("task.draw", "task.update", "task.count", "prompt.input", "server.info")
calls = []


class File(io.StringIO):
    """Tells whether a failure to flush reaches the caller."""

    def flush(self):
        if self.getvalue() == "flushed\n":
            raise OSError


def failure():
    try:
        secret = "local"
        raise ValueError(len(secret))
    except ValueError as error:
        return error


def deep_failure(depth=5):
    return deep_failure(depth - 1) if depth else failure()


def typed(function, *arguments, keys=b"\r"):
    def use(**options):
        termios.tcflush(terminal, termios.TCIFLUSH)
        os.write(master, keys)
        return function(*arguments, **options)

    return use


def is_redirected():
    return "write" in vars(sys.stderr.buffer)


def entered(function, *arguments):
    def use(**options):
        with function(*arguments, **options):
            return is_redirected()

    return use


def use_task(**options):
    with gesso.task("first", redirect=False) as first, gesso.task("second", redirect=False):
        if options.get("parent"):
            options["parent"] = first
        return entered(gesso.task, "a")(**options)


def use_task_update(**options):
    with gesso.task("a", keep=True) as task:
        task.update(**options)
    return task._row.sent


def use_advance(**options):
    with gesso.task("a") as task:
        task.advance(**options)
    return task.value


def use_view_update(**options):
    content = {"type": "column", "id": "all", "children": [{"type": "input", "id": "a"}]}
    with gesso.view(content) as view:
        view.update(**options)


def use_print(**options):
    try:
        gesso.print(options.pop("content", "a"), "b", **options)
        gesso.print("flushed", **{"file": File(), **options})
    except OSError:
        return "the flush failed"


def use_handler(**options):
    logger = logging.Logger("a")
    logger.addHandler(gesso.LogHandler(**{"time": "", **options}))
    logger.info("a", exc_info=failure())


def use_print_exception(**options):
    try:
        raise failure()
    except ValueError:
        gesso.print_exception(**options)


def use_install_traceback(**options):
    gesso.install_traceback(**options)
    sys.excepthook(ValueError, failure(), None)


def given(function, *arguments):
    return lambda **options: function(*arguments, **options)


def without(params, *names):
    return [name for name in params if name not in names]


USES = {
    "render": lambda content="a", **options: gesso.render(content, "b", **options),
    "print": use_print,
    "table": given(gesso.table, [[1]]),
    "markdown": given(gesso.markdown, "a"),
    "code": given(gesso.code, "a"),
    "call": given(gesso.call, "render"),
    "task": use_task,
    "Task.update": use_task_update,
    "Task.advance": use_advance,
    "live": entered(gesso.live, "a"),
    "status": entered(gesso.status, "a"),
    "track": lambda **options: [is_redirected() for _ in gesso.track([1], **options)],
    "confirm": typed(gesso.confirm, "a", keys=b"y\r"),
    "input": typed(gesso.input),
    "write": typed(gesso.write),
    "pager": typed(gesso.pager, "a", keys=b"q"),
    "choose": typed(gesso.choose, ["a", "b"]),
    "filter": typed(gesso.filter, ["a", "b"]),
    "form": typed(gesso.form, [{"name": "a", "kind": "input"}]),
    "view": entered(gesso.view, "a"),
    "View.update": use_view_update,
    "LogHandler": use_handler,
    "print_exception": use_print_exception,
    "install_traceback": use_install_traceback,
    "GessoError": lambda **options: vars(gesso.GessoError(1, "a", **options)),
    "nodes.panel": given(nodes.panel, "a"),
    "nodes.rule": nodes.rule,
    "nodes.tree": given(nodes.tree, "a"),
    "nodes.row": nodes.row,
    "nodes.column": nodes.column,
    "nodes.chart": given(nodes.chart, [1]),
    "nodes.table": given(nodes.table, [[1]]),
    "nodes.progress": given(nodes.progress, 1),
    "nodes.traceback": given(nodes.traceback, deep_failure()),
    **{f"nodes.{name}": given(getattr(nodes, name), "a") for name in ("text", "data", "markdown", "code")},
}

# What a function sets for itself is no option of it.
PROMPT = without(PARAMS["prompt.open"], "kind", "content", "items", "fields", "defaults", "preview", "title")
TASK = without(PARAMS["task.start"], "label", "terminal", "parent")
MENU = ["label", "validate", "hint", "disabled", "preview"]
KEYWORDS = {
    **dict.fromkeys(["render", "print", "call"], PARAMS["render"]),
    **dict.fromkeys(["confirm", "input", "write", "pager", "form", "view"], PROMPT),
    **dict.fromkeys(["choose", "filter"], PROMPT + MENU),
    "task": TASK,
    "live": without(TASK, "content", "quiet"),
    "track": PARAMS["bar"],
}
# Every node has these.
NODE_KEYWORDS = ["style", "markup", "theme", "hidden", "id"]

VALUES = {
    "file": [File, sys.stderr],
    "sep": ["-"],
    "end": ["!"],
    "time": ["%Y"],
    "level": [logging.ERROR],
    "error": [KeyError("other")],
    "total": [7],
    "value": [3],
    "amount": [2],
    "detail": ["more"],
    "validate": [lambda value: None],
    "label": [str.upper],
    "hint": [str.upper],
    "disabled": [lambda item: item == "a"],
    "preview": [str.upper],
    "children": [["b"]],
    "x": [[2]],
}


def functions():
    for name in gesso.__all__:
        thing = getattr(gesso, name)
        if name in ("Task", "Live", "View"):
            methods = inspect.getmembers(thing, inspect.isfunction)
            yield from ((f"{name}.{method}", function) for method, function in methods if method[0] != "_")
        # The others only hold data.
        elif name[0].islower() and callable(thing) or name in ("LogHandler", "GessoError"):
            yield name, thing
    for name, function in inspect.getmembers(nodes, inspect.isfunction):
        if name[0] != "_" and function.__module__ == nodes.__name__:
            yield f"nodes.{name}", function


def options_of(name, function):
    parameters = inspect.signature(function).parameters.values()
    named = [each.name for each in parameters if each.default is not each.empty]
    has_keywords = any(each.kind is each.VAR_KEYWORD for each in parameters)
    return list(dict.fromkeys(named + (KEYWORDS.get(name, NODE_KEYWORDS) if has_keywords else [])))


def note_calls():
    send = _connection.Connection._request

    def noted(self, request, *others):
        call = json.loads(request)
        calls.append(call)
        try:
            return send(self, request, *others)
        except gesso.GessoError as error:
            call["refusal"] = str(error)
            raise

    _connection.Connection._request = noted


def observe(use, options):
    """What a use gave and wrote, as text, and whether it was refused."""
    calls.clear()
    options = {name: File() if value is File else value for name, value in options.items()}
    with contextlib.redirect_stdout(io.StringIO()) as stdout:
        try:
            value, is_refused = use(**options), any("refusal" in call for call in calls)
        except Exception:
            value, is_refused = None, True
    steady = [call for call in calls if call["method"] not in TIMED]
    used_file = isinstance(options.get("file"), File) and options["file"].getvalue() != ""
    text = json.dumps([value, steady, stdout.getvalue(), used_file], default=repr, sort_keys=True)
    return re.sub(r'[\da-f-]{36}|"elapsed": [\d.e-]+|0x[\da-f]+', "", text), is_refused


def is_passed_on(use, option):
    text, _ = observe(use, {option: MARK})
    return "passedOn" in text and f'unknown key \\"{option}\\"' not in text


def idle_options(name, options):
    use = USES[name]
    observe(use, {})
    usual, is_refused = observe(use, {})
    if is_refused and name != "call" or usual != observe(use, {})[0]:
        raise AssertionError(f"{name} is refused, or varies by itself: {usual}")

    def acts(option):
        outcomes = (observe(use, {option: value}) for value in VALUES.get(option, [True, False]))
        return any(text != usual and not is_refused for text, is_refused in outcomes)

    return sorted(option for option in options if not is_passed_on(use, option) and not acts(option))


def drain():
    while os.read(master, 65536):
        pass


# Prompts and tasks need a terminal of this process's own.
os.setsid()
master, terminal = pty.openpty()
fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)
errors = os.fdopen(os.dup(2), "w")
# A prompt that waits for a key would wait for ever.
faulthandler.dump_traceback_later(20, exit=True, file=errors)
os.dup2(terminal, 2)
threading.Thread(target=drain, daemon=True).start()
note_calls()
try:
    checked = {name: options for name, function in functions() if (options := options_of(name, function))}
    idle = {name: found for name, options in checked.items() if (found := idle_options(name, options))}
    print(json.dumps({"checked": checked, "idle": idle}), flush=True)
except Exception:
    traceback.print_exc(file=errors)
    errors.flush()
