// Python's values, nodes and exceptions, as a Python program shows them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { picture, run, testWith, useDaemon } from "../../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../../support/python.js";

const daemon = useDaemon();
const test = testWith(PYTHON);

/** From a file, so that there is source to show. */
async function python(source, env = {}) {
  const file = join(daemon.folder, "app.py");
  writeFileSync(file, `import gesso\n${source}\n`);
  const result = await run(PYTHON, [file], { env: { ...daemon.env, ...FROM_SOURCE, ...env } });
  const tidy = (text) => text.replaceAll(file, "app.py").replace(/ +$/gm, "").trimEnd();
  return { status: result.status, stdout: tidy(result.stdout), stderr: tidy(result.stderr) };
}

test("print names values as Python does, and survives cycles and a repr that fails", async () => {
  const { stdout } = await python(`import dataclasses, datetime
@dataclasses.dataclass
class Job:
    name: str
    parent: object = None
    key: str = dataclasses.field(default="secret", repr=False)
class Broken:
    def __repr__(self): raise ValueError
job = Job("[b]"); job.parent = job
loop = [()]; loop.append(loop)
for value in [job, {1}, (1,), b"\\xff", {1: ()}, loop, {"a": None}, datetime.date(2026, 1, 2), [Broken()]]:
    gesso.print(value)`);
  expect(stdout.replace(/0x\w+/, "0x")).toBe(picture`
    Job(name='[b]', parent=...)
    {1}
    (1,)
    b'\xff'
    {1: ()}
    [(), [...]]
    {"a": null}
    2026-01-02
    [<Broken instance at 0x>]
  `);
});

test("nodes hold one another and any value, and a mistake in one is an error", async () => {
  const { stdout, stderr } = await python(`from gesso.nodes import *
left = tree("src", ["a.py", tree("lib", {"[b].py": None})])
right = column({"type": "rule"}, text("[x]"), table([[rule(width=3), (1,)]], border="none"))
gesso.print(row(panel(left, "[bold]Files"), right))
gesso.print(chart({"a": 1, "b": 2}, "bar", width=12))
gesso.print(rule(colour="red"))`);
  expect(stdout).toMatchInlineSnapshot(`
    "╭─ Files ────────╮ {"type": "rule"}
    │ src            │ [x]
    │ ├── a.py       │  ───  (1,)
    │ └── lib        │
    │     └── [b].py │
    ╰────────────────╯
    a │▆▆▆▆ 1
    b │▆▆▆▆▆▆▆ 2"
  `);
  expect(stderr).toMatch(/GessoError: .*colour/);
});

