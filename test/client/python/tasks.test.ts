// Python's tasks in a real terminal. A program stops at each `pause()` until the test lets it go on.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { ownDaemon, testWith, useDaemon } from "../../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../../support/python.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const shared = useDaemon();
const test = testWith(PYTHON, "tmux");

const PRELUDE = `import asyncio, gesso, logging, multiprocessing, os, signal, subprocess, sys, time
def pause(name="go"):
    deadline = time.time() + 20
    while not os.path.exists(name) and time.time() < deadline: time.sleep(0.02)
`;

async function running(source, daemon = shared) {
  const shell = await openTmux(daemon);
  const folder = mkdtempSync(join(daemon.folder, "program-"));
  writeFileSync(join(folder, "script.py"), PRELUDE + source);
  await shell.type(`cd ${folder}; clear; PYTHONPATH=${FROM_SOURCE.PYTHONPATH} ${PYTHON} -B script.py`);
  // Spinners, the lengths of bars, rates and times vary.
  const picture = async () =>
    (await shell.screen())
      .replace(/[⠀-⣿]/g, "*")
      .replace(/ +[█-▏░]+ +(\d+%)?.*/g, " = $1")
      .replace(/\d+\.\ds/g, "1s")
      .replace(/ +$/gm, "");
  return {
    ...shell,
    picture,
    go: (name = "go") => writeFileSync(join(folder, name), ""),
    shows: (...lines) => expect.poll(picture, { timeout: 10_000 }).toBe(lines.join("\n")),
  };
}

test("a total that stands for unknown leaves the task its row", async () => {
  const shell = await running(`for total in (-1, float("inf"), float("nan"), "10"):
    with gesso.task(str(total), total=total, keep=True) as t: t.advance()`);
  await shell.shows("✓ -1 1s", "✓ inf 1s", "✓ nan 1s", "✓ 10 1s", "$");
});

test("tasks nest, advance, are renamed and removed, and fail", async () => {
  const shell = await running(`try:
  with gesso.task("[b]uild", keep=True):
    with gesso.task("a", total=10) as bar, gesso.live({"type": "list", "items": ["old"]}, keep=False) as view:
        bar.advance(3); bar.update("api"); view.update({"type": "list", "items": ["new"]})
        pause("remove"); bar.remove(); pause()
    raise KeyError
except KeyError: pass`);
  await shell.shows("", "* [b]uild", "  api = 30%", "• new");
  shell.go("remove");
  await shell.shows("", "* [b]uild", "• new");
  shell.go();
  await shell.shows("✗ [b]uild 1s", "$");
});

test("what the program prints and logs goes above, unfinished lines too", async () => {
  const shell = await running(`logging.basicConfig(format="%(message)s")
for step in gesso.track(range(2), "[b]A long label"):
    time.sleep(0.2)
    print(step); logging.warning("log"); print("c", end="", flush=True)
    time.sleep(0.2)
    if step: pause()
    print("d")`);
  await shell.shows("0", "log", "cd", "1", "log", "c", "A long label = 50%");
  shell.go();
  await shell.shows("0", "log", "cd", "1", "log", "cd", "A long label = 100%", "$");
});

test("gesso.print and the log handler go above another process's rows", async () => {
  const shell = await running(`if sys.argv[1:]:
    logging.basicConfig(handlers=[gesso.LogHandler(time="")])
    gesso.print("a\\nb"); time.sleep(0.2); logging.warning("c\\nd")
else:
    with gesso.status("A label that is long", name="dots"):
        subprocess.run([sys.executable, "-B", "script.py", "child"]); pause()`);
  await expect.poll(shell.picture, { timeout: 10_000 }).toMatch(/^a\nb\nWARN {2}c\n.*d\n\n\* A label that is long$/);
  shell.go();
  await expectRestored(shell);
});

test("an inner bar goes, and so does one that is left by break", async () => {
  const shell = await running(`async def numbers():
    yield 1
async def main():
    async for _ in gesso.track(numbers(), "left"): break
    async for _ in gesso.track(numbers(), "async"): pass
for outer in gesso.track(range(2), "outer"):
    for inner in gesso.track(range(4), "inner"):
        if outer and inner: pause("inner")
for _ in gesso.track(range(9), "left"): break
asyncio.run(main())
pause()`);
  await shell.shows("", "outer = 50%", "  inner = 25%");
  shell.go("inner");
  await shell.shows("outer = 100%", "async = 100%");
  shell.go();
});

for (const method of ["fork", "spawn"])
  test(`each worker of a pool has a row, with ${method}`, async () => {
    const shell = await running(`def work(_):
    for step in gesso.track(range(2), "work"):
        if step: pause()
if __name__ == "__main__":
    with gesso.status("Pool"), multiprocessing.get_context("${method}").Pool(2) as pool: pool.map(work, "ab")`);
    await shell.shows("", "* Pool", "work = 50%", "work = 50%");
    shell.go();
    await shell.shows("work = 100%", "work = 100%", "$");
    await expectRestored(shell);
  });

