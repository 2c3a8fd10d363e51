import { connect } from "node:net";
import { expect, test } from "vitest";
import { exchange, GESSOD, request } from "../support/daemon.mjs";
import { ownDaemon, useDaemon } from "../support/harness.js";

const daemon = useDaemon({ command: [process.execPath, "--max-old-space-size=512", GESSOD] });
const nested = (levels) =>
  Array.from({ length: levels }).reduce((content) => ({ type: "column", children: [content] }), "x");
const counters = async (wire = daemon) => (await wire.call("server.info")).counters;
const HUGE = { type: "box", style: { width: 10_000, height: 1999 } };
const SLOW = { content: { type: "markdown", content: "- *a* _b_ [c](d) `e`\n".repeat(100_000) } };

test.each([
  ["depth", "render", { content: nested(101) }],
  ["depth", "render", { content: { type: "markdown", content: ">".repeat(3000) } }],
  [
    "depth",
    "render",
    {
      content: "a",
      style: "loop",
      theme: { styles: { loop: { title: { type: "text", content: "t", style: "loop" } } } },
    },
  ],
  ["size", "render", { content: "a", style: { width: 10_001 } }],
  ["size", "render", { content: "a", style: { padding: 1e9 } }],
  ["size", "render", { content: "\t", style: { tabWidth: 1e9 } }],
  ["size", "render", { content: "a", profile: { columns: 1e6 } }],
  ["size", "render", { content: { type: "layers", children: [{ content: "a", y: 1e9 }] } }],
  ["size", "render", { content: { type: "progress", value: 1, width: 1e9 } }],
  ["size", "render", { content: "%999999999d", markup: "fmtc", args: [1] }],
  ["size", "render", { content: "[!align(999999999:left)]a", markup: "tim" }],
  ["size", "palette.generate", { count: 1e9 }],
  ["size", "palette.gradient", { stops: ["red"], count: 1e9 }],
  ["cells", "render", { content: "a", style: { width: 10_000, height: 10_000 } }],
  ["cells", "render", { content: { type: "row", children: [HUGE, HUGE] } }],
  ["pieces", "render", { content: { type: "column", children: Array(20_000).fill(HUGE) } }],
  ["pieces", "render", { content: "", style: { width: 10_000, height: 1999, bgGradient: ["red", "blue"] } }],
  ["pieces", "render", { content: "\n".repeat(4e6) }],
  ["pieces", "render", { content: "{a}".repeat(50_000), markup: "fx", vars: { a: "x".repeat(50_000) } }],
  ["pieces", "text.replace", { text: "a".repeat(50_000), replacements: [{ text: "a", with: "b".repeat(50_000) }] }],
  [
    "pieces",
    "render",
    { content: { type: "select", pageSize: 0, items: ["a".repeat(100_000)], matches: Array(50_000).fill(0) } },
  ],
  ["pieces", "render", { content: { type: "table", rows: Array(700_000).fill(Array(10).fill(1)) } }],
  ["pieces", "render", { content: { type: "code", language: "js", content: "\n".repeat(7e6) } }],
  ["pieces", "render", { content: { type: "diff", before: "a\n".repeat(2.5e6), after: "b\n".repeat(2.5e6) } }],
  ["pieces", "render", { content: { type: "diff", content: `@@ -1,0 +1,3000000 @@\n${"+a\n".repeat(3e6)}` } }],
  ["pieces", "render", { content: { type: "data", content: `[${"1,".repeat(7e6)}1]` } }],
  ["cells", "render", { content: { type: "chart", kind: "bar", values: Array(4e6).fill(1) } }],
  ["pieces", "render", { content: { type: "viewport", height: 1, content: "\n".repeat(4e6) } }],
  ["pieces", "render", { content: { type: "markdown", content: "- a\n".repeat(2e6) } }],
  ["depth", "render", { content: { type: "data", content: "[".repeat(1e5) + "]".repeat(1e5) } }],
  ["size", "render", { content: { type: "chart", kind: "line", values: [1], height: 1e9 } }],
  ["size", "render", { content: { type: "terminal", content: "a", rows: 1e9 } }],
  ["size", "render", { content: { type: "viewport", content: "a", height: 1e9 } }],
  ["replayBytes", "render", { content: { type: "terminal", content: "a".repeat(9e6) } }],
  ["promptItems", "prompt.open", { kind: "filter", items: Array(1_000_001).fill("a") }],
  ["pieces", "palette.check", { colors: Array(10_000).fill(1) }],
  ["resultBytes", "render", { content: "a\n".repeat(60_000), style: { link: "x".repeat(4000) } }],
  [
    "themeEntries",
    "theme.define",
    { colors: Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`c${n}`, 1])) },
  ],
  ["themeBytes", "theme.set", { theme: { meta: { notes: "x".repeat(2e6) } } }],
  ["messageBytes", "render", { content: "x".repeat(17 * 2 ** 20) }],
])("%s, by %s (%#)", async (limit, method, params) => {
  expect(await daemon.fail(method, params)).toMatchObject({
    code: 1002,
    data: { limit },
    message: expect.stringContaining(limit),
  });
  expect(await daemon.plain("alive")).toBe("alive");
});

