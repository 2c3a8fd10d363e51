// A Python program does the same with Gesso as without it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { ERASE_AREA } from "../../../protocol/names.js";
import { ownDaemon, ownPlace, run, testWith, useDaemon } from "../../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../../support/python.js";

const daemon = useDaemon();
const test = testWith(PYTHON);

const IMPORTS = "import atexit, contextlib, io, logging, os, signal, subprocess, sys, threading, time";
const WITHOUT = `${IMPORTS}
show = print
track = lambda items: (item for item in items)
logging.basicConfig(level="INFO", format="%(levelname)-5s %(message)s")`;
const WITH = `${IMPORTS}, gesso
show = gesso.print
track = lambda items: gesso.track(items, file=io.StringIO())
logging.basicConfig(level="INFO", handlers=[gesso.LogHandler(time="")])`;

const python = (source, env = daemon.env) =>
  run(PYTHON, ["-W", "error", "-c", source], { env: { ...env, ...FROM_SOURCE }, detached: true, timeout: 40_000 });

/** A signal arrives every few milliseconds. The handler runs `body` until it has done so 30 times. */
const underSignals = (body) => `
calls = 0
def handler(*_):
    global calls
    ${body}
    calls += 1
    if calls < 30: signal.setitimer(signal.ITIMER_REAL, 0.002)
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.002)`;

const PROGRAMS = {
  "closes a stderr of its own that nobody reads": `
reader, writer = os.pipe()
os.close(reader); sys.stderr = open(writer, "w")
items = gesso.track([1]) if "gesso" in globals() else [1]
show(len(list(items)))
sys.stderr.close()`,
  "has no stdout or stderr": `
sys.stdout = sys.stderr = None
show("a"); logging.info("b")`,
  "has closed stdout": `
sys.stdout.close()
try: show("a")
except ValueError as error: sys.exit(str(error))`,
  "has closed descriptor 1, and later writes to it": `
os.close(1)
logging.info("a")
try: os.write(1, b"b")
except OSError as error: sys.exit(error.errno)`,
  "prints to an object that has only write, and is falsy": `
class Sink(list):
    write = list.append
sink = Sink()
show("a", 1, file=sink)
print(repr("".join(sink)))`,
  "prints to a closed pipe": `
reader, writer = os.pipe()
os.close(reader); os.dup2(writer, 1)
show("a")
logging.info("it goes on")
try: show("b", flush=True)
except BrokenPipeError: os._exit(7)`,
  "prints and logs a file name that is not UTF-8": `
sys.stdout.reconfigure(errors="backslashreplace")
show("name:", os.fsdecode(b"caf\\xe9")); logging.info("%s\\t1", os.fsdecode(b"caf\\xe9"))`,
  "prints from a signal handler": `
out = io.StringIO()
${underSignals('show("signal\\n", end="", file=out)')}
count = 0
while calls < 30:
    show(f"main {count}\\n", end="", file=out); count += 1
lines = out.getvalue().split("\\n")
print(lines.count("signal"), [line for line in lines if "main" in line] == [f"main {n}" for n in range(count)])`,
  "logs from a signal handler while threads log": `
sys.stderr = open(os.devnull, "w")
if "gesso" not in sys.modules: logging.disable()
${underSignals('logging.info("signal")')}
def work():
    while calls < 30: logging.info("work")
threads = [threading.Thread(target=work) for _ in range(3)]
for thread in threads: thread.start()
work()
for thread in threads: thread.join()
sys.stderr.close(); sys.stderr = sys.__stderr__
show("done")`,
  "is interrupted in a call, by an alarm or by Ctrl-C": `
for kind in [TimeoutError, KeyboardInterrupt] * 100:
    def handler(*_): raise kind
    signal.signal(signal.SIGALRM, handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.003)
        while True: show("lost", file=io.StringIO())
    except kind: show(kind.__name__)`,
  forks: `
show("before", flush=True)
for _ in track([1]):
    child = os.fork()
    if child: os.waitpid(child, 0)
show("parent" if child else "child")`,
  "starts a child that inherits its descriptors": `
show("a", flush=True)
subprocess.run([sys.executable, "-c", "import os; print(os.listdir('/dev/fd'))"], close_fds=False)`,
  "closes every descriptor, and opens a file": `
show("a")
os.closerange(3, 100)
with open(os.devnull, "w") as file:
    show("b"); show("c", file=file); file.flush()`,
  "prints at exit and from __del__, while a thread is printing": `
class Last:
    def __del__(self, show=show): show("deleted", 1)
sys.last = Last()
atexit.register(show, "at exit")
def work():
    while True: show("a", file=io.StringIO())
threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)`,
  "tracks items that are made one at a time, and fail": `
def items():
    for item in "ab":
        show("made", item); yield item
    raise KeyError("c")
try:
    for item in track(items()): show("used", item)
except KeyError as error: show("caught", error)`,
  "tracks items whose length cannot be had": `
show(next(track(range(10**30))))`,
};

