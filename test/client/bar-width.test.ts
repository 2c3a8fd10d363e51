import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { run, testWith, useDaemon } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";

const daemon = useDaemon();
const WINS = "barWidth has no effect with width, which overrides it";
const barsIn = (text) => text.match(/█+/g).map((bar) => bar.length);

test("a node with both widths says which wins, and strict does not refuse it", async () => {
  const content = { type: "progress", value: 1, width: 10, barWidth: 20 };
  expect(await daemon.call("render", { content, format: "plain", strict: true })).toMatchObject({
    output: "█████ 100%",
    diagnostics: [{ message: WINS, path: ["content", "barWidth"], ignored: true }],
  });
});

test("a task says so when it starts, or when an update gives it the second", async () => {
  const diagnostics = [{ message: WINS, path: ["bar", "barWidth"] }];
  expect(await daemon.call("task.start", { total: 1, bar: { width: 10, barWidth: 5 } })).toMatchObject({ diagnostics });
  const { task, ...first } = await daemon.call("task.start", { total: 1, bar: { barWidth: 5 } });
  expect(first.diagnostics).toBeUndefined();
  expect(await daemon.call("task.update", { task, bar: { width: 10 } })).toMatchObject({ diagnostics });
  expect(await daemon.call("task.update", { task, advance: 1 })).toEqual({});
});

test.for([
  [{ barWidth: 7 }, 7, 0],
  [{ barWidth: 70 }, 70, 0],
  [{ barWidth: 7, width: 20 }, 15, 1],
])("TypeScript's bars with %j", async ([widths, cells, warnings]) => {
  const program = `
    const { connect, progressBars, task, track } = await import(process.argv[1]);
    const gesso = await connect();
    const bar = { ...${JSON.stringify(widths)}, count: false, rate: false, eta: false };
    const bars = progressBars(gesso);
    bars.add(bar).set(1);
    await bars.stop();
    for await (const item of track(gesso, [1], bar));
    await task(gesso, "", { total: 1, value: 1, bar }).end("done", { keep: "row" });`;
  const args = ["--input-type=module", "-e", program, join(ROOT, "dist/client/index.js")];
  const { stdout, stderr } = await run(process.execPath, args, { env: daemon.env });
  expect(barsIn(stdout)).toEqual([cells, cells, cells]);
  expect(stderr.split(WINS).length - 1).toBe(warnings);
});

for (const [keywords, cells, warnings] of [
  ["barWidth=7", 7, 0],
  ["bar_width=70", 70, 0],
  ["bar_width=7, width=20", 15, 1],
])
  testWith(PYTHON)(`Python's track with ${keywords}, in a pipe and on a terminal`, async () => {
    const loop = `import gesso; list(gesso.track([1], count=False, rate=False, eta=False, ${keywords}))`;
    const env = { ...daemon.env, ...FROM_SOURCE, TERM: "vt100" };
    const piped = await run(PYTHON, ["-c", loop], { env });
    const onTerminal = `import pty, sys; pty.spawn([sys.executable, "-c", "import termios; termios.tcsetwinsize(2, (24, 100)); " + sys.argv[1]])`;
    const live = await run(PYTHON, ["-c", onTerminal, loop], { env });
    for (const shown of [piped.stderr, live.stdout]) {
      expect(barsIn(shown).at(-1)).toBe(cells);
      expect(shown.split(WINS).length - 1).toBe(warnings);
    }
  });
