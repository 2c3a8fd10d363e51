// Each param of the task methods changes some result, or the result says that it has no effect.
import { expect, test } from "vitest";
import { idleAmong, steady } from "../support/effects.js";
import { PARTS_THEME, paramsOf, profile, useBusyDaemon, VALUES } from "./interactive.js";

const daemon = useBusyDaemon();

const BAR = { label: "<bold>Label</bold>", total: 9, value: 4 };
const TASKS = [
  BAR,
  { label: "Label" },
  { ...BAR, theme: PARTS_THEME },
  { ...BAR, terminal: undefined },
  { ...BAR, bar: { colors: ["red", "blue"] } },
  { ...BAR, bar: { zones: [{ from: 2, color: "red" }] } },
  { ...BAR, bar: { count: true, rate: true } },
];

/** Starts two tasks on a terminal of their own, and gives all that a client would write. A task is 0 or 1. */
async function runTasks({ start = BAR, update, draw, end = { keep: "row" }, hasPrompt }) {
  const here = { terminal: crypto.randomUUID(), profile };
  const ids = [(await daemon.call("task.start", { content: "first", ...here })).task];
  const withIds = ({ task = 1, ...params }) => ({ task: ids[task], ...params });
  const results = [];
  let prompt: string | undefined;
  try {
    const second = await daemon.call("task.start", { ...here, ...start, parent: ids[start.parent] });
    ids.push(second.task);
    // Whether a live task's first frame is due depends on the clock.
    results.push(second.isLive || second.output);
    if (update) await daemon.call("task.update", withIds(update));
    // So does a spinner's glyph, which is its first for 80 ms.
    const frame = await daemon.call("task.draw", withIds({ now: true, ...draw }));
    results.push(frame.output.replace(/[⠀-⣿]/g, "*"));
    if (hasPrompt) prompt = (await daemon.call("prompt.open", { kind: "input", ...here })).prompt;
    const { output } = await daemon.call("task.end", withIds(end));
    results.push(
      hasPrompt
        ? output !== ""
        : output
            .split("\n")
            .slice(0, -1)
            .filter((line) => !line.includes("first")),
    );
  } finally {
    if (prompt) await daemon.call("prompt.close", { prompt });
    for (const task of ids) await daemon.send("task.end", { task });
  }
  return JSON.parse(steady(results).replace(/[⠀-⣿]/g, "*"));
}

const TASK_VALUES = { ...VALUES, task: [0], terminal: [undefined], value: [3], "spinner.name": ["arrow3"] };

test("each param of task.start acts", async () => {
  expect(await idleAmong(paramsOf("task.start"), TASKS, (start) => runTasks({ start }), TASK_VALUES)).toEqual([]);
});

test("each param of task.update acts", async () => {
  const bases = TASKS.filter((start) => !("terminal" in start)).map((start) => ({ start, bar: start.bar, advance: 2 }));
  const run = ({ start, ...update }) => runTasks({ start, update });
  expect(await idleAmong(paramsOf("task.update"), bases, run, TASK_VALUES)).toEqual([]);
});

test("each param of task.end acts", async () => {
  const run = ({ hasPrompt, ...end }) => runTasks({ end, hasPrompt });
  const bases = [{ keep: true }, { keep: true, hasPrompt: true }];
  expect(await idleAmong(paramsOf("task.end"), bases, run, TASK_VALUES)).toEqual([]);
});

test("each param of task.draw and task.count acts", async () => {
  const count = (params) => daemon.call("task.count", params);
  expect(await idleAmong(paramsOf("task.count"), [{}], count, VALUES)).toEqual([]);
  const drawTwice = async ({ task = 0, ...params }) => {
    const started = ["one", "two"].map((label) =>
      daemon.call("task.start", { ...BAR, label, terminal: label, profile }),
    );
    const ids = (await Promise.all(started)).map((result) => result.task);
    // Frames are 50 ms apart, so of several draws at once some give nothing.
    const draws = Array.from({ length: 5 }, () => daemon.call("task.draw", { task: ids[task], now: true, ...params }));
    const outputs = (await Promise.all(draws)).map(({ output }) => output);
    for (const id of ids) await daemon.call("task.end", { task: id });
    return outputs;
  };
  expect(await idleAmong(paramsOf("task.draw"), [{}], drawTwice, VALUES)).toEqual([]);
});

test.for([
  ["task.start", { spinner: { name: "line", frames: ["*"] } }, "name has no effect with frames, which overrides it"],
  [
    "task.start",
    { spinner: { name: "line" }, total: 2 },
    "spinner has no effect with total, which makes the task a bar",
  ],
  ["task.start", { unit: "files", bytes: true }, "unit has no effect with bytes, which overrides it"],
])("%s with %j says that %s", async ([method, params, message]) => {
  expect((await daemon.call(method, params)).diagnostics).toMatchObject([{ message, ignored: true }]);
});
