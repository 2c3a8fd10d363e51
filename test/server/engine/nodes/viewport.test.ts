import { expect, test } from "vitest";
import { picture, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const profile = { columns: 12, rows: 4 };
const content = "1\n2\n3\n4\n5\n6";

test("a layer that fills the height fills the terminal", async () => {
  const under = { type: "box", content: "under", style: { border: "normal", height: "fill" } };
  const children = [{ content: under }, { content: "*", x: "center", y: 2 }];
  expect(await daemon.plain({ type: "layers", children }, { profile })).toBe(picture`
    ┌─────┐
    │under│
    │  *  │
    └─────┘
  `);
});

test.each([
  ["directly", (viewport) => viewport],
  ["in a column", (viewport) => ({ type: "column", children: [viewport] })],
])("a scrollbar is at the edge of a wide box that holds it %s", async (_name, held) => {
  const viewport = { type: "viewport", content, height: 2, scrollbar: true };
  const box = { type: "box", content: held(viewport), style: { border: "normal", width: 8 } };
  expect(await daemon.plain(box)).toBe(picture`
    ┌──────┐
    │1    ┃│
    │2    ││
    └──────┘
  `);
});

test.each(["fill", 4, "100%"])("a viewport keeps to a height of %s in its style", async (height) => {
  const viewport = { type: "viewport", content, style: { border: "normal", height } };
  expect(await daemon.plain(viewport, { profile })).toBe(picture`
    ┌─┐
    │1│
    │2│
    └─┘
  `);
});

test("a select and a viewport that have ids are panes, which share the terminal", async () => {
  const select = { type: "select", id: "s", items: ["a", "b\nb", "c", "d", "e"], cursor: 2 };
  const viewport = { type: "viewport", id: "v", content, follow: true, scrollbar: true };
  const panes = { type: "row", gap: 1, children: [select, viewport] };
  expect(await daemon.plain({ type: "column", children: [panes, "foot"] }, { profile })).toBe(picture`
    ··b 4      │
    ··b 5      ┃
    ❯ c 6      ┃
    foot········
  `);
});
