import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import {
  confirm,
  connect,
  ErrorCode,
  GessoError,
  progressBars,
  spinner,
  task,
  track,
} from "../../../dist/client/index.js";
import { ownDaemon, useDaemon } from "../../support/harness.js";
import { terminal } from "../../support/terminal.js";

const daemon = useDaemon();

async function open({ socket = daemon.socket, ...traits } = {}) {
  const gesso = await connect({ socket, autoStart: false, detect: false });
  onTestFinished(() => gesso.close());
  const screen = terminal(40, 10);
  const output = { isTTY: true, bytes: "", write: (text) => (output.bytes += text), ...traits };
  const color = output.isTTY ? "ansi16" : "none";
  const session = await gesso.openSession({ profile: { columns: 40, rows: 10, color }, output });
  const shown = async () => {
    await screen.write(`\x1bc${output.bytes}`);
    return screen
      .text()
      .replace(/[⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏]/g, "*")
      .replace(/[█░]+/g, "#");
  };
  return { session, output, shown };
}

test("in a pipe, a task says when it starts and how it ended", async () => {
  const { session, output } = await open({ isTTY: false });
  const build = task(session, "Build", { total: 4 });
  build.advance(3);
  await build.end("failed");
  await build.end();
  expect(output.bytes).toMatch(/^• Build\n✗ Build 75% \d+\.\ds\n$/);
});

test("in a pipe, a spinner prints only its last words, and a track that is left prints how far it came", async () => {
  const { session, output, shown } = await open({ isTTY: false });
  await spinner(session, "a").stop();
  await spinner(session, "b", { markup: "tags", style: { paddingLeft: 1 } }).stop("<bold>Done</bold>");
  for await (const item of track(session, [1, 2], { rate: false, eta: false })) if (item === 2) break;
  expect(await shown()).toBe(" Done\n#  50% 1/2");
  expect(output.bytes).not.toContain("\x1b");
});

test("a bar can be renamed and removed", async () => {
  const { session, shown } = await open();
  const bars = progressBars(session);
  const first = bars.add({ label: "a", total: 4, rate: false, eta: false });
  const second = bars.add({ label: "b" });
  await expect.poll(shown).toMatch(/^\na #.*\nb #.*$/);
  first.advance(2);
  first.rename("new");
  second.remove();
  await expect.poll(shown).toBe("\nnew #  50%");
  await bars.stop();
  expect(await shown()).toBe("new #  50%");
});

test.each([undefined, null, Number.NaN, Number.POSITIVE_INFINITY, -1])(
  "a bar with a total of %s counts",
  async (total) => {
    const { session, shown } = await open();
    const bars = progressBars(session);
    const bar = bars.add({ label: "a", total });
    bar.advance(2n);
    bar.advance(Number.NaN);
    await bars.stop();
    expect(await shown()).toBe("a # 2");
  },
);

test("fractions that add up to the total fill the bar", async () => {
  const { session, shown } = await open();
  const bars = progressBars(session);
  const bar = bars.add({ label: "a" });
  for (let step = 0; step < 10; step++) bar.advance(0.1);
  await bars.stop();
  expect(await shown()).toBe("a # 100%");
});

test("tracks that run side by side both stay", async () => {
  const { session, shown } = await open();
  const loop = async (label) => {
    for await (const ms of track(session, [5, 5], { label, rate: false, eta: false })) await sleep(ms);
  };
  await Promise.all([loop("a"), loop("b")]);
  expect(await shown()).toBe("a # 100% 2/2\nb # 100% 2/2");
});

test("a spinner with screen shows on the alternate screen, and gives the other back", async () => {
  const { session, shown } = await open();
  await session.println("before");
  const busy = spinner(session, "Working", { screen: true });
  await expect.poll(async () => (await shown()).trim()).toBe("* Working");
  await busy.stop();
  expect(await shown()).toBe("before");
});

test("a refused field is reported by end, and leaves no task behind", async () => {
  const { session, shown } = await open();
  const row = task(session, "a");
  await expect.poll(shown).toBe("\n* a");
  row.update({ detail: 1 });
  await expect(row.end()).rejects.toThrow("detail");
  expect(await shown()).toBe("");
  task(session, "b");
  await expect.poll(shown).toBe("\n* b");
});

test("an output that is backed up gets no frames, and then the latest", async () => {
  const { session, output, shown } = await open();
  const row = task(session, "first");
  await expect.poll(shown).toBe("\n* first");
  let drain;
  await new Promise((asked) => {
    output.backlog = () =>
      new Promise((resolve) => {
        drain = resolve;
        asked();
      });
  });
  const before = output.bytes;
  row.update({ label: "second" });
  await sleep(300);
  expect(output.bytes).toBe(before);
  output.backlog = undefined;
  drain();
  await expect.poll(shown).toBe("\n* second");
});

test("when the daemon has gone for good, the rows are erased and nothing throws", async () => {
  const own = await ownDaemon();
  const { session, shown } = await open({ socket: own.socket });
  const row = task(session, "a");
  await expect.poll(shown).toBe("\n* a");
  await own.stop();
  await expect.poll(shown).toBe("");
  row.advance();
  await expect(row.end()).resolves.toBeUndefined();
});

test("a prompt opens on a daemon that knows nothing of terminals", async () => {
  const { session } = await open();
  const call = session.call.bind(session);
  const named = [];
  session.call = async (method, params) => {
    if (method === "prompt.open") named.push("terminal" in params);
    if (params?.terminal) throw new GessoError(ErrorCode.InvalidParams, 'Invalid params: unknown key "terminal"');
    return call(method, params);
  };
  const input = new PassThrough();
  input.write("y");
  expect([await confirm(session, "Sure?", { input }), named]).toEqual([true, [true, false]]);
});

test("track awaits items that are promises, and a loop that never waits still gets frames", async () => {
  const { session, output } = await open();
  const seen = [];
  for await (const item of track(session, [Promise.resolve(1), 2])) seen.push(item);
  for await (const item of track(session, "ab")) seen.push(item);
  expect(seen).toEqual([1, 2, "a", "b"]);
  let wasDrawn = false;
  for await (const _ of track(session, new Array(20_000_000).keys(), { label: "Long" })) {
    wasDrawn = output.bytes.includes("Long");
    if (wasDrawn) break;
  }
  expect(wasDrawn).toBe(true);
});
