import { expect, test } from "vitest";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const text = (id, content, style?) => ({ type: "text", id, content, style });

async function regions(content, columns = 20) {
  const result = await daemon.call("render", { content, regions: true, profile: { columns } });
  expect(result.output).toBe((await daemon.call("render", { content, profile: { columns } })).output);
  return result.regions.map(({ id, x, y, width, height }) => `${id} ${x},${y} ${width}x${height}`);
}

test("a region has a node's border and padding, but not its margin", async () => {
  const box = { type: "box", id: "box", content: text("in", "ab"), style: { border: true, padding: 1, margin: 2 } };
  expect(await regions({ type: "row", children: ["x", box] })).toEqual(["box 3,2 6x5", "in 5,4 2x1"]);
});

test("a piece of a text keeps its region through wrapping, a gradient and a highlight", async () => {
  const content = { type: "text", content: ["see ", text("link", "this page"), "!"], highlight: "his" };
  expect(await regions({ type: "box", content, style: { gradient: ["red", "blue"] } }, 8)).toEqual(["link 0,0 8x2"]);
});

test("a table's cell and a border's title have regions", async () => {
  const table = { type: "table", rows: [["a", text("cell", "猫")]] };
  const content = { type: "box", content: table, style: { border: true, title: text("title", "T") } };
  expect(await regions(content)).toEqual(["title 3,0 1x1", "cell 7,2 2x1"]);
});

test("a region is only what can be seen", async () => {
  const lines = { type: "column", children: [text("gone", "a"), text("cut", "b\nc"), text("under", "defg")] };
  const children = [{ content: { type: "viewport", content: lines, top: 2, height: 2 } }, { content: "XX", y: 1 }];
  expect(await regions({ type: "layers", children })).toEqual(["cut 0,0 1x1", "under 2,1 2x1"]);
});

test("the node that has the focus takes its style for that, or else stands out", async () => {
  const first = async (node, focus) =>
    (await daemon.call("render", { content: node, focus, format: "spans" })).lines[0][0];
  expect(await first(text("a", "x"), "b")).toEqual({ text: "x", width: 1 });
  expect(await first(text("a", "x"), "a")).toMatchObject({ reverse: true });
  expect(await first({ ...text("a", "x"), focusStyle: "bold" }, "a")).toEqual({ text: "x", width: 1, bold: true });
  expect(await first(text("a", "x", { border: true }), "a")).toMatchObject({ fg: expect.any(String) });
});