test("a table that is far over the limit is refused from its count of cells, before one is built", async () => {
  const rows = [[{ content: "a", style: "no-such-style" }], ...Array(200).fill(Array(10).fill(1))];
  const frugal = await (await ownDaemon({ args: ["--max-pieces", "10000"] })).open();
  expect((await frugal.fail("render", { content: { type: "table", rows } })).data.limit).toBe("pieces");
});

test("code with too many tokens to colour is drawn plain", async () => {
  const { output, diagnostics } = await daemon.call("render", {
    content: { type: "code", language: "js", content: "1;".repeat(1e6) },
  });
  expect([output.length, diagnostics[0].message]).toEqual([2e6, expect.stringContaining("so the code is plain")]);
});

test("a file in an editor, or given to a command, is refused by the same limits", async () => {
  const { problems } = await daemon.call("source.check", { kind: "document", text: `[${"1,".repeat(2e6)}1]` });
  expect(problems[0].message).toContain("--max-pieces");
  expect((await daemon.call("command.run", { argv: ["tree"], stdin: "a\n".repeat(1e6) })).stderr).toContain(
    "--max-pieces",
  );
});

test("a short message of many values is checked and run on a worker, with one parse", async () => {
  const before = (await counters()).workerJobs;
  const content = { type: "row", children: Array(13_000).fill(1) };
  expect((await daemon.call("measure", { content })).width).toBe(13_000);
  expect((await counters()).workerJobs).toBe(before + 1);
});

test("what is at a limit is served", async () => {
  expect(await daemon.plain(nested(100))).toBe("x");
  expect(await daemon.call("measure", { content: "a", style: { width: 10_000, height: 2000 } })).toMatchObject({
    height: 2000,
  });
  const batch = (length) => JSON.stringify(Array.from({ length }, (_, id) => request("render", { content: id }, id)));
  expect(JSON.parse(await exchange(daemon.socket, batch(10_000))).at(-1).result.output).toBe("9999");
  expect(JSON.parse(await exchange(daemon.socket, batch(10_001))).error.data.limit).toBe("batchCalls");
  expect(
    await exchange(
      daemon.socket,
      `{"jsonrpc":"2.0","id":1,"method":"render","params":{"args":${"[".repeat(1e5)}${"]".repeat(1e5)}}}`,
    ),
  ).toContain("1002");
});

test("names made of names do not multiply the work", async () => {
  const chain = (last, of) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`n${n}`, n === 59 ? last : of(`n${n + 1}`)]));
  const themes = [
    { styles: chain("red", (next) => [next, next]) },
    { colors: chain("red", (next) => ({ light: next, dark: next })) },
  ];
  for (const theme of themes) expect(await daemon.ansi("a", { theme, style: "n0" })).toBe("\x1b[31ma\x1b[0m");
});

