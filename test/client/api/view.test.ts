import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect, nodes, view } from "../../../dist/client/index.js";
import { ROOT } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, testWith, useDaemon } from "../../support/harness.js";
import { keys } from "../../support/keys.js";
import { terminal } from "../../support/terminal.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();

const numbered = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => `line ${from + index}`);
const chat = (lines = []) =>
  nodes.column([
    nodes.viewport(nodes.column(lines), { id: "log", follow: true, keep: 50 }),
    nodes.input({ id: "say", clears: true }),
  ]);

async function open(content, options = {}, { socket } = daemon) {
  const client = await connect({ socket, detect: false, autoStart: false });
  onTestFinished(() => client.close());
  const screen = terminal(20, 3);
  const input = new PassThrough();
  const output = new Writable({ write: (chunk, _encoding, done) => screen.xterm.write(chunk, done) });
  const session = await client.openSession({ profile: { color: "ansi16", columns: 20, rows: 3 }, input, output });
  const call = vi.spyOn(session, "call");
  const callsOf = (method) => call.mock.calls.filter(([name]) => name === method).length;
  const app = await view(session, content, options);
  const shown = () => screen.text().trimEnd();
  return { app, input, output, session, screen, callsOf, shown };
}

async function eventsOf(app) {
  const events = [];
  for await (const event of app) events.push(event);
  return events;
}

test("keys that were typed ahead reach what the application opens, even after the input has ended", async () => {
  const { app, input } = await open("none");
  input.end("nab\r");
  const events = [];
  for await (const event of app) {
    events.push(event);
    if (event.name === "n") app.update({ content: nodes.input({ id: "name" }) });
  }
  expect(events.at(-1)).toEqual({ type: "submit", id: "name", value: "ab" });
});

test("typing echoes while nothing iterates", async () => {
  const { input, shown } = await open(chat());
  input.write("one\rtwo");
  await expect.poll(shown).toContain("❯ two");
});

test("input is no longer read while many events are unread, and none is lost", async () => {
  const { app, input, callsOf } = await open("none");
  for (let chunk = 0; chunk < 7; chunk++) input.write("x".repeat(5000));
  await expect.poll(() => input.isPaused() && callsOf("prompt.input")).toBe(1);
  await sleep(300);
  expect(callsOf("prompt.input")).toBe(1);
  input.end();
  expect(await eventsOf(app)).toHaveLength(35_000);
});

test("updates keep their order, and one that is refused fails alone", async () => {
  const { app, shown, callsOf } = await open(chat());
  const updates = [{ log: ["a"] }, { nobody: ["x"] }, { log: [nodes.text("x", { style: "no-such" })] }, { log: ["b"] }];
  const results = await Promise.allSettled(updates.map((append) => app.update({ append })));
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "rejected", "fulfilled"]);
  await expect.poll(shown).toBe("a\nb\n❯");
  expect(callsOf("prompt.open")).toBe(1);
  await app.close();
  await app.update({ focus: "nobody" });
  await expect.poll(shown).toBe("");
});

test("content that is refused rejects, and lets go of the input", async () => {
  const { app, session, input } = await open("a");
  await app.close();
  await expect(view(session, nodes.input())).rejects.toThrow("needs an id");
  expect(input.listenerCount("data")).toBe(0);
});

test.each([
  ["Ctrl-C", ({ input }) => input.write("\x03")],
  ["its signal", (_opened, controller) => controller.abort()],
  ["its session's end", ({ session }) => session.close()],
  ["close", ({ app }) => app.close()],
])("%s ends the iteration and leaves the alternate screen", async (_name, end) => {
  const controller = new AbortController();
  const opened = await open(chat(), { screen: true, signal: controller.signal });
  const buffer = () => opened.screen.xterm.buffer.active.type;
  await expect.poll(buffer).toBe("alternate");
  const events = eventsOf(opened.app);
  end(opened, controller);
  expect(await events).toEqual([]);
  await expect.poll(buffer).toBe("normal");
});

/** Each is a frame of about a kilobyte. */
const heavy = (index) => ({ content: `\x1b]8;;https://example.com/${"x".repeat(1000)}${index}\x1b\\frame ${index}` });