describe("a traceback", () => {
  const FAILS = `def load(key, password="x"):
    try:
        return {}[key]
    except KeyError as error:
        raise ExceptionGroup("both", [ValueError("[b]\\x1b[2J"), TypeError()]) from error`;

  test("shows the chain, the group and the source, and keeps the status", async () => {
    const { status, stderr } = await python(`${FAILS}\ngesso.install_traceback()\nload("a")`);
    expect(status).toBe(1);
    expect(stderr).toMatchInlineSnapshot(`
      "Traceback (most recent call last):
        app.py:4 in load
          2 │ def load(key, password="x"):
          3 │     try:
        ❯ 4 │         return {}[key]
          5 │     except KeyError as error:
          6 │         raise ExceptionGroup("both", [ValueError("[b]\\x1b[2J"), TypeError()]) from error
      KeyError: 'a'

      That error caused this one:

      Traceback (most recent call last):
        app.py:8 in <module>
          6 │         raise ExceptionGroup("both", [ValueError("[b]\\x1b[2J"), TypeError()]) from error
          7 │ gesso.install_traceback()
        ❯ 8 │ load("a")
        app.py:6 in load
          4 │         return {}[key]
          5 │     except KeyError as error:
        ❯ 6 │         raise ExceptionGroup("both", [ValueError("[b]\\x1b[2J"), TypeError()]) from error
          7 │ gesso.install_traceback()
          8 │ load("a")
      ExceptionGroup: both (2 sub-exceptions)
      │ Error 1 of the group:
      │ ValueError: [b]␛[2J
      │
      │ Error 2 of the group:
      │ TypeError"
    `);
  });

  test("shows locals only when asked, and hides a password", async () => {
    const { stderr } = await python(`${FAILS}\ngesso.install_traceback(locals=True)\nload("a")`);
    expect(stderr).toContain("    key='a'\n    password=<hidden>\n");
  });

  test("does as Python does: it suggests a name, obeys tracebacklimit, and outlives a repr that exits", async () => {
    const { status, stderr } = await python(`import collections, sys
class Exits:
    def __repr__(self): sys.exit(3)
def fail(value): collections.OrderdDict
sys.tracebacklimit = 1
gesso.install_traceback(locals=True)
fail(Exits())`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^Traceback.*:\n {2}app.py:5 in fail\n/);
    expect(stderr).toMatch(/value=<.*Exits.*>\nAttributeError: .*Did you mean: 'OrderedDict'\?$/);
  });

  test("counts a recursion, and shows a thread's error and a syntax error", async () => {
    const { stderr } = await python(`import threading
gesso.install_traceback()
def again(): again()
thread = threading.Thread(target=again, name="worker"); thread.start(); thread.join()
exec("1 +* 2")`);
    expect(stderr).toMatch(/^Exception in thread worker:\n.*app.py:4 in again \(9\d\d times\)/s);
    expect(stderr).toMatch(/<string>:1:4\n {2}❯ 1 │ 1 \+\* 2\nSyntaxError: invalid syntax$/);
  });

  test.each(["gesso.install_traceback(); 1 / 0", "try: 1 / 0\nexcept Exception: gesso.print_exception()"])(
    "is Python's own with no daemon: %j",
    async (source) => {
      const { stderr } = await python(source, { GESSO_SOCKET: "/dev/null/s", PATH: "" });
      expect(stderr).toMatch(/File "app.py", line 2, in <module>\n.*ZeroDivisionError: division by zero$/s);
    },
  );

  test("is drawn by the log handler, and other handlers still get Python's", async () => {
    const { stdout, stderr } = await python(`import logging, sys
logging.basicConfig(format="%(message)s", handlers=[gesso.LogHandler(time="", tracebacks=True), logging.StreamHandler(sys.stdout)])
try: 1 / 0
except Exception: logging.exception("failed")`);
    expect(stderr).toMatch(
      /^ERROR failed\n {2}Traceback.*❯ 4 │ try: 1 \/ 0\n.*\n {2}ZeroDivisionError: division by zero$/s,
    );
    expect(stdout).toContain('File "app.py", line 4');
  });
});

test("a table leaves alone a dict that answers to any attribute", async () => {
  const { stdout } = await python(`class Bag(dict):
    def __getattr__(self, name): return self.setdefault(name, Bag())
bag = Bag(x=1)
gesso.table([bag], border="none")
print(list(bag))`);
  expect(stdout.split(/\s+/).filter(Boolean)).toEqual(["x", "1", "['x']"]);
});

test("a dataclass's field that was never set is an empty cell", async () => {
  const { stdout } = await python(`import dataclasses
@dataclasses.dataclass
class Job:
    name: str
    result: int = dataclasses.field(init=False)
gesso.table([Job("a")], border="none")`);
  expect(stdout.split(/\s+/).filter(Boolean)).toEqual(["name", "result", "a"]);
});

test("a format that is not text is refused by name", async () => {
  expect((await python('gesso.render("a", format="spans")')).stderr).toMatch(
    /GessoError: the format spans is not text/,
  );
});

test("arguments that args= replaces are not dropped without a word", async () => {
  expect((await python('gesso.print("{}", "x", args=["A"])')).stderr).toContain("args= overrides");
});
