// Each option of each node kind, and of the types that nodes and methods share, changes some result.
import { expect, test } from "vitest";
import { z } from "zod";
import { themeChoice } from "../../protocol/schemas/context.js";
import { namedSchemas } from "../../protocol/schemas/named.js";
import { NODE_KINDS } from "../../protocol/schemas/nodes.js";
import { PARTS } from "../../server/engine/theme/parts.js";
import { useDaemon } from "../support/harness.js";
import { excused, idleOptions, optionsOf, pureResult, resultOf, unexplainedOptions } from "../support/options.js";

const daemon = useDaemon();

const EXCEPTIONS = [
  {
    of: ["swatch", "markdown", "code", "diff", "data", "chart", "terminal", "log", "traceback", "input"],
    options: ["markup"],
    because: "Their strings are never markup. Only a title in their style is.",
  },
  { of: ["data"], options: ["mixed"], because: "Without it, the same content is refused." },
  { of: ["Theme"], options: ["$schema", "meta"], because: "They are for editors and for theme.list, not for drawing." },
];

const TEXT = "\x1b[31mone\x1b[m [bold]two[/] three";
const LONG = "word ".repeat(12);
const LINES = "a\nb\nc\nd\ne\nf\ng\nh\n";
const CODE = `if (a) {\n\treturn "${LONG}";\n}`;
const PATCH = "--- a/a.js\n+++ b/a.js\n@@ -1,2 +1,2 @@\n let a;\n-let b;\n+let c;\n";
const BOXES = ["a\nb\nc", TEXT].map((content) => ({ type: "box", content, style: { border: true } }));
const INPUT = { type: "input", id: "inner" };
const FRAME = { file: "a.js", line: 2, source: "let a;\nlet b;\nlet c;", firstLine: 1 };
const ERROR = { name: "Error", frames: [FRAME, { ...FRAME, line: 1 }, { ...FRAME, line: 3 }, FRAME] };
const ROWS = [
  [TEXT, "b\nc\nd"],
  ["e", "f"],
  ["g", "h"],
];

/** Inputs on which every option has something to change. */
const BASES = {
  text: [
    { content: `漢${TEXT}\uFFFC`, ranges: [{ start: 2, style: "bold" }] },
    { content: "two Two", highlight: { text: "two" } },
    { content: "two Two", highlight: { pattern: "w" } },
    { content: "{}", markup: "fx" },
  ],
  box: [{ content: TEXT }],
  row: [{ children: BOXES }],
  column: [{ children: BOXES }],
  place: [{ content: TEXT, width: 30, height: 3 }],
  layers: [{ children: [{ content: TEXT, z: 1 }, { content: "over" }] }, { children: [{ content: INPUT, y: 1 }] }],
  table: [
    { rows: ROWS, headers: ["A", "B"], footer: ["C", "D"], title: "Title", caption: "Caption" },
    { rows: ROWS, width: 36 },
    { rows: ROWS, columns: [{ width: 5, wrap: "none" }] },
  ],
  list: [{ items: [TEXT, "b\nc", { type: "list", items: ["d"] }], marker: "arabic" }],
  tree: [
    {
      root: TEXT,
      children: [
        { root: "a", children: ["b"] },
        { root: "c", children: ["d"] },
      ],
    },
  ],
  progress: [
    { value: 0.53, label: TEXT },
    { value: 5, total: 9, elapsed: 3, colors: ["red", "blue"] },
    { value: 5, total: 9, zones: [{ from: 3, color: "red" }] },
  ],
  rule: [{ title: TEXT }],
  swatch: [{ colors: ["red", "blue"] }],
  markdown: [{ content: `---\na: 1\n---\n# Title\n\n<T> [link] note[^1]\n\n[^1]: Note\n\n\`\`\`\n${CODE}\n\`\`\`` }],
  code: [
    { content: CODE, lineNumbers: true },
    { content: CODE, language: "js" },
  ],
  diff: [
    { before: `${LINES}a`, after: `${LINES}${CODE}`, filename: "a.txt" },
    { content: PATCH },
    { content: "@@ -1 +1 @@\nlet [-b-]{+c+};\n" },
    { content: "-let b;\n+let c;\n" },
  ],
  data: [{ value: { a: [LONG] } }, { content: '{"a": 1}' }],
  chart: [
    { values: [1, 5, 3, 9, 4, 20] },
    { values: [1, 5, 3], x: [1, 2, 9] },
    { series: [{ values: [1, 5, 3], name: "A" }] },
    { series: [{ values: [1, 5, 3] }], kind: "bar" },
    { values: [1, 5, 3, 9, 4, 20], kind: "histogram" },
  ],
  viewport: [
    { content: { type: "column", id: "entries", children: [TEXT, LINES] }, height: 4, scrollbar: true },
    { content: LONG },
  ],
  terminal: [{ content: `${TEXT}\x1b[99Bend` }],
  log: [{ content: `2024-01-31T09:30:00.0000000Z ${TEXT}\n`.repeat(3) }],
  traceback: [{ errors: [ERROR] }, { errors: [{ ...ERROR, follows: "cause" }, ERROR] }],
  spinner: [{ label: TEXT }],
  select: [
    { items: [TEXT, "two", "two more", "x"], filter: "tw", pageSize: 2 },
    { items: ["a", "b", "c", "d"], id: "it", cursor: 2, pageSize: 2 },
  ],
  input: [{ value: "text" }, { placeholder: TEXT }],
};

