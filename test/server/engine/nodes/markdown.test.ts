import fc from "fast-check";
import { expect, test } from "vitest";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { picture, useDaemon } from "../../../support/harness.js";
import { screenAfter } from "../../../support/terminal.js";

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
  ["Press <kbd>q</kbd><!-- no -->, <b>now</b>", "Press q, now"],
  [
    '<p align="center">\n  <img src="a.png" alt="Logo"><br>\n  ab\n</p>',
    `${" ".repeat(8)}[image: Logo]\n${" ".repeat(14)}ab`,
  ],
  ["<table><tr><th>a<th>b<tr><td colspan=2>c</table>", "╭───┬───╮\n│ a │ b │\n├───┴───┤\n│ c     │\n╰───────╯"],
  ["[![Build](http://a.b/c.svg)](http://a.b) [Top](#top)", "[Build] Top"],
  [":rocket: `:rocket:` :nope:", "🚀 :rocket: :nope:"],
  ["[a](http://x.test/?a=1&amp;b=2)", "a (http://x.test/?a=1&b=2)"],
  ["- a\n\n- b\n  - c", "• a\n\n• b\n  \n  ◦ c"],
])("%j shows as on GitHub", async (source, expected) => {
  expect(await bare(source)).toBe(expected);
});

test.each([
  "$a*b*c$, $\\{x\\}$ and $$a_1 *b* c$$",
  "\\(a_1 *b*\\) and \\[ \\{x\\} \\]",
  "Set the <title> of the page.",
  "<script> runs code.",
  "<div> is a block.",
  "Close it with </div>.",
  "Use <script> and </script>.",
  "/home/<user>/logs, Vec<T>, Box<S>, List<Object>, <input>",
  "vector<std::string> at <host:port>, if a<b and c>d",
  "<answer>42</answer>",
  "<a1>\n  <b1>x</b1>\n    <c1/>\n</a1>",
  "<?php echo 1; ?>",
  "<!-- never closed\n\nmore",
  "12:100:30, 2001:db8:100::1, std::smile::end",
  "__init__, a.__foo__ and __post_init__",
  "a*b*c, x**2 + y**2, (a)*(b)*(c), src/**/*.ts and lib/*.js",
  "C:\\Users\\me\\.config\\_old\\ and \\\\server\\share\\#1, C:\\<dir>",
  "Text\n\n[unused]: https://a.test 'Title'",
  "3. a\n7. b",
])("%j shows as written", async (source) => {
  expect(await bare(source, {}, 80)).toBe(source);
});

test.each([
  ["$5 and *more* $6", "$5 and more $6"],
  ["\\[1\\] \\*a\\* C:\\\\dir __bold__ **API**s", "[1] *a* C:\\dir bold APIs"],
  ["So:\n$$\na\n- x\n=\n$$\nDone.", "So:\n\n  $$\n  a\n  - x\n  =\n  $$\n\nDone."],
  ["\\[\n+ x\n\\]", "  \\[\n  + x\n  \\]"],
  ["<think>\n- *a*\n</think>\nYes.", "<think>\n\n• a\n\n</think>\n\nYes."],
  ["<script>\n\n*a*", "<script>\n\na"],
  ["<style>a{}</style>", "  <style>a{}</style>"],
  ["<div>a <title> b <!-- c</div>", "a <title> b <!-- c"],
  ["<!-- a\n\nb\n\n<!-- c -->", "<!-- a\n\nb"],
  ["<ul>a<li>b</li>c</ul>", "• a b c"],
  ["春\n夏。\n**秋**\n冬\nand\n한\n글", "春夏。秋冬 and 한 글"],
  ["**注意：**这是**「甲」**乙", "注意：这是「甲」乙"],
  ["(:rocket::rocket:) 好:rocket:", "(🚀🚀) 好🚀"],
  ["a|b\n-|-\n`x|y`|1|2", "╭─────┬─────╮\n│ a   │ b   │\n├─────┼─────┤\n│ x|y │ 1|2 │\n╰─────┴─────╯"],
  ["```js title=a\nx", "js title=a\n  x"],
  ["a\n\n[^n]: Uncited.", "a\n\n[^n] Uncited."],
  ["[a][r]\n\n[r]: /u\n[//]: # (note)", "a (/u)"],
  ["[docs](https://a.test/docs)", "docs (https://a.test/docs)"],
  ["---\nNote: hot\n\n---", `${"─".repeat(30)}\n\nNote: hot\n\n${"─".repeat(30)}`],
  ["---\nstate: hot\n\nStir.\n\n---", `${"─".repeat(30)}\n\nstate: hot\n\nStir.\n\n${"─".repeat(30)}`],
  ["**O(n*m)** *x**2* *n*th", "O(n*m) x**2 nth"],
  ["<table><td>a</table>", "a"],
  ["1. a\n1. b", "1. a\n2. b"],
  ["![A cat](c.png) ![](a/b.png?c)", "[image: A cat] [image: b.png]"],
])("%j keeps its words", async (source, expected) => {
  expect((await bare(source)).replace(/ +$/gm, "")).toBe(expected);
});

test("unknown tags can be dropped, and even then one that is never closed hides nothing", async () => {
  const source = "<think>\nVec<T><script>x</script> a <title> b\n</think>\n";
  expect(await bare(source, { unknownTags: "drop" })).toBe("Vec a <title> b");
  expect((await streamed([source, ""], { argv: ["markdown", "--drop-tags"] })).join("")).toBe("Vec a <title> b\n");
});

