import assert from "node:assert/strict";
import { startDaemon } from "../support/daemon.mjs";
import { dashboard, figures, upTo } from "./frames.mjs";
import { many, pick, word } from "./inputs.mjs";
import { duration, openPipeline, printTable, race } from "./timing.mjs";

const VISITORS = 200;
const FRAMES_A_SECOND = 30;
const profile = { columns: 100, rows: 50 };
const message = () => ({
  type: "text",
  content: [{ type: "text", content: `${word()} `, style: "bold" }, many(1 + upTo(12), word).join(" ")],
});
const drew = ({ output }) => assert.notEqual(output, "");

async function measureChat(send) {
  const open = async (count) => {
    const log = { type: "column", id: "log", children: many(count, message) };
    const pane = { type: "viewport", id: "pane", follow: true, scrollbar: true, keep: count, content: log };
    const content = { type: "column", children: [pane, { type: "input", id: "say" }] };
    return (await send("prompt.open", [{ kind: "view", screen: true, content, profile }]))[0].prompt;
  };
  const prompts = [await open(100), await open(10_000)];
  const contest = async (name, makeInput, method, paramsOf) => {
    const sides = prompts.map((prompt) => ({
      count: 500,
      run: (inputs) =>
        send(
          method,
          inputs.map((input, index) => ({ prompt, ...paramsOf(input, index) })),
        ),
      check: drew,
    }));
    const [few, most] = await race(makeInput, sides);
    return [name, duration(few), duration(most), `${(most / few).toFixed(2)}×`];
  };
  const letter = () => pick([..."abcdefghijklmnopqrstuvwxyz"]);
  printTable(
    ["In a chat view", "100 messages", "10,000", "Ratio"],
    [
      // Every twentieth key clears the line, so that it stays of a usual length.
      await contest("A letter", letter, "prompt.input", (text, index) => ({ text: index % 20 === 10 ? "\x15" : text })),
      await contest("Page Up or Down", letter, "prompt.input", (_, index) => ({ text: `\x1b[${5 + (index % 2)}~` })),
      await contest("A new message", message, "prompt.update", (node) => ({ append: { log: [node] } })),
    ],
  );
}

function withIds({ rows, bars }) {
  const named = rows.map((row, index) => [
    ...row.slice(0, 3),
    { type: "text", id: `requests${index}`, content: row[3] },
    { type: "text", id: `latency${index}`, content: row[4] },
  ]);
  const { children } = dashboard({ rows: named, bars });
  return {
    type: "column",
    children: children.map((child, index) => (index ? { ...child, id: `bar${index}` } : child)),
  };
}

async function measureDashboard(send) {
  const sessions = await send(
    "session.open",
    many(VISITORS, () => ({ profile })),
  );
  const views = await send(
    "prompt.open",
    sessions.map(({ session }) => ({ kind: "view", screen: true, session, content: withIds(figures()) })),
  );
  const replacing = (replacement) => ({
    count: 1000,
    run: (inputs) =>
      send(
        "prompt.update",
        inputs.map((data, index) => ({ prompt: views[index % VISITORS].prompt, replace: replacement(data) })),
        16,
      ),
    check: ({ output }) => assert.equal(typeof output, "string"),
  });
  const whole = (data, index) => ({ content: dashboard(data), frame: "f", ...sessions[index % VISITORS] });
  const times = await race(figures, [
    {
      count: 400,
      run: (frames) => send("render", frames.map(whole), 16),
      check: ({ height }) => assert.equal(height, 40),
    },
    replacing(({ rows }) => ({ [`requests${upTo(30)}`]: rows[0][3] })),
    // Most of these are of another width than the last, so the table is laid out again.
    replacing(() => ({ [`latency${upTo(30)}`]: `${2 ** upTo(14)} ms` })),
    replacing(({ bars }) => ({ bar1: { type: "progress", label: "cpu0", value: bars[0], width: "fill" } })),
  ]);
  printTable(
    ["A frame of the dashboard", "Time", "Speed", `Visitors at ${FRAMES_A_SECOND} frames a second`],
    [
      "`render` of it all",
      "`replace` of a figure in its table",
      "The same, where its width changes",
      "`replace` of a bar",
    ].map((name, index) => [
      name,
      duration(times[index]),
      `${(times[0] / times[index]).toFixed(1)}×`,
      Math.floor(1000 / times[index] / FRAMES_A_SECOND),
    ]),
  );
}

export async function measureViews() {
  const daemon = await startDaemon();
  try {
    const send = await openPipeline(daemon.socket);
    await measureChat(send);
    await measureDashboard(send);
  } finally {
    await daemon.stop();
  }
}
