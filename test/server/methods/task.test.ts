import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { ErrorCode } from "../../../protocol/errors.js";
import { ERASE_AREA, TERMINAL_NAME } from "../../../protocol/names.js";
import { holds } from "../../support/engine.js";
import { ownDaemon, picture, useDaemon } from "../../support/harness.js";
import { terminal } from "../../support/terminal.js";

const daemon = useDaemon();
const spinner = { frames: ["*"] };
const counters = async (wire = daemon) => (await wire.call("server.info")).counters;

/** An emulated terminal. Each client that joins it is a connection, which writes there whatever it is given. */
function openTerminal(columns = 50, rows = 10) {
  const screen = terminal(columns, rows);
  const name = crypto.randomUUID();
  const profile = () => ({ color: "ansi256", unicode: true, columns: screen.xterm.cols, rows: screen.xterm.rows });
  const shown = () =>
    screen
      .history()
      .join("\n")
      .replace(/\d+\.\ds/g, "0.0s");
  async function join() {
    const wire = await daemon.open();
    onTestFinished(wire.close);
    const write = async (method, params) => {
      const result = await wire.call(method, params);
      await screen.write(result.output ?? result.stdout);
      return result;
    };
    const here = () => ({ terminal: name, profile: profile() });
    return {
      ...wire,
      write,
      start: async (label, params = {}) => (await write("task.start", { label, spinner, ...here(), ...params })).task,
      ask: async () => (await write("prompt.open", { kind: "input", title: "Name?", ...here() })).prompt,
      print: (text) => write("command.run", { argv: ["print", text], tty: true, env: { [TERMINAL_NAME]: name } }),
      /** Asks until it is given a frame, and returns the screen. */
      async draw(task) {
        while ((await write("task.draw", { task, profile: profile() })).output === "") await sleep(15);
        return shown();
      },
    };
  }
  return { screen, join, shown };
}

async function alone(columns = 50, rows = 10) {
  const tty = openTerminal(columns, rows);
  return { ...tty, ...(await tty.join()) };
}

test("rows hang under the cursor's line, with children under their parents", async () => {
  const { screen, join } = openTerminal();
  const one = await join();
  const two = await join();
  await screen.write("$ make");
  const build = await one.start("Build");
  await one.start("Test", { detail: "unit" });
  const compile = await two.start("Compile", { parent: build });
  await two.start("main.c", { parent: compile });
  expect(await one.draw(build)).toBe(picture`
    $ make
    * Build
      * Compile
        * main.c
    * Test unit
  `);
  expect(screen.xterm.buffer.active).toMatchObject({ cursorX: 6, cursorY: 0 });
  await two.write("task.end", { task: compile });
  expect(await one.draw(build)).toBe("$ make\n* Build\n  * main.c\n* Test unit");
});

test("labels and figures are in columns, each figure under its own kind", async () => {
  const tty = await alone(41);
  const task = await tty.start("Files", { total: 10, value: 5, unit: "files" });
  await tty.start("漢字", { total: 4, value: 4 });
  await tty.start("Seen", { total: 0, value: 7 });
  const [, files, full, seen] = (await tty.draw(task)).split("\n");
  expect(files).toMatch(/^Files .{17} {2}50% {2}5\/10 files$/);
  expect(full).toMatch(/^漢字 {2}.{17} 100%$/);
  expect(seen).toMatch(/^Seen {2}.{17} {16}7$/);
});

test.each([1, 2, 5, 12, 24])("a terminal of %i columns has one line for each task", async (columns) => {
  const tty = await alone(columns);
  const task = await tty.start("A label that is much too long", { total: 10, value: 5, unit: "files" });
  await tty.start("Another that is much too long");
  const lines = (await tty.draw(task)).split("\n");
  expect(lines).toHaveLength(3);
  for (const line of lines) expect(line.length).toBeLessThan(tty.screen.xterm.cols);
});

test("tasks that do not fit are counted, and the area follows a resize", async () => {
  const tty = await alone(12, 4);
  const task = await tty.start("The first of them all");
  for (const label of "bcde") await tty.start(label);
  expect(await tty.draw(task)).toBe("\n* The firs…\n* b\n… 3 more");
  tty.screen.xterm.resize(30, 8);
  expect(await tty.draw(task)).toBe("\n* The first of them all\n* b\n* c\n* d\n* e");
  tty.screen.xterm.resize(12, 8);
  // The emulator moves the cursor down for the row that it wraps.
  expect(await tty.draw(task)).toBe("\n\n* The firs…\n* b\n* c\n* d\n* e");
});

