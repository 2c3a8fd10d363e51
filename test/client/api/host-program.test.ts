// The library, inside someone's program.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { connect, nodes, track } from "../../../dist/client/index.js";
import { ROOT } from "../../support/daemon.mjs";
import { ownDaemon, run, useDaemon } from "../../support/harness.js";
import { screenAfter } from "../../support/terminal.js";

const daemon = useDaemon();

const WITH_GESSO = `
  import { confirm, connect, live, spinner, track } from "gesso";
  const gesso = await connect({ profile: { color: "ansi16" } });
  const terminal = { isTTY: true, write: (text) => process.stderr.write(text) };
  const spin = () => spinner(gesso, "a", { output: terminal }).log("b");
  const show = () => live(gesso, { output: terminal }).update("a");
  const print = (text) => gesso.println(text);
  const each = (items) => track(gesso, items);
  const ask = () => confirm(gesso, "a", { input: process.stdin, output: terminal });
`;
const WITHOUT = "const show = () => {}, print = console.log, each = (items) => items;";

test("fake timers do not stop the client", async () => {
  const code = `${WITH_GESSO} (await import("node:test")).mock.timers.enable(); await print("a"); await print("b");`;
  expect(await ended(code)).toMatchObject({ stdout: "a\nb\n", ending: 0 });
});

async function ended(code, meddle = (_child) => {}) {
  const prelude = 'import { setTimeout as sleep } from "node:timers/promises";';
  const child = spawn(process.execPath, ["--input-type=module", "-e", prelude + code], { cwd: ROOT, env: daemon.env });
  onTestFinished(() => void child.kill("SIGKILL"));
  const written = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (written[name] += chunk));
  meddle(child);
  const [status, signal] = await once(child, "close");
  return { ...written, ending: signal ?? status };
}

const RAISE = "process.kill(process.pid, 'SIGINT')";

test.each([
  ["no listener", "", "SIGINT"],
  ["one that goes on", "process.on('SIGINT', () => { console.log('handled'); clearTimeout(work); })", 0],
  ["one that sets the status", "process.once('SIGINT', () => { process.exitCode = 4; clearTimeout(work); })", 4],
  [
    "one that raises it again if it is alone, as signal-exit's does",
    `process.on('SIGINT', function last() {
      if (process.listenerCount('SIGINT') > 1) return;
      process.off('SIGINT', last); ${RAISE}; console.log('survived');
    })`,
    "SIGINT",
  ],
  [
    "one that raises it again as its last act",
    `process.once('SIGINT', async () => { clearTimeout(work); await sleep(20); ${RAISE}; })`,
    "SIGINT",
  ],
])("Ctrl-C under live output, with %s", async (_name, listener, ending) => {
  const code = `${listener}; await show(); const work = setTimeout(() => {}, 9000); ${RAISE};`;
  const [bare, guest] = await Promise.all([ended(WITHOUT + code), ended(WITH_GESSO + code)]);
  expect([bare.ending, guest.ending, guest.stdout]).toEqual([ending, ending, bare.stdout]);
  expect(await screenAfter(guest.stderr)).toEqual(["", "a"]);
});

test.each([
  ["one line", "await print('a'); process.exitCode = 3;", 3],
  ["lines without end", "for (;;) { await print('a'); await sleep(5); }", 1],
  ["bars", "for (const _ of [1, 2, 3]) for await (const _ of each([1])) await sleep(5);", 0],
])("%s into a closed pipe", async (_name, code, ending) => {
  const results = await Promise.all(
    [WITHOUT, WITH_GESSO].map((start) => ended(start + code, (child) => child.stdout.destroy())),
  );
  expect(results.map((result) => result.ending)).toEqual([ending, ending]);
});

test("neither a spinner nor the watch of a closed session keeps the process alive", async () => {
  const code =
    "await spin(); const other = await gesso.openSession(); await other.watchTheme(() => {}); await other.close();";
  expect((await ended(WITH_GESSO + code)).ending).toBe(0);
});

