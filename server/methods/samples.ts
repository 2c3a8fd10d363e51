/** Calls that between them load each library, and run the code that most first calls need. `--preload` makes them. */

import type { MethodName, Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";

export type Sample = { [Name in MethodName]: [method: Name, params: Params<Name>] }[MethodName];

const MARKDOWN = `# Title

Some *words*, **more**, \`code\`, a [link](https://example.com), <kbd>HTML</kbd> &amp; a note[^1] :smile:

- one
  1. two

> A quote

| a | b |
|---|--:|
| c | 1 |

[^1]: The note.
`;
const CODE = 'const greeting = greet("world", 1); // A comment\n';
const LANGUAGES = ["typescript", "javascript", "python", "bash", "json"];
const SCRIPTS = "Plain, well-known \x1b[1;38;2;9;99;9mwords\x1b[0m, é, 世界, 👋🏽, ภาษาไทย and مرحبا";
const COLORS = ["#7c6cff", "oklch(0.7 0.3 20)", "teal"];
/** Each is too dark to read, and has to be lifted and then reduced. */
const SHADES = Array.from({ length: 80 }, (_, red) => `\x1b[38;2;${red};9;9ma`).join("");
const THEME = { extends: "nord", colors: { primary: "oklch(0.7 0.1 20)" }, styles: { note: { fg: "primary" } } };

const NODES: Node[] = [
  { type: "markdown", content: MARKDOWN },
  ...LANGUAGES.map((language): Node => ({ type: "code", language, content: CODE })),
  { type: "diff", before: CODE, after: CODE.replace("world", "you") },
  { type: "terminal", content: "wait\r\x1b[K\x1b[32mdone\x1b[0m\n" },
  { type: "table", headers: ["a", "b"], rows: [[SCRIPTS, 1]] },
  { type: "row", children: ["a", { type: "box", content: "b", style: { border: "rounded", gradient: COLORS } }] },
  { type: "column", children: [{ type: "rule" }, { type: "list", items: ["a"] }, { type: "spinner" }] },
  { type: "progress", value: 0.5 },
  { type: "swatch", colors: COLORS },
  { type: "chart", kind: "line", values: [1, 3, 2] },
  { type: "data", value: { a: [1, "b", null] } },
];

/** Enough of them that the code which lays them out is compiled. */
const MESSAGES = Array.from(
  { length: 200 },
  (): Node => ({ type: "text", content: [{ type: "text", content: "Ada ", style: "bold" }, SCRIPTS] }),
);

const CHAT: Node = {
  type: "column",
  children: [
    { type: "viewport", id: "pane", follow: true, content: { type: "column", children: MESSAGES } },
    { type: "input", id: "say" },
  ],
};

const COMMANDS: [argv: string[], stdin: string][] = [
  [["markdown"], MARKDOWN],
  [["code", "--language", "ts"], CODE],
  [["table"], "a,b\n1,2\n"],
  [["json"], '{"a": [1]}'],
  [["log"], '{"level": "info", "msg": "a"}\n'],
  [["chart"], "1\n2\n"],
  [["style", "--bold"], "a"],
  [["strip"], SCRIPTS],
];

/** None of them changes anything outside its own session. */
export const SAMPLES: Sample[] = [
  ["session.update", { profile: { color: "truecolor", columns: 40, rows: 10 } }],
  ...NODES.map((content): Sample => ["render", { content }]),
  ["render", { content: SCRIPTS + SHADES, profile: { color: "ansi256", minContrast: 7, bidi: "visual", columns: 12 } }],
  ["render", { content: "<bold>a</bold> <#f80>b</>", markup: "tags", theme: THEME, format: "svg" }],
  ["text.inspect", { text: SCRIPTS }],
  ["text.excerpt", { text: "<p>a &amp; <b>b</b></p>", width: 9 }],
  ["text.find", { text: SCRIPTS, search: { pattern: "w(or|el)+" } }],
  ["markup.check", { text: "<bolt>a", markup: "tags" }],
  ["markdown.complete", { text: "Some **words" }],
  ["palette.check", { colors: COLORS }],
  ["palette.simulate", { colors: COLORS, vision: "protanopia" }],
  ["theme.import", { text: JSON.stringify(THEME) }],
  ["theme.export", { theme: THEME, format: "css" }],
  ["source.check", { filename: "a.gesso.json", text: '{"content": {"type": "box", "style": {"bolt": true}}}' }],
  ["keys.decode", { text: "a\x1b[A" }],
  ["prompt.open", { kind: "filter", value: "a", items: ["a", "b"] }],
  ["prompt.open", { kind: "write", value: SCRIPTS }],
  ["prompt.open", { kind: "pager", content: SCRIPTS }],
  ["prompt.open", { kind: "view", screen: true, content: CHAT }],
  ["task.start", { label: "a", total: 2 }],
  ...COMMANDS.map(([argv, stdin]): Sample => ["command.run", { argv, stdin }]),
];

/** Calls that are refused, since saying why has code of its own. */
export const MISTAKES: [method: MethodName, params: object][] = [
  ["render", { content: { type: "box", content: { type: "row", children: [...MESSAGES, true] } } }],
  ["render", { content: "a", style: { bolt: true, border: "round" } }],
];