test("a rate shows after a second, and counts only what was done in that time", async () => {
  const tty = await alone(80);
  const task = await tty.start("Resumed", { total: 2_000_000, value: 1_000_000 });
  const instant = await tty.start("Instant", { total: 1 });
  await tty.call("task.update", { task: instant, advance: 1 });
  await tty.call("task.update", { task, advance: 10 });
  expect(await tty.draw(task)).not.toMatch(/\/s|ETA/);
  await sleep(1000);
  const [, resumed, full] = (await tty.draw(task)).split("\n");
  expect(resumed).toMatch(/ 50% \d\.\d\/s ETA /);
  expect(full).toMatch(/100%$/);
});

test("labels, details and units stay text", async () => {
  const tty = await alone(120);
  const text = "<red>a</red>\x1b[2J\x1b]0;title\x07\nb";
  await tty.screen.write("before");
  const task = await tty.start(text, { detail: text });
  await tty.start(text, { total: 2, unit: "\x1b[2J\n", detail: text });
  const lines = (await tty.draw(task)).split("\n");
  expect(lines).toEqual(["before", "* <red>a</red> b <red>a</red> b", expect.stringMatching(/^<red>a<\/red> b /)]);
});

test("kept lines go above the rows, and the last task leaves nothing else", async () => {
  const tty = await alone();
  const last = await tty.start("Last");
  for (const state of ["done", "failed", "skipped"])
    await tty.write("task.end", { task: await tty.start("Step"), state, keep: true });
  const kept = "✓ Step 0.0s\n✗ Step 0.0s\n- Step skipped";
  expect(await tty.draw(last)).toBe(`${kept}\n\n* Last`);
  await tty.write("task.end", { task: last });
  expect(tty.shown()).toBe(kept);
});

test("with no terminal a task is plain lines, indented under its parent", async () => {
  const start = (params) => daemon.call("task.start", { profile: { color: "none", unicode: true }, ...params });
  const build = await start({ label: "Build", terminal: "dumb" });
  const link = await start({ label: "Link", parent: build.task, total: 4, value: 1 });
  const quiet = await start({ label: "Quiet", quiet: true });
  const results = [build, link, quiet, await daemon.call("task.draw", { task: link.task })];
  results.push(await daemon.call("task.end", { task: link.task, state: "failed" }));
  results.push(await daemon.call("task.end", { task: [quiet.task, build.task] }));
  const log = results.map(({ output }) => output).join("");
  expect(build.isLive).toBe(false);
  expect(log.replace(/\d+\.\ds/g, "0.0s")).toBe("• Build\n  • Link\n  ✗ Link 25% 0.0s\n✓ Build 0.0s\n");
});

test("two terminals are kept apart", async () => {
  const one = await alone();
  const two = await alone();
  const first = await one.start("One");
  const second = await two.start("Two", { parent: first });
  expect([await one.draw(first), await two.draw(second)]).toEqual(["\n* One", "\n* Two"]);
});

test("another connection's task, or a bad look, is refused and harms no row", async () => {
  const tty = await alone();
  const other = await tty.join();
  const task = await tty.start("Mine");
  for (const method of ["task.update", "task.draw", "task.end"])
    expect((await other.fail(method, { task })).code).toBe(ErrorCode.NotFound);
  await expect(other.start("Bad", { style: "no-such-style" })).rejects.toThrow("no-such-style");
  const label = { type: "text", content: "Bad", style: "no-such-style" };
  expect((await tty.fail("task.update", { task, label })).message).toContain("no-such-style");
  await other.call("theme.define", { styles: { private: "bold" } });
  await other.start("Theirs", { style: "private" });
  expect(await tty.draw(task)).toMatch(/^\n\* Mine\n. Theirs$/);
});

test("a costly task is drawn at its owner's cost, and not in others' frames", async () => {
  const tty = await alone(20, 6);
  const other = await tty.join();
  const task = await tty.start("Mine");
  await other.start("long ".repeat(20_000));
  const costly = await other.start("", { content: "line\n".repeat(20_000) });
  const { workerJobs } = await counters();
  expect(await tty.draw(task)).toBe("\n* Mine\n* long long long l…\nline\nline\n… more");
  expect((await counters()).workerJobs).toBe(workerJobs);
  await other.call("task.update", { task: costly, content: "short" });
  expect(await tty.draw(task)).toMatch(/…\nshort$/);
});

test("tasks count against the limits, and give back what they held", async () => {
  const small = await ownDaemon({ args: ["--max-tasks", "2", "--max-state-bytes", "100000"] });
  const watcher = await small.open();
  const wire = await small.open();
  const { task } = await wire.call("task.start", { label: "a" });
  expect((await wire.fail("task.update", { task, label: "a".repeat(50_000) })).data.limit).toBe("stateBytes");
  await wire.call("task.start", { label: "b" });
  expect((await wire.fail("task.start", { label: "c" })).data.limit).toBe("tasks");
  expect((await counters(watcher)).tasks).toBe(2);
  await wire.call("task.end", { task });
  const { session } = await wire.call("session.open");
  await wire.call("task.start", { label: "d", session });
  await wire.call("session.close", { session });
  expect((await counters(watcher)).tasks).toBe(1);
  wire.close();
  await expect.poll(() => counters(watcher)).toMatchObject({ tasks: 0, stateBytes: 0 });
});