test("a prompt goes below the rows", async () => {
  const shell = await running(`with gesso.status("Busy"): print(gesso.confirm("Overwrite?")); pause()`);
  await expect.poll(shell.picture, { timeout: 10_000 }).toMatch(/^\* Busy\n.*Overwrite\?/);
  await shell.keys("y");
  await shell.shows("True", "", "* Busy");
  shell.go();
  await shell.shows("True", "$");
});

test("the rows go when the program is killed, though its child of fork lives", async () => {
  const shell = await running(`if os.fork(): os.wait(); pause(); os._exit(0)
with gesso.task("Busy"):
    if not os.fork(): pause(); os._exit(0)
    print("a"); pause("kill"); os.kill(os.getpid(), signal.SIGKILL)`);
  await shell.shows("a", "", "* Busy");
  shell.go("kill");
  await shell.shows("a");
  shell.go();
  await shell.shows("a", "$");
});

test("Ctrl-Z leaves no row, and fg brings it back", async () => {
  const shell = await running(`with gesso.task("Busy"): pause()`);
  await shell.shows("", "* Busy");
  await shell.keys("C-z");
  await expect.poll(shell.picture).toContain("Stopped");
  await expect.poll(shell.picture).not.toContain("Busy");
  await shell.type("fg");
  await expect.poll(shell.picture).toContain("* Busy");
  shell.go();
  await expectRestored(shell);
});

test("when the daemon is killed the rows go, and the work ends with its own status", async () => {
  const daemon = await ownDaemon();
  const shell = await running(`with gesso.task("Busy"): print("a"); pause()\nprint("b"); sys.exit(7)`, daemon);
  await shell.shows("a", "", "* Busy");
  daemon.child.kill("SIGKILL");
  await shell.shows("a");
  shell.go();
  await shell.shows("a", "b", "$");
  await shell.type("echo $?");
  await shell.shows("a", "b", "$ echo $?", "7", "$");
});

test("track has a live bar when it is given its value or its time", async () => {
  const shell = await running(`for _ in gesso.track(range(4), "[b]value", value=3): pause("value")
for step in gesso.track(range(4), "time", elapsed=2):
    if step: pause()`);
  await shell.shows("", "value = 75%");
  shell.go("value");
  await shell.shows("value = 75%", "", "time = 25%");
  expect(await shell.screen()).toContain("1/4 0.5/s");
  shell.go();
  await shell.shows("value = 75%", "time = 100%", "$");
});

test("no frame damages a line that readline is reading", async () => {
  const shell = await running(`import readline
with gesso.task("Busy"): pause("ask"); print(input("Name: ")); pause()`);
  await shell.shows("", "* Busy");
  shell.go("ask");
  await expect.poll(shell.picture).toContain("Name:");
  await shell.keys("acd", "Left", "Left");
  await sleep(400);
  await shell.shows("Name: acd");
  await shell.keys("b", "Enter");
  await shell.shows("Name: abcd", "abcd", "", "* Busy");
  shell.go();
});

test("a program that listens for keys keeps its rows", async () => {
  const shell = await running(`import tty; tty.setcbreak(0)
with gesso.task("Busy"): pause()`);
  await shell.shows("", "* Busy");
  shell.go();
});

for (const method of ["fork", "spawn", "forkserver"])
  test(`what workers print goes above the parent's rows, with ${method}`, async () => {
    const shell = await running(`from concurrent.futures import ProcessPoolExecutor
def work(name):
    if name == "c":
        with gesso.status("Its own"): pass
    time.sleep(0.2)
    for number in range(3): print(name, number)
if __name__ == "__main__":
    context = multiprocessing.get_context("${method}")
    with context.Pool(1) as early:
        early.apply(os.getpid)
        with gesso.task("A label that is long"), gesso.task("And another one"):
            early.apply(work, "a")
            with ProcessPoolExecutor(1, context) as late: list(late.map(work, "bc"))
            pause()`);
    const lines = [..."abc"].flatMap((name) => [0, 1, 2].map((number) => `${name} ${number}`));
    await shell.shows(...lines, "", "* A label that is long", "  * And another one");
    shell.go();
    await shell.shows(...lines, "$");
  });

test("a worker erases nothing once the rows have gone", async () => {
  const shell = await running(`def work(): os.write(1, b"cd\\r"); print("C")
with multiprocessing.get_context("fork").Pool(1) as pool:
    with gesso.task("Busy"): pass
    pool.apply(work)`);
  await shell.shows("Cd", "$");
});
