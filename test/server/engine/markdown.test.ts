import fc from "fast-check";
import { expect, test } from "vitest";
import { joined } from "../../support/arbitraries.js";
import { holds } from "../../support/engine.js";
import { picture, useDaemon } from "../../support/harness.js";
import { screenAfter } from "../../support/terminal.js";

const daemon = useDaemon();
const bare = (content, fields = {}, columns = 30) =>
  daemon.ansi({ type: "markdown", content, ...fields }, { profile: { color: "none", columns } });
const spansOf = async (content) =>
  (await daemon.call("render", { content: { type: "markdown", content }, format: "spans" })).lines;

test.each([
  ["Tides turn[^a].\n\n[^a]: Twice a day.", "Tides turn[1].\n\n[1] Twice a day."],
  ["Not one[^b].", "Not one[^b]."],
  ["---\ntitle: Soup\n---\nStir.", "Stir."],
  ["> [!WARNING]\n> Hot.", "│ Warning\n│ Hot.   "],
  ["<details><summary>More</summary>\n\n*In*side\n\n</details>", "▾ More\n\nInside"],
  ["Press <kbd>q</kbd><!-- no -->, <b>now<script>x</script>", "Press q, now"],
  ['<p align="center">\n  <img src="a.png" alt="Logo"><br>\n  ab\n</p>', `${" ".repeat(13)}Logo\n${" ".repeat(14)}ab`],
  ["<table><tr><th>a<th>b<tr><td colspan=2>c</table>", "╭───┬───╮\n│ a │ b │\n├───┴───┤\n│ c     │\n╰───────╯"],
  ["[![Build](http://a.b/c.svg)](http://a.b) [Top](#top)", "Build Top"],
  [":rocket: `:rocket:` :nope:", "🚀 :rocket: :nope:"],
  ["[a](http://x.test/?a=1&amp;b=2)", "a (http://x.test/?a=1&b=2)"],
  ["- a\n\n- b\n  - c", "• a\n\n• b\n  \n  ◦ c"],
])("%j shows as on GitHub", async (source, expected) => {
  expect(await bare(source)).toBe(expected);
});

test("front matter shows when it is asked for, and code is cropped", async () => {
  expect(await bare("---\ntitle: A very long one\n---", { frontMatter: true, wrap: "none" }, 16)).toBe(
    "  title: A very…",
  );
});

test("addresses become links, and file names do not", async () => {
  const [line] = await spansOf("See https://a.test/x_y_z, www.b.test and README.md.");
  expect(line.flatMap(({ link }) => link ?? [])).toEqual(["https://a.test/x_y_z", "http://www.b.test"]);
});

test.each(["truecolor", "mono"])("six headings look different in %s", async (color) => {
  const looks = [1, 2, 3, 4, 5, 6].map((level) =>
    daemon.ansi({ type: "markdown", content: `${"#".repeat(level)} a` }, { profile: { color, columns: 9 } }),
  );
  expect(new Set(await Promise.all(looks)).size).toBe(6);
});

test("a code block is highlighted, on a surface", async () => {
  const [, line] = await spansOf("```js title=a\nreturn x\n```");
  const [keyword, name] = ["return", " x"].map((text) => line.find((span) => span.text.startsWith(text)));
  expect([keyword.fg === name.fg, keyword.bg]).toEqual([false, "#1a1a1a"]);
});

test("a heading's line does not widen a box", async () => {
  const content = { type: "markdown", content: "## A\n\nsome text" };
  expect(await daemon.plain(content, { style: { border: "normal" }, profile: { columns: 40 } })).toBe(picture`
    ┌─────────┐
    │A ───────│
    │         │
    │some text│
    └─────────┘
  `);
});

async function streamed(pieces, request = {}) {
  const first = await daemon.call("command.run", { argv: ["markdown"], more: true, ...request });
  const outputs = [];
  for (const [index, stdin] of pieces.entries())
    outputs.push(
      (await daemon.call("command.write", { command: first.command, stdin, end: index === pieces.length - 1 })).stdout,
    );
  return outputs;
}

test("from a pipe, each block is written once it is complete", async () => {
  const pieces = ["# Hi\n", "One[^n]", "\n\n```\nx\n\n", "```\n- a\n\n", "- b\n\n[^n]: Note\n", ""];
  expect(await streamed(pieces)).toEqual([
    "# Hi\n",
    "",
    "\nOne[1]\n",
    "\n  x\n   \n",
    "",
    "\n• a\n\n• b\n\n[1] Note\n",
  ]);
});

test("what a stream leaves is what the whole gives", async () => {
  const parts =
    "# h\n|text |more\n|\n|\n|- a\n|  |1. b\n|> q\n|```\n|---\n|===\n|    c\n|<div>\n|</div>\n|<b>|<!--|-->\n|a: b\n|[r] |*".split(
      "|",
    );
  const pieces = fc.array(joined([...parts, "a|b\n-|-\n"], 3), { minLength: 1, maxLength: 8 });
  await holds(
    fc.asyncProperty(pieces, fc.constantFrom("", "[r]: /u\n\n"), async (rest, first) => {
      const request = { argv: ["markdown", "--profile", "ansi16", "-w", "30"] };
      const whole = await daemon.call("command.run", { ...request, stdin: first + rest.join("") });
      expect((await streamed([first, ...rest], request)).join("")).toBe(whole.stdout);
    }),
    60,
  );
});

test("on a terminal the open block is live, and leaves no trace even if it is taller than the screen", async () => {
  const items = Array.from({ length: 8 }, (_, index) => `- ${index}\n`);
  const outputs = await streamed(["Hel", "lo\n\n", ...items, "\nEnd"], { tty: true, columns: 20, rows: 5 });
  const screen = (count) => screenAfter(outputs.slice(0, count).join(""), 20, 5);
  expect(await screen(1)).toEqual(["Hel"]);
  expect(await screen(outputs.length)).toEqual(["Hello", "", ...items.map((item) => `• ${item[2]}`), "", "End"]);
});