test("a client gets no second tick until it answers, and holds up nobody", async () => {
  const busy = await alone();
  const other = await busy.join();
  const task = await busy.start("a");
  await busy.start("b");
  const theirs = await other.start("c");
  for (let ticks = 1; ticks <= 3; ticks++) {
    await expect.poll(() => other.notifications.length).toBe(ticks);
    await other.call("task.draw", { task: theirs });
  }
  expect(busy.notifications).toMatchObject([{ method: "task.tick", params: { task } }]);
  await busy.call("task.draw", { task });
  await expect.poll(() => busy.notifications.length).toBe(2);
});

test("a prompt goes below the rows, and others' lines go above both", async () => {
  const tty = await alone();
  const asker = await tty.join();
  const task = await tty.start("Build");
  const step = await tty.start("Step");
  const prompt = await asker.ask();
  await tty.print("printed");
  await tty.write("task.end", { task: step, keep: true });
  expect((await tty.call("task.draw", { task })).output).toBe("");
  await asker.write("prompt.input", { prompt, text: "Ada" });
  expect(tty.shown()).toMatch(/^printed\n✓ Step 0.0s\n\* Build\nName\?\s.*Ada/);
  await asker.write("prompt.input", { prompt, text: "\r" });
  expect(await tty.draw(task)).toBe("printed\n✓ Step 0.0s\n\n* Build");
});

test.each(["frame", "end", "print"])(
  "lines that a dead prompt had yet to print come with the next %s",
  async (next) => {
    const tty = await alone();
    const asker = await tty.join();
    const task = next === "print" ? undefined : await tty.start("Build");
    await asker.ask();
    expect((await tty.print("printed")).stdout).toBe("");
    asker.close();
    await expect.poll(async () => (await counters()).prompts).toBe(0);
    if (next === "frame") await tty.draw(task);
    if (next === "end") await tty.write("task.end", { task });
    await tty.print("later");
    expect(tty.shown()).toMatch(/printed\nlater$/);
  },
);

test("after any starts, updates, prints and deaths, the screen has each printed line once, then the rows", () => {
  const action = fc.constantFrom("start", "start", "update", "print", "print", "keep", "draw", "die");
  const steps = fc.array(fc.tuple(action, fc.nat(2)), { minLength: 8, maxLength: 30 });
  const property = fc.asyncProperty(steps, fc.integer({ min: 3, max: 9 }), async (steps, height) => {
    const tty = await alone(30, height);
    const clients = [await tty.join(), await tty.join(), await tty.join()];
    const watch = await tty.start("watch");
    const printed = [];
    let live = [{ task: watch, label: "watch", client: tty }];
    for (const [turn, [kind, who]] of steps.entries()) {
      const client = clients[who];
      const own = live.find((row) => row.client === client);
      const label = `${kind} ${turn}`;
      if (kind === "start") live.push({ task: await client.start(label), label, client });
      if (kind === "draw" && own) await client.draw(own.task);
      if (kind === "print") {
        await client.print(label);
        printed.push(label);
      }
      if (kind === "update" && own) {
        await client.call("task.update", { task: own.task, label });
        own.label = label;
      }
      if (kind === "keep" && own) {
        await client.write("task.end", { task: own.task, keep: true });
        printed.push(`✓ ${own.label} 0.0s`);
        live = live.filter((row) => row !== own);
      }
      if (kind === "die") {
        client.close();
        live = live.filter((row) => row.client !== client);
        clients[who] = await tty.join();
      }
    }
    await expect.poll(async () => (await counters()).tasks).toBe(live.length);
    const rows = live.map(({ label }) => `* ${label}`);
    if (rows.length >= height) rows.splice(height - 2, rows.length, `… ${rows.length - height + 2} more`);
    expect(await tty.draw(watch)).toBe([...printed, "", ...rows].join("\n"));
    await tty.screen.write(ERASE_AREA);
    expect(tty.shown()).toBe(printed.join("\n"));
    for (const client of [tty, ...clients]) client.close();
  });
  return holds(property, 25);
}, 60_000);

test("when two clients end at once, nothing is left, whichever of them writes last", async () => {
  const { screen, join, shown } = openTerminal();
  const one = await join();
  const two = await join();
  const first = await one.start("First");
  const second = await two.start("Second");
  await one.draw(first);
  // Long enough for another frame to be due.
  await sleep(60);
  const late = await one.call("task.end", { task: first });
  await two.write("task.end", { task: second });
  await screen.write(late.output);
  expect(shown()).toBe("");
});
