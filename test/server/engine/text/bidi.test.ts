import { expect, test } from "vitest";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
// An editor reorders real Hebrew, so capitals stand for it here.
const hebrew = (text) => text.replace(/[A-Z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 65 + 0x5d0));
const visual = async (content, columns = 0) =>
  (await daemon.call("render", { content, format: "plain", profile: { bidi: "visual", columns } })).output;

test.each([
  ["ABC DE", 0, "ED CBA"],
  ["ABC (DE) 12!", 0, "!12 (ED) CBA"],
  ["say ABC DE, ok", 0, "say ED CBA, ok"],
  ["  A\u05b8B 😀 C", 0, "  C 😀 BA\u05b8"],
  ["AB CD EF ok.", 5, "DC BA\nFE\n.ok"],
  ["│ AB │ CD │", 0, "│ BA │ DC │"],
])("%s is seen in order", async (text, columns, seen) => {
  expect(await visual(hebrew(text), columns)).toBe(hebrew(seen));
});

test.each(["ascii", "markdown"])(
  "a table's cells are turned one by one, and stay in their columns (%s)",
  async (border) => {
    expect(await visual({ type: "table", border, rows: [["AB 1", "CD"].map(hebrew)] })).toContain(
      hebrew("| 1 BA | DC |"),
    );
  },
);

test("styles move with their letters, and text stays as written unless the profile asks", async () => {
  const text = `\x1b[1m${hebrew("AB")}\x1b[0m ${hebrew("CD")}`;
  for (const method of ["text.wrap", "text.truncate"]) {
    const { output } = await daemon.call(method, { text, width: 9, profile: { bidi: "visual" } });
    expect(output).toBe(`${hebrew("DC")} \x1b[1m${hebrew("BA")}\x1b[0m`);
  }
  expect((await daemon.call("render", { content: text })).output).toBe(text);
});

test("a page holds whole words in reading order, each on its cells", async () => {
  const content = "a مرحبا, بالعالم";
  const html = (await daemon.call("render", { content, format: "html" })).output;
  expect(html).toMatch(/a <bdo dir="rtl"><span [^>]*width:5ch[^>]*>مرحبا<\/span>, <span [^>]*width:7ch[^>]*>بالعالم</);
  const svg = (await daemon.call("render", { content, format: "svg" })).output;
  expect(svg).toMatch(/x="27" [^>]*textLength="63"[^>]*>بالعالم<.*x="108" [^>]*textLength="45"[^>]*>مرحبا</);
});