test("each thing that piles up has its flag", async () => {
  const flags = { sessions: 1, frames: 1, saved: 1, connections: 1, "state-bytes": 5000 };
  const small = await ownDaemon({
    args: Object.entries(flags).flatMap(([name, most]) => [`--max-${name}`, String(most)]),
  });
  const wire = await small.open();
  const second = async (method, first, next) => [
    await wire.fail(method, first),
    (await wire.fail(method, next))?.data.limit,
  ];
  expect(await second("session.open", {}, {})).toEqual([undefined, "sessions"]);
  expect(await second("render", { content: "", frame: "a" }, { content: "", frame: "b" })).toEqual([
    undefined,
    "frames",
  ]);
  expect(await second("render", { content: "", frame: "a" }, { content: "x".repeat(5000), frame: "a" })).toEqual([
    undefined,
    "stateBytes",
  ]);
  expect(await second("theme.save", { name: "a", theme: {} }, { name: "b", theme: {} })).toEqual([undefined, "saved"]);
  expect(await exchange(small.socket, "")).toContain("connections");
});

test("small calls are served while another client's job runs, until it is cancelled", async () => {
  const busy = await daemon.open();
  const before = (await counters()).workerJobs;
  const answers = [
    busy.fail("render", SLOW, "slow"),
    busy.fail("render", { content: "a" }, "queued"),
    busy.fail("render", { content: "a" }, "kept"),
  ];
  await expect.poll(async () => (await counters()).workerJobs).toBe(before + 1);
  for (const id of ["queued", "slow"])
    busy.socket.write(`${JSON.stringify({ jsonrpc: "2.0", method: "$/cancelRequest", params: { id } })}\n`);
  expect((await Promise.all(answers)).map((error) => error?.code)).toEqual([-32800, -32800, undefined]);
});

test("a job that overruns its deadline, or its worker's memory, fails alone", async () => {
  const hurried = await (await ownDaemon({ args: ["--max-job-seconds", "1"] })).open();
  expect((await hurried.fail("render", SLOW)).data.limit).toBe("jobSeconds");
  const cramped = await (await ownDaemon({ command: [process.execPath, "--max-old-space-size=64", GESSOD] })).open();
  expect((await cramped.fail("render", { content: "a\n".repeat(2e6) })).data.limit).toBe("worker");
  expect((await cramped.call("measure", { content: "a\n".repeat(50_000) })).height).toBe(50_001);
});

test("a client that never reads is paused, and all it owned is freed when it goes", async () => {
  const own = await ownDaemon({ args: ["--max-unsent-bytes", "100000"] });
  const [watcher, deaf] = [await own.open(), connect(own.socket).pause()];
  const line = (method, params) => `${JSON.stringify(request(method, params))}\n`;
  deaf
    .on("error", () => {})
    .write(line("session.open", { theme: { colors: { a: 1 } } }) + line("render", { content: "a", frame: "f" }));
  deaf.write(line("render", { content: "", style: { width: 100, height: 100 } }).repeat(100_000));
  await expect.poll(async () => (await counters(watcher)).bufferedBytes).toBeGreaterThan(1e6);
  expect(await counters(watcher)).toMatchObject({
    sessions: 1,
    requests: expect.toSatisfy((count) => count < 1000),
    bufferedBytes: expect.toSatisfy((bytes) => bytes < 2e6),
  });
  deaf.destroy();
  await expect
    .poll(() => counters(watcher))
    .toMatchObject({ connections: 1, sessions: 0, stateBytes: 0, bufferedBytes: 0 });
});

test("clients that trickle half a message share one bound, and the largest is dropped", async () => {
  const own = await ownDaemon({ args: ["--max-buffered-bytes", "1000000"] });
  const [small, large] = [await own.open(), await own.open()];
  small.socket.write(`{"jsonrpc":"2.0",`);
  large.socket.write(`"${"x".repeat(2e6)}`);
  await expect.poll(() => large.socket.destroyed).toBe(true);
  small.socket.write(`"method":"session.get"}\n`);
  expect((await counters(small)).connections).toBe(1);
});

test("nested rows that stretch one another are each drawn once", async () => {
  const tall = (lines) => ({ type: "box", content: "x\n".repeat(lines), style: { border: "normal" } });
  const content = Array.from({ length: 45 }).reduce(
    (inner, _, level) => ({ type: "row", collapseBorders: true, children: [inner, tall(3 * level)] }),
    tall(0),
  );
  const frugal = await (await ownDaemon({ args: ["--max-pieces", "1000000"] })).open();
  expect(await frugal.call("measure", { content })).toMatchObject({ height: 135 });
});