test("after a prompt, stdin starts for the program's own listener, and has what was typed ahead", async () => {
  const code = "console.log(await ask()); process.stdin.on('data', (chunk) => console.log(String(chunk)));";
  const type = (child) => {
    child.stdin.write("yrest");
    child.stdout.once("data", () => child.stdin.end());
  };
  expect((await ended(WITH_GESSO + code, type)).stdout).toBe("true\nrest\n");
});

test("track closes its iterator, and passes on the loop's error even when the daemon has gone", async () => {
  const own = await ownDaemon();
  const gesso = await connect({ socket: own.socket, autoStart: false, detect: false, output: { write() {} } });
  const events = [];
  function* items() {
    try {
      yield 1;
      throw new Error("the program's own");
    } finally {
      events.push("closed");
    }
  }
  await own.stop();
  const warned = once(process, "warning");
  for await (const _item of track(gesso, items())) break;
  for await (const item of track(gesso, ["a"])) events.push(item);
  const drain = async () => {
    for await (const item of track(gesso, items())) events.push(item);
  };
  await expect(drain()).rejects.toThrow("the program's own");
  expect(events).toEqual(["closed", "a", 1, "closed"]);
  expect(String(await warned)).toContain("a bar could not be drawn");
});

test("values that JSON lacks are shown", async () => {
  const gesso = await connect({ socket: daemon.socket, detect: false, profile: { color: "none", columns: 0 } });
  onTestFinished(() => gesso.close());
  const big = 1766566800123456789n;
  const shown = await Promise.all(
    [big, Number.NaN, true, null, [1], new Error("no")].map((value) => gesso.format(value)),
  );
  expect(shown).toEqual(["1766566800123456789", "NaN", "true", "null", "[ 1 ]", "Error: no"]);
  expect(await gesso.format("{} {}", { markup: "fx", args: [big, 1n] })).toBe("1766566800123456789 1");

  const value = { n: 1n, map: new Map([["a", new Set([1])]]) };
  value.self = value;
  expect(await gesso.format(nodes.data(value))).toBe('{"n": 1, "map": {"a": [1]}, "self": "[Circular]"}');
  expect(value.n).toBe(1n);

  const job = { id: big, tags: ["a"], at: new Date(0), rate: 1 / 0, note: undefined, run() {} };
  expect(
    (await gesso.format(nodes.table([job], { border: "none" })))
      .split(/\s{2,}/)
      .join("|")
      .trim(),
  ).toBe("id|tags|at|rate|1766566800123456789|[ 'a' ]|1970-01-01T00:00:00.000Z|Infinity");
});

test("a cell's column is the same under chosen headers, after a span, and where a row lacks a field", () => {
  const cellStyle = (_row, column) => (column === 1 ? "bold" : undefined);
  const rowsOf = (rows, headers = undefined) => nodes.table(rows, { headers, cellStyle }).rows;
  const bold = (content) => ({ content, style: "bold" });
  expect(nodes.table([{ a: 1, b: 2 }], { cellStyle }).headers).toEqual(["a", bold("b")]);
  expect(rowsOf([{ a: 1, b: 2, c: 3 }], ["b", "a"])).toEqual([[2, bold(1)]]);
  expect(rowsOf([{ a: 1 }, { b: 3 }])).toEqual([
    [1, bold(null)],
    [null, bold(3)],
  ]);
  expect(rowsOf([[{ content: "a", rowSpan: 2 }, "b"], ["c"]])[1]).toEqual([bold("c")]);
});

test("a program's own types fit the helpers and prompts", { timeout: 60_000 }, async () => {
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--types",
    "node",
  ];
  const files = ["test/fixtures/own-types.ts", "test/fixtures/consumer.ts", "test/fixtures/form-types.ts"];
  const result = await run(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, ...files], { cwd: ROOT });
  expect(result).toEqual({ stdout: "", stderr: "", status: 0 });
});
