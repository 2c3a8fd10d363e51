import assert from "node:assert/strict";
import { Box, renderToString, Text } from "ink";
import { createElement as element } from "react";
import { pick, word } from "./inputs.mjs";
import { race } from "./timing.mjs";

const [COLUMNS, VISITORS] = [100, 1000];
const HEADERS = ["Service", "Region", "State", "Requests", "Latency"];
const NAMES = Array.from({ length: 30 }, () => [word(), word()]);
const PROFILES = [80, 100, 120].flatMap((columns) =>
  ["truecolor", "ansi256", "ansi16", "mono"].map((color) => ({ columns, rows: 50, color })),
);
export const upTo = (most) => pick([...Array(most).keys()]);

/** Thirty services and six bars, whose figures all change from frame to frame. */
export const figures = () => ({
  rows: NAMES.map((names) => [...names, pick(["up", "up", "slow"]), String(upTo(900) + 100), `${upTo(90) + 10} ms`]),
  bars: Array.from({ length: 6 }, () => upTo(100) / 100),
});

export const dashboard = ({ rows, bars }) => ({
  type: "column",
  children: [
    { type: "table", headers: HEADERS, rows, width: "fill", columns: [{ style: "cyan" }] },
    ...bars.map((value, index) => ({ type: "progress", label: `cpu${index}`, value, width: "fill" })),
  ],
});

function withInk({ rows, bars }) {
  const cell = (text, column, bold) =>
    element(
      Box,
      { key: column, width: "20%" },
      element(Text, { bold, color: column === 0 ? "cyan" : undefined }, text),
    );
  const row = (cells, key) => element(Box, { key }, ...cells.map((text, column) => cell(text, column, key === 0)));
  const bar = (value, key) => {
    const filled = Math.round(value * 88);
    const blocks = element(Text, { color: "blue" }, "█".repeat(filled));
    return element(Text, { key }, `cpu${key} `, blocks, "░".repeat(88 - filled), ` ${Math.round(value * 100)}%`);
  };
  const table = element(Box, { borderStyle: "round", flexDirection: "column" }, [HEADERS, ...rows].map(row));
  return renderToString(element(Box, { flexDirection: "column" }, table, bars.map(bar)), { columns: COLUMNS });
}

export async function frameContest({ send }) {
  const opened = await send(
    "session.open",
    Array.from({ length: 2 * VISITORS }, (_, index) => ({ profile: PROFILES[index % PROFILES.length] })),
    64,
  );
  const [apart, together] = [opened.slice(0, VISITORS), opened.slice(VISITORS)].map((half) =>
    half.map(({ session }) => session),
  );
  const own = (data, index) => ({ content: dashboard(data), frame: "f", session: apart[index % VISITORS] });
  const isDrawn = ({ height }) => assert.equal(height, 40);
  const single = await race(figures, [
    { count: 1000, run: (frames) => send("render", frames.map(own), 16), check: isDrawn },
    {
      count: 8,
      run: (frames) => frames.map(withInk),
      check: (output, { rows }) => assert.ok(output.includes(rows[29][4])),
    },
  ]);
  const shared = await race(figures, [
    {
      count: 20,
      run: (frames) =>
        send(
          "frame.broadcast",
          frames.map((data) => ({ content: dashboard(data), frame: "f", sessions: together })),
        ),
      check: ({ outputs, heights }) => assert.deepEqual([outputs.length > 2, heights.at(-1)], [true, 40]),
    },
    {
      count: 1,
      run: async ([data]) =>
        (
          await send(
            "render",
            apart.map((_, index) => own(data, index)),
            16,
          )
        ).slice(-1),
      check: isDrawn,
    },
  ]);
  await send(
    "session.close",
    opened.map(({ session }) => ({ session })),
    64,
  );
  return [
    ["A frame of a 40-row dashboard", "socket, 16 in flight", "Ink's `renderToString`", 20, ...single],
    ["The same, to 1,000 sessions of 12 profiles", "`frame.broadcast`", "1,000 renders", 25, ...shared],
  ];
}
