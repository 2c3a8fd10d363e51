import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { picture, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const colorsOf = async (content, channel = "fg", params = {}) =>
  (await daemon.call("render", { content, format: "spans", ...params })).lines.map((line) =>
    line.flatMap((span) => Array(span.width).fill(span[channel])),
  );

test.each([[["top", "left"]], [[true, false, false, true]]])("borderSides %j draws only those", async (borderSides) => {
  expect(await daemon.plain("ab", { style: { border: "rounded", borderSides } })).toBe(picture`
    ╭──
    │ab
  `);
});

test("a border's corners have a style of their own", async () => {
  const style = { border: "normal", borderFg: "#111111", borderCornerStyle: "#ff0000" };
  expect((await colorsOf({ type: "box", content: "a", style }))[0]).toEqual(["#ff0000", "#111111", "#ff0000"]);
});

test("a layer is centred, or placed by a share of the others", async () => {
  const children = [
    { content: { type: "place", width: 10, height: 3, fill: ".", content: "" } },
    { content: "ab", x: "center", y: "center" },
    { content: "c", x: "80%", y: "67%" },
  ];
  expect(await daemon.plain({ type: "layers", children })).toBe(picture`
    ..........
    ....ab....
    ........c.
  `);
});

test("a gradient reaches each of its four corners", async () => {
  const corners = { topLeft: "#ff0000", topRight: "#00ff00", bottomLeft: "#0000ff", bottomRight: "#ffffff" };
  const style = { width: 5, height: 3, bgGradient: { corners, space: "srgb" } };
  const [top, middle, bottom] = await colorsOf({ type: "box", content: "", style }, "bg");
  expect([top[0], top[4], bottom[0], bottom[4], middle[2]]).toEqual([...Object.values(corners), "#808080"]);
});

test("an adapted gradient can be read on either background", async () => {
  const content = { type: "text", content: "ab", style: { gradient: { stops: ["#ffff00", "#000080"], adapt: true } } };
  const [[onDark], [onLight]] = await Promise.all(
    ["dark", "light"].map((background) => colorsOf(content, "fg", { profile: { background } })),
  );
  expect([onDark[0], onLight[1]]).toEqual(["#ffff00", "#000080"]);
  expect((await daemon.call("palette.contrast", { fg: onDark[1], bg: "#000" })).aaLarge).toBe(true);
  expect((await daemon.call("palette.contrast", { fg: onLight[0], bg: "#fff" })).aaLarge).toBe(true);
});

test("a bar has its own width, and Bubbles' blend by name", async () => {
  const bar = { type: "progress", value: 1, barWidth: 4, label: "Go", colors: "bubbles" };
  expect(await daemon.plain(bar)).toBe("Go ████ 100%");
  const [line] = await colorsOf(bar);
  expect([line[3], line[6]]).toEqual(["#5a56e0", "#ee6ff8"]);
});

test("a table grows to its minWidth, where there is room", async () => {
  const table = { type: "table", rows: [["a"]], minWidth: 12 };
  expect((await daemon.call("measure", { content: table })).width).toBe(12);
  expect((await daemon.call("measure", { content: table, profile: { columns: 8 } })).width).toBe(8);
});

test("each of a tree's items styles the guide beside it", async () => {
  const tree = { type: "tree", children: ["a\nb", "c\nd", "e"], indentStyles: ["#ff0000", "#00ff00"] };
  const lines = await colorsOf(tree);
  expect([lines[1][0], lines[3][0]]).toEqual(["#ff0000", "#00ff00"]);
});

test.each([
  [undefined, "  ab\ncd"],
  [true, "ab\ncd"],
  [false, "  ab\n cd"],
])("wrap with trim %s", async (trim, output) => {
  expect((await daemon.call("text.wrap", { text: "  ab cd", width: 4, trim })).output).toBe(output);
});

test("a node's theme holds for it alone, saved or not, and in a worker", async () => {
  await daemon.call("theme.save", { name: "mine", theme: { colors: { red: "#123456" } } });
  const part = (theme) => ({ type: "text", content: "x", style: "red", theme });
  const content = { type: "row", children: [part("nord"), part("mine"), part(undefined)] };
  const expected = ["#bf616a", "#123456", "#ff5555"];
  expect((await colorsOf(content, "fg", { theme: "dracula" }))[0]).toEqual(expected);
  const large = { type: "column", children: [content, "a".repeat(400_000)] };
  expect((await colorsOf(large, "fg", { theme: "dracula" }))[0].slice(0, 3)).toEqual(expected);
  const { message } = await daemon.fail("render", { content: { type: "box", content: part({ colors: { a: "no" } }) } });
  expect(message).toContain("content.content.theme.colors.a");
});

test("the manual's layout holds together at 70 columns", async () => {
  const document = JSON.parse(readFileSync("docs/examples/layout.gesso.json", "utf8"));
  const params = { ...document, format: "plain", strict: true, profile: { columns: 70 } };
  await expect((await daemon.call("render", params)).output).toMatchFileSnapshot("../../../fixtures/layout-70.txt");
});