/** Values that a schema cannot suggest, by the option's name. */
const VALUES = {
  language: ["python"],
  filename: ["a.js"],
  name: ["line"],
  earlier: ["[link]: https://example.com\n", "--- a/a.js\n+++ b/a.js\n@@ -5,1 +5,1 @@\n"],
  x: [[1, 2, 30]],
  "series.x": [[1, 2, 30]],
  labels: [["a", "b", "c"]],
  extends: ["nord"],
  "extends.dark": ["dracula"],
  "extends.light": ["dracula"],
  colors: [{ red: "blue" }],
  styles: [{ x: "bold" }],
  background: ["light"],
  env: [{ NO_COLOR: "1" }],
  link: ["https://example.com"],
  theme: ["nord", "dracula"],
  borders: [{ top: false }],
  separator: ["|"],
  joiner: ["~"],
  bounds: [[2, 4]],
};

const profile = { columns: 40 };
const render = (params) => pureResult("render", params);
const served = async (params) => resultOf(await daemon.send("render", params));
const drawn = (content) => render({ content, profile, regions: true });
const focused = (node) =>
  render({ content: { ...node, id: "it" }, profile: { columns: 120 }, theme: "nord", focus: "it" });

/** All that a view writes and reports, while a reader types and a program appends. */
async function used(node) {
  const content = {
    type: "column",
    children: [
      { ...node, id: "it" },
      { type: "input", id: "next" },
    ],
  };
  const { result } = await daemon.send("prompt.open", { kind: "view", content, profile: { ...profile, rows: 50 } });
  if (!result) return undefined;
  const { prompt, output } = result;
  const steps = [];
  for (const text of ["abc", "\r", "\t", "d"]) steps.push(await daemon.call("prompt.input", { prompt, text }));
  if (node.content?.id) steps.push(await daemon.call("prompt.update", { prompt, append: { entries: ["x", "y"] } }));
  await daemon.call("prompt.close", { prompt });
  return JSON.stringify([output, steps]);
}

const THEME = { styles: Object.fromEntries(Object.keys(PARTS).map((part) => [part, "overline"])) };
const themed = (content) => served({ content, profile, theme: THEME });

const KINDS = new Map(NODE_KINDS.map((schema) => [schema.shape.type.value, schema]));
const basesOf = (type) => BASES[type].map((base) => ({ type, ...base }));

test.each([...KINDS.keys()])("each option of a %s node changes some result", async (type) => {
  const idle = await idleOptions(KINDS.get(type), basesOf(type), [drawn, focused, themed, used], VALUES);
  expect(idle, type).toEqual(excused(EXCEPTIONS, type));
});

test.each([
  ["chart", "kind"],
  ["table", "layout"],
])("an option that is not for every %s %s says so", async (type, key) => {
  expect(await unexplainedOptions(KINDS.get(type), key, basesOf(type), drawn, VALUES)).toEqual([]);
});