test("a reader who has stalled holds up no update, and then sees the present state", async () => {
  const { app, output, shown } = await open("", { screen: true, profile: { hyperlinks: true } });
  output.cork();
  for (let index = 1; index <= 300; index++) await app.update(heavy(index));
  expect(output.writableLength).toBeGreaterThan(60_000);
  expect(output.writableLength).toBeLessThan(70_000);
  output.uncork();
  await expect.poll(shown).toBe("frame 300");
});

test("an inline view waits for a reader who has stalled, but not through any number of updates", async () => {
  const { app, output, shown } = await open("", { profile: { hyperlinks: true } });
  async function stall() {
    output.cork();
    const updates = Array.from({ length: 100 }, (_, index) => app.update(heavy(index)));
    await expect.poll(() => output.writableLength).toBeGreaterThan(65_536);
    expect(await Promise.race([updates.at(-1), sleep(100, "waiting")])).toBe("waiting");
  }
  await stall();
  output.uncork();
  await expect.poll(shown).toBe("frame 99");
  await stall();
  for (let count = 0; count <= 10_000; count++) app.update({ content: "a" });
  expect(await eventsOf(app)).toEqual([]);
});

test.each([
  [true, 10, 0],
  [false, 10, 0],
  [true, 400, 3],
])("it outlives its daemon, with screen: %s and after %i updates", async (screen, count, saves) => {
  const place = ownPlace();
  const first = await ownDaemon({ place });
  const { app, input, shown, callsOf } = await open(chat(), { screen }, place);
  const events = eventsOf(app);
  const reused = [];
  for (const line of numbered(1, count)) {
    reused[0] = line;
    await app.update({ append: { log: reused } });
  }
  input.write(`sent\rac${keys("left", "pageup")}`);
  await expect.poll(shown).toMatch(new RegExp(`^line ${count - 2}\n.*\n❯ ac`));
  const before = shown();
  expect(callsOf("prompt.save")).toBe(saves);
  await first.stop();
  await ownDaemon({ place });
  await app.update({ append: { log: ["later"] } });
  input.write("b");
  await expect.poll(shown).toBe(before.replace("❯ ac", "❯ abc"));
  input.end();
  expect((await events).filter(({ type }) => type === "submit")).toHaveLength(1);
});

test("keys that were typed before a resize are not repeated at the new size", async () => {
  const place = ownPlace();
  const first = await ownDaemon({ place });
  const { app, input, output, session, screen, shown } = await open(chat(numbered(1, 30)), { screen: true }, place);
  input.write(keys("pageup", "pageup"));
  await expect.poll(shown).toBe("line 27\nline 28\n❯");
  screen.xterm.resize(20, 4);
  await session.update({ rows: 4 });
  output.emit("resize");
  await expect.poll(shown).toBe("line 27\nline 28\nline 29\n❯");
  await app.update({});
  await first.stop();
  await ownDaemon({ place });
  input.write("a");
  await expect.poll(shown).toBe("line 27\nline 28\nline 29\n❯ a");
});

const PROGRAM = `
  import { connect, nodes, view } from "${ROOT}/dist/client/index.js";
  const app = await view(await connect(), nodes.input({ id: "a", value: "ready" }), { screen: true, mouse: true });
  for await (const { name } of app) {
    if (name === "f1") break;
    if (name === "f2") throw new Error("thrown");
    if (name === "f3") process.exit(3);
    if (name === "f4") app.update({ focus: "nobody" });
  }`;

testWith("tmux")("a real terminal is restored on Ctrl-Z, and on every way out", async () => {
  const file = join(daemon.folder, "program.mjs");
  writeFileSync(file, PROGRAM);
  const shell = await openTmux(daemon);
  const modes = () => shell.tmux("display-message", "-p", "#{alternate_on}#{mouse_any_flag}");
  const start = async (command) => {
    await shell.type(command);
    await expect.poll(shell.screen).toBe("❯ ready");
    expect(await modes()).toBe("11\n");
  };
  for (const [key, status] of Object.entries({ F1: 0, F2: 1, F3: 3, F4: 1, "C-c": 130 })) {
    await start(`clear; ${process.execPath} ${file}`);
    if (key === "F1") {
      await shell.keys("C-z");
      await expectRestored(shell);
      expect(await modes()).toBe("00\n");
      await start("fg");
    }
    await shell.keys(key);
    await expect.poll(shell.screen).toMatch(/\$$/);
    await shell.type("echo status $?");
    await expect.poll(shell.screen).toContain(`status ${status}\n`);
    await expectRestored(shell);
    expect(await modes()).toBe("00\n");
  }
});