for (const [name, source] of Object.entries(PROGRAMS))
  test(`a program that ${name}`, async () => {
    const [bare, styled] = await Promise.all([WITHOUT, WITH].map((prelude) => python(prelude + source)));
    expect(bare.stderr).not.toContain("Traceback");
    expect(styled).toEqual(bare);
  });

test("a bar that cannot be written does not change the status", async () => {
  const source = `
reader, writer = os.pipe()
os.close(reader); os.dup2(writer, 2)
print(list(gesso.track("ab")))`;
  expect(await python(WITH + source)).toEqual({ stdout: "['a', 'b']\n", stderr: "", status: 0 });
});

test("a program with the default for SIGPIPE outlives the daemon", async () => {
  const place = ownPlace();
  const { child } = await ownDaemon({ place });
  const source = `
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
show("a"); os.kill(${child.pid}, signal.SIGKILL); time.sleep(0.3); show("b")`;
  expect(await python(WITH + source, place.env)).toEqual({ stdout: "a\nb\n", stderr: "", status: 0 });
});

test("with no daemon and no gesso, what only shows things is plain, with one hint", async () => {
  const { folder, env } = ownPlace();
  cpSync(FROM_SOURCE.PYTHONPATH, join(folder, "a/b/package"), { recursive: true });
  const source = `import sys; sys.path.insert(0, "${folder}/a/b/package")\n${WITH}
show("[bold]Found[/] {:,} in [/tmp]", 1000, "[b]\\x1b[2J")
show({"type": "event", "title": "a", "id": 2**70})
gesso.table([{"name": "[b]", "size": 1}]); gesso.markdown("[a](b)"); gesso.code("a[i]")
with gesso.status("Busy"):
    for item in gesso.track("a", "Items"): logging.info("it's %s", item)
for function in gesso.render, gesso.call:
    try: function("measure")
    except gesso.GessoError as error: print(error.code)`;
  const { stdout, stderr, status } = await python(source, { ...env, PATH: folder });
  expect(stdout.split("\n")).toEqual([
    "Found 1,000 in [/tmp] [b]",
    '{"type": "event", "title": "a", "id": 1180591620717411303424}',
    "name\tsize",
    "[b]\t1",
    "[a](b)",
    "a[i]",
    "-1",
    "-1",
    "",
  ]);
  expect(stderr).toMatch(/^gesso: .*not on PATH.*\nINFO {2}it's a\nItems 1\/1\n$/);
  expect(status).toBe(0);
});

test("a wrong GESSO_THEME loses no output", async () => {
  const result = await python(`${WITH}\nshow("a"); logging.info("b")`, { ...daemon.env, GESSO_THEME: "nope" });
  expect(result).toEqual({ stdout: "a\n", stderr: expect.stringMatching(/^gesso: .*nope.*\nINFO {2}b\n$/), status: 0 });
});

describe("on a terminal", () => {
  /** Runs `source` on a terminal that types `reply` when it is asked what it is, and y at a prompt. */
  async function onTerminal(source, { TERM = "xterm", reply = "\x1b[?1c" } = {}) {
    const driver = `import json, os, pty, sys, termios
child, terminal = pty.fork()
if not child: os.execv(sys.executable, [sys.executable, "-c", ${JSON.stringify(WITH + source)}])
output = b""
try:
    while chunk := os.read(terminal, 4096):
        output += chunk
        if b"\\x1b[c" in chunk: os.write(terminal, ${JSON.stringify(reply)}.encode())
        if b"Go?" in chunk: os.write(terminal, b"y")
except OSError: pass
status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
echoes = bool(termios.tcgetattr(terminal)[3] & termios.ECHO)
print(json.dumps({"output": output.decode(), "status": status, "echoes": echoes}))`;
    return JSON.parse((await python(driver, { ...daemon.env, TERM })).stdout);
  }

  test("it asks for the background, unless the terminal would garble the answer", async () => {
    expect((await onTerminal('\nshow("a")', { TERM: "vt100" })).output).toBe("a\r\n");
    expect((await onTerminal('\nshow("a")')).output).toBe("\x1b]11;?\x07\x1b[ca\r\n");
  });

  test("it prints and prompts with 1,100 files open", async () => {
    const source = `
import resource
resource.setrlimit(resource.RLIMIT_NOFILE, (2000, 2000))
files = [open(os.devnull) for _ in range(1100)]
show("a"); show("answer", gesso.confirm("Go?"))`;
    const { output, status } = await onTerminal(source);
    expect([output.includes("a\r\n"), output.includes("answer True"), status]).toEqual([true, true, 0]);
  });

  test("Ctrl-C or SIGTERM during the question ends the program, and the terminal is restored", async () => {
    expect(await onTerminal('\nshow("a"); time.sleep(5)', { reply: "\x03" })).toMatchObject({
      status: -2,
      echoes: true,
    });
    const source = `
signal.signal(signal.SIGALRM, lambda *_: os.kill(os.getpid(), signal.SIGTERM))
signal.setitimer(signal.ITIMER_REAL, 0.1)
show("a"); time.sleep(5)`;
    expect(await onTerminal(source, { reply: "" })).toMatchObject({ status: -15, echoes: true });
  });

  test("threads that print at once ask one question", async () => {
    const source = "\nfor _ in range(8): threading.Thread(target=show, args=['a']).start()";
    const { output, echoes } = await onTerminal(source, { reply: "" });
    expect([output.split("\x1b[c").length - 1, echoes]).toEqual([1, true]);
  });

  test("under a bar, signal handlers print, a child of fork ends its loop, and an unfinished loop is erased", async () => {
    const source = `
bar = gesso.track(range(9))
next(bar)
${underSignals('show("signal")')}
while calls < 30: show("main")
for _ in gesso.track([1]):
    child = os.fork()
if child: show("child gave", os.waitpid(child, 0)[1])`;
    const { output, status } = await onTerminal(source);
    expect(output).not.toMatch(/Traceback|gesso:/);
    expect([output.match(/signal/g).length, output.includes("child gave 0"), status]).toEqual([30, true, 0]);
    expect(output).not.toContain("\x1b[?25l");
    expect(output.slice(-ERASE_AREA.length)).toBe(ERASE_AREA);
  });

  test("a task gives the program no child to wait for, and no SIGCHLD", async () => {
    const source = `
with gesso.task("a"):
    try: os.wait()
    except ChildProcessError: print("no child")
signal.signal(signal.SIGCHLD, lambda *_: print("heard"))
with gesso.task("b"): time.sleep(0.1)`;
    const { output } = await onTerminal(source);
    expect(output.match(/no child|heard/g)).toEqual(["no child"]);
  });

  test("its own writes are unchanged, and its streams are put back", async () => {
    const source = `
with gesso.task("a"):
    for byte in "漢\x1b[1m!".encode():
        assert sys.stdout.buffer.write(bytes([byte])) == 1
        sys.stdout.flush(); time.sleep(0.05)
print("after")
with gesso.task("b", redirect=False): sys.stdout.write("o"); sys.stdout.flush(); print("ff")`;
    const { output, status } = await onTerminal(source);
    const text = output.replace(/\x1b\[\?2026h.*?\x1b\[\?2026l/gs, "").replaceAll(ERASE_AREA, "|");
    expect([text.slice(text.indexOf("|")), status]).toEqual(["|漢|\x1b[1m|!|after\r\noff\r\n|", 0]);
  });
});

test("a signal handler's exception gets through a log call that is waiting for the daemon", async () => {
  const own = await ownDaemon();
  const program = `${WITH}
def give_up(*_): raise LookupError
signal.signal(signal.SIGALRM, give_up)
logging.info("a")
os.kill(${own.child.pid}, signal.SIGSTOP)
signal.setitimer(signal.ITIMER_REAL, 0.1)
try: logging.info("b")
except LookupError: print("raised")`;
  expect(await python(program, own.env)).toEqual({ stdout: "raised\n", stderr: "INFO  a\n", status: 0 });
});