/** What models write, in pieces that need not fit together. Each W becomes a word of its own. */
const FRAGMENTS = [
  ..."W ,W\n,\n,\n\n,# W\n,- W\n,1. W\n,> W\n,    W\n,---\n,===\n,Note: W\n,```\n,``` W\n,`,*,**,_,~~,|".split(","),
  ..."$,$$,$$\n,\\(,\\),\\[\n,\\]\n,C:\\W\\,<W>,</W>,<W>\n,</W>\n,<W W>,<!-- W ,<?W ,<![CDATA[W".split(","),
  ..."<title>,</title>,<script>,</script>,<style>\n,<svg>,<textarea>,<pre>,<div>,</div>,<b>,</b>".split(","),
  ..."<ul>,<li>,</ul>,<table>,<tr>,<td>,</table>,<details>,<summary>".split(","),
  ..."W|W\n-|-\n,W|`W|W`|W|W\n,\n\n[W]: /W\n\n,\n\n[^W]: W\n,![W](/u) ,[W](/W) ".split(","),
];

test("every word of the input is in the output", () => {
  holds(
    fc.property(fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 25, size: "max" }), (fragments) => {
      const words = [];
      const content = fragments.join("").replaceAll("W", () => {
        words.push(`w${words.length}x`);
        return words.at(-1);
      });
      const { output } = engine("render", {
        content: { type: "markdown", content },
        profile: { color: "none", columns: 2000 },
      });
      expect(
        words.filter((word) => !output.includes(word)),
        JSON.stringify(content),
      ).toEqual([]);
    }),
    2000,
  );
});

test("a stream lists the definitions that it could not use, and the footnotes that never came", async () => {
  const outputs = await streamed(["[a][r] [^abc]\n\n", "b\n\n", "[r]: /u\n\n", "c\n\n", ""]);
  expect(outputs.join("")).toBe("[a][r] [1]\n\nb\n\nc\n\n[1] [^abc]\n\n[r]: /u\n");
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
  const [, line] = await spansOf("```js\nreturn x\n```");
  const [keyword, name] = ["return", " x"].map((text) => line.find((span) => span.text.startsWith(text)));
  expect([keyword.fg === name.fg, keyword.bg]).toEqual([false, "#262626"]);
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
  const pieces = fc.array(
    joined(
      [
        ...parts,
        "a|b\n-|-\n",
        "$$\n",
        "\\[\n",
        "<think>\n",
        "</think>\n",
        "<script>\n",
        "</script>\n",
        "\n[^n]: note\n",
      ],
      3,
    ),
    { minLength: 1, maxLength: 8 },
  );
  await holds(
    fc.asyncProperty(pieces, fc.constantFrom("", "[r]: /u\n\n"), async (rest, first) => {
      const request = { argv: ["markdown", "--profile", "ansi16", "-w", "30"] };
      const whole = await daemon.call("command.run", { ...request, stdin: first + rest.join("") });
      expect((await streamed([first, ...rest], request)).join("")).toBe(whole.stdout);
    }),
    80,
  );
});

test("on a terminal the open block is live, and leaves no trace even if it is taller than the screen", async () => {
  const items = Array.from({ length: 8 }, (_, index) => `- ${index}\n`);
  const outputs = await streamed(["Hel", "lo\n\n", ...items, "\nEnd"], { tty: true, columns: 20, rows: 5 });
  const screen = (count) => screenAfter(outputs.slice(0, count).join(""), 20, 5);
  expect(await screen(1)).toEqual(["", "Hel"]);
  expect(await screen(outputs.length)).toEqual(["", "Hello", "", ...items.map((item) => `• ${item[2]}`), "", "End"]);
});

test("superscripts and subscripts stay apart from their bases", async () => {
  const content = "10<sup>6</sup> 123<sub>16</sub> 2<sup>n+1</sup>";
  expect(await bare(content)).toBe("10⁶ 123₁₆ 2^(n+1)");
  const profile = { color: "none", unicode: false };
  expect(await daemon.ansi({ type: "markdown", content }, { profile })).toBe("10^6 123_16 2^(n+1)");
  expect(await bare("<sub>Small print</sub>")).toBe("Small print");
});

test.each([
  "SELECT COUNT(*), SUM(*) x",
  "SELECT t.*, u.* FROM t",
  "Ignore *.log and build/* here",
  "Delete *.log, then compute 5*x.",
  "Pass *args, then compute 5*x.",
  'Allow "*" or "*" here',
])("%j keeps its stars", async (source) => {
  expect(await bare(source, {}, 80)).toBe(source);
});

test("emphasis still works around and beside literal stars", async () => {
  expect(await bare("*use COUNT(*) here*, *API*s, **.env**", {}, 80)).toBe("use COUNT(*) here, APIs, .env");
});

test("deleted text keeps its marks only where there are no styles", async () => {
  const content = "Price ~~$5~~ $6 <del>a</del>";
  expect(await bare(content)).toBe("Price ~~$5~~ $6 ~~a~~");
  const { output } = await daemon.call("render", { content: { type: "markdown", content }, format: "plain" });
  expect(output).toBe("Price ~~$5~~ $6 ~~a~~");
  expect(JSON.stringify(await spansOf(content))).not.toContain("~~");
});

test.each([
  "<source>doc.pdf</source>",
  "See <source>doc.pdf</source> and <img>cat.png</img>.",
  "Wrap in <div> and </div>, or <b> and </b>.",
  "Write <ul><li>a</li></ul> for a list.",
])("%j keeps its paired tags", async (source) => {
  expect(await bare(source, {}, 80)).toBe(source);
});

test("a reversed list counts down", async () => {
  expect(await bare("<ol start=5 reversed><li>a<li>b</ol>")).toBe("5. a\n4. b");
  expect(await bare("<ol reversed><li>a<li>b</ol>")).toBe("2. a\n1. b");
});