const styled = (style, content = `${TEXT}\tend\nmore`) => drawn({ type: "box", content, style });
const FRAMED = { border: true, width: 30, height: 7, padding: 1, margin: 1, title: "A", subtitle: "B" };
const RICH_TEXT = {
  type: "text",
  content: "… 👩‍💻 👍🏽 שלום abc\nend",
  style: { fg: "#503020", underline: "curly", link: "https://example.com", border: true, height: "fill" },
};
const CORNERS = { topLeft: "red", topRight: "blue", bottomLeft: "green", bottomRight: "#111" };

/** The named types: their bases, and the calls that a value is put into. */
const TYPES = {
  Style: {
    bases: [FRAMED, { underline: true, strikethrough: true, link: "https://example.org" }, { width: 5, wrap: "none" }],
    runs: [styled, (style) => drawn({ type: "row", style: { width: 40 }, children: [{ ...BOXES[0], style }, "b"] })],
  },
  Border: {
    bases: [{ top: "-", left: "|", right: "|", bottom: "-" }],
    runs: [(border) => drawn({ ...basesOf("table")[0], border })],
  },
  Cell: {
    bases: [{ content: "a" }],
    runs: [
      (cell) =>
        drawn({
          type: "table",
          rows: [
            [cell, "b"],
            ["c", "d"],
          ],
        }),
    ],
  },
  Branch: { bases: [{ root: "a" }], runs: [(branch) => drawn({ type: "tree", children: [branch] })] },
  Gradient: {
    bases: [
      [
        { color: "#f00", position: 0 },
        { color: "#00f", position: 1 },
      ],
      { stops: ["#f00", "#111"] },
      { corners: CORNERS },
    ],
    runs: [(gradient) => styled({ gradient }, `${LONG}\nshort`)],
  },
  Color: {
    bases: [{ truecolor: "red" }, { light: "red", dark: "blue" }],
    runs: [{}, { color: "ansi256" }, { color: "ansi16", background: "light" }].map(
      (profile) => (fg) => render({ content: "a", style: { fg }, profile }),
    ),
  },
  Markup: {
    bases: [{ dialect: "fx" }, { dialect: "ataman" }, { dialect: "zsh" }],
    runs: [(markup) => render({ content: "{} {red|bold}a{bg~blue}b %Bc", args: [{ b: 1, a: 2 }], markup })],
  },
  Profile: {
    bases: [{}, { widthMode: "codepoint" }, { env: { TERM: "xterm" } }, { minContrast: 7 }],
    runs: [(profile) => render({ content: RICH_TEXT, profile })],
  },
  Theme: {
    bases: [{ styles: { x: "red" } }, { extends: { light: "nord", dark: "nord" }, styles: { x: "red" } }],
    runs: ["dark", "light"].map(
      (background) => (theme) =>
        served({ content: "[x]a[/][primary]b", markup: "rich", theme, profile: { background } }),
    ),
  },
};

test.each(Object.keys(TYPES))("each option of a %s changes some result", async (name) => {
  const { target } = [...namedSchemas.values()].find((named) => named.name === name);
  const { bases, runs } = TYPES[name];
  expect(await idleOptions(target(), bases, runs, VALUES)).toEqual(excused(EXCEPTIONS, name));
});

test("a theme can be chosen for each kind of background", async () => {
  expect(
    await idleOptions(themeChoice, [{ light: "nord", dark: "nord" }], TYPES.Theme.runs, {
      light: ["dracula"],
      dark: ["dracula"],
    }),
  ).toEqual([]);
});

test("every named type that has options is checked", () => {
  const withOptions = [...namedSchemas.values()].filter(({ target }) => optionsOf(target()).length > 0);
  const others = withOptions.map(({ name }) => name).filter((name) => !(name in TYPES));
  const nodes = ["Inline", "Node", "TextNode"];
  const results = ["ResolvedProfile", "ViewEvent"];
  const ofPromptsAndTasks = ["FormField", "TaskBar"];
  expect(others.sort()).toEqual([...nodes, ...results, ...ofPromptsAndTasks].sort());
});

test("an option that is ignored is found, and so is one that is only refused", async () => {
  const schema = KINDS.get("box").extend({ ignored: z.boolean().optional(), refused: z.boolean().optional() });
  const run = ({ ignored: _, ...node }) => drawn(node);
  expect(
    await idleOptions(schema.pick({ content: true, ignored: true, refused: true }), basesOf("box"), [run]),
  ).toEqual(["ignored", "refused"]);
});
