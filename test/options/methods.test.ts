// Each param of each method changes some result. Prompts, tasks and commands have tests of their own.
import { beforeAll, expect, test } from "vitest";
import { METHODS } from "../../protocol/methods/index.js";
import { isPure } from "../../server/methods/pure.js";
import { useDaemon } from "../support/harness.js";
import { excused, idleOptions, optionsOf, pureResult, resultOf, unexplainedOptions } from "../support/options.js";

const daemon = useDaemon();

const NAMES = Object.keys(METHODS).filter(
  (name) => !/^(prompt|task|command)\./.test(name) && optionsOf(METHODS[name].params).length > 0,
);

const EXCEPTIONS = [
  {
    of: NAMES.filter((name) => "strict" in METHODS[name].params.shape),
    options: ["strict"],
    because: "All that it does is refuse.",
  },
  {
    of: ["measure"],
    options: ["format", "page", "window", "classes", "frame", "screen", "cursor", "cursor.x", "cursor.y"],
    because: "It takes a render's params as they are, and these do not change the size in cells.",
  },
  {
    of: ["markdown.complete", "markup.escape", "keys.decode"],
    options: ["session", "profile", "theme"],
    because: "A client may send its context with every call, and these draw nothing.",
  },
  { of: ["frame.close", "text.excerpt"], options: ["theme"], because: "Likewise, and their output has no colours." },
  {
    of: ["markup.check"],
    options: ["profile", "values", "now", "timeZone"],
    because: "It reports on the markup, which these do not change.",
  },
  { of: ["auth"], options: ["token"], because: "Every value but one is refused." },
  { of: ["server.prove"], options: ["challenge"], because: "It is only for a named pipe of Windows." },
  {
    of: ["server.stop"],
    options: ["ifIdle"],
    because: "Its other value would stop the daemon that these tests share.",
  },
];

const TEXT = "\n  \x1b[31mone\x1b[m 漢字… two Two three\n  [bold]x[/] \uFFFC\n";
/** Between them, these use every markup param. */
const MARKED = [
  { text: TEXT },
  { text: "\uFFFC two" },
  { text: "{} two", markup: "fx", args: ["a"] },
  { text: "[x]a two", markup: "tim" },
  { text: "{tzsecs}{month} two", markup: "fx", now: 0 },
];
const marked = (params = {}) => MARKED.map((base) => ({ ...base, ...params }));
const contents = (params = {}) => MARKED.map(({ text, ...base }) => ({ content: text, ...base, ...params }));
const NODE = { type: "text", content: "a", id: "x", style: "red", focusStyle: { padding: 1 } };
const PICTURES = [
  { content: NODE, format: "html" },
  { content: "a\nb\nc", frame: "f", cursor: { x: 0, y: 0 }, profile: { columns: 9, rows: 9 } },
];
const SOURCES = [
  { text: '{"content": "a", "style": "red"}', filename: "a.json" },
  { text: "[red]a[/] [x]b", kind: "tim" },
  { text: "[red]a" },
  { text: '{"other": 12345, "style": "red"}', filename: "a.json" },
  { text: '{"content": "a", "style": "red"}', kind: "document", theme: { light: "nord", dark: "dracula" } },
];
const LOG = "2024-01-31T09:30:00.0000000Z ##[group]One\n";
const BASE24 = Array.from(
  { length: 24 },
  (_, slot) => `base${slot.toString(16).toUpperCase().padStart(2, "0")}: "102030"\n`,
).join("");
const THEME = { extends: "nord", colors: { x: "red" } };

const ADAPTIVE = { light: "red", dark: "blue" };

const BASES = {
  render: [...contents(), ...PICTURES],
  measure: [...contents(), ...PICTURES],
  "frame.broadcast": [...contents(), PICTURES[1]].map((base) => ({ ...base, frame: "f", sessions: ["framed"] })),
  "frame.close": [{ frame: "drawn" }],
  "text.width": MARKED.map(({ text, ...base }) => ({ texts: [text], ...base })),
  "text.wrap": marked({ width: 8 }),
  "text.truncate": [...marked({ width: 15 }), { text: "one two three", width: 7 }],
  "text.slice": marked({ start: 0, end: 12 }),
  "text.align": marked({ width: 40 }),
  "text.strip": marked(),
  "text.case": marked({ case: "upper" }),
  "text.outdent": marked(),
  "text.excerpt": [{ text: "<p>one two three</p>", width: 7 }],
  "text.replace": [
    ...marked({ replacements: [{ text: "two", with: "2" }] }),
    { text: "a two", replacements: [{ pattern: "a", with: "2" }] },
  ],
  "text.find": [...marked({ search: { text: "two" } }), { text: "a two", search: { pattern: "a" } }],
  "text.inspect": marked(),
  "markup.check": [...marked(), { text: "%s", markup: "fmtc", args: ["a"] }],
  "markdown.complete": [{ text: "---\na: 1\n\n" }, { text: "a\n\n<T>\n\nb\n\n<T>\n\n" }],
  "markup.escape": [{ text: "[b] 5%", markup: "fmtc" }],
  "markup.convert": marked({ to: "ansi" }),
  "palette.generate": [{ base: ADAPTIVE, seed: 1 }],
  "palette.adjust": [{ color: "#a05060" }, { color: "red", lighten: 0.1, alpha: 0.5 }],
  "palette.mix": [{ colors: [ADAPTIVE, "green"] }],
  "palette.gradient": [{ stops: ["red", "blue"] }, { stops: { stops: ["red", "blue"], adapt: true } }],
  "palette.convert": [{ color: ADAPTIVE }],
  "palette.contrast": [{ fg: ADAPTIVE, bg: "green" }],
  "palette.ensureContrast": [{ fg: ADAPTIVE, bg: "green" }],
  "palette.simulate": [
    { color: ADAPTIVE, vision: "protanopia" },
    { colors: ["red"], vision: "protanopia" },
  ],
  "palette.check": [{ colors: [ADAPTIVE, "green"], threshold: 100 }],
  "palette.pick": [{ key: "a" }, { key: "a", colors: ["red"] }],
  "palette.save": [{ name: "saved", colors: [ADAPTIVE] }],
  "palette.load": [{ name: "x" }],
  "palette.delete": [{ name: "gone" }],
  "theme.get": [{}, { theme: { light: "nord", dark: "dracula" } }, { name: "x" }],
  "theme.set": [{ theme: "nord" }],
  "theme.define": [{ colors: { y: "red" } }],
  "theme.generate": [{ base: "red", seed: 1 }, { seed: 1 }],
  "theme.import": [{ text: BASE24 }],
  "theme.export": [{ theme: "nord" }, { theme: { light: "nord", dark: "dracula" }, format: "css" }],
  "theme.save": [{ name: "saved", theme: THEME }],
  "theme.delete": [{ name: "gone" }],
  "theme.watch": [{}],
  "source.render": [
    ...SOURCES,
    { text: "# a b c", kind: "markdown", format: "html" },
    { text: LOG, kind: "terminal" },
    { text: `a\n${LOG}`, kind: "terminal", part: {} },
  ],
  "source.check": SOURCES,
  "source.complete": [28, 24, 2].flatMap((offset) => SOURCES.map((base) => ({ ...base, offset }))),
  "source.hover": [28, 24, 2].flatMap((offset) => SOURCES.map((base) => ({ ...base, offset }))),
  "keys.decode": [{ text: "A" }],
  "session.open": [{ name: "opened" }],
  "session.update": [{}],
  "session.get": [{}],
  "session.close": [{}],
  "profile.detect": [{ env: { TERM: "xterm" } }],
};

/** Values that a schema cannot suggest, by the param's name. */
const VALUES = {
  session: ["light", "narrow"],
  theme: ["nord", { styles: { x: "bold" } }],
  text: [BASE24.replaceAll("30", "40")],
  replacements: [[]],
  timeZone: ["+11:00"],
  now: [2e10],
  filename: ["a.md", "a.tim", "a.gesso.json"],
  carry: ["\x1b["],
  ignore: [[[0, 99]]],
  env: [{ NO_COLOR: "1" }],
  "part.head": [LOG],
};

/** What every trial starts from, for the methods that read or change state. */
const SETTING = [
  [
    "session.open",
    { name: "light", profile: { background: "light" }, theme: { extends: "dracula", styles: { x: "bold" } } },
  ],
  ["session.open", { name: "narrow", profile: { columns: 3, ambiguousWidth: 2, unicode: false }, theme: null }],
];
const STORED = ["x", "two"].flatMap((name) => [
  ["palette.save", { name, colors: ["red"] }],
  ["theme.save", { name, theme: THEME }],
]);
beforeAll(async () => {
  for (const call of [...SETTING, ...STORED]) await daemon.call(...call);
});

const SESSIONS = [
  ["session.get", {}],
  ["session.get", { session: "light" }],
];
const FRAME = ["render", { content: "a\nb", frame: "drawn" }];
/** Calls to make before and after a method whose own result does not show all that it did. */
const AROUND = {
  "frame.broadcast": {
    before: [
      ["session.close", { session: "framed" }],
      ["session.open", { name: "framed" }],
      ["render", { content: "a", frame: "x", session: "framed" }],
    ],
  },
  render: { before: [["render", { content: "a", frame: "x" }]] },
  "frame.close": { before: [FRAME] },
  "palette.save": { after: [["palette.load", { name: "saved" }]] },
  "palette.delete": {
    before: [
      ["palette.save", { name: "gone", colors: ["red"] }],
      ["palette.save", { name: "two", colors: ["red"] }],
    ],
  },
  "theme.delete": {
    before: [
      ["theme.save", { name: "gone", theme: THEME }],
      ["theme.save", { name: "two", theme: THEME }],
    ],
  },
  "theme.save": { after: [["theme.get", { name: "saved" }]] },
  "theme.set": { before: SETTING, after: SESSIONS },
  "theme.define": { before: SETTING, after: [["theme.get", {}]] },
  "theme.watch": {
    after: [
      ["theme.set", { theme: "nord" }],
      ["session.get", {}],
    ],
  },
  "session.open": {
    before: [["session.close", { session: "opened" }]],
    after: [["session.get", { session: "opened" }]],
  },
  "session.update": { before: SETTING, after: SESSIONS },
  "session.close": { before: SETTING, after: SESSIONS },
};

/** Its diagnostics are its result. */
const checked = async (params) => JSON.stringify((await daemon.send("markup.check", params)).result);

/** Gives all that a new connection sees of a call. */
const trialOf = (method) => async (params) => {
  const needsDaemon = params.session !== undefined || typeof params.theme === "object" || !isPure(method);
  if (method === "markup.check") return checked(params);
  if (!needsDaemon && params.frame === undefined) return pureResult(method, params);
  if (!AROUND[method]) return resultOf(await daemon.send(method, params));
  const { before = [], after = [] } = AROUND[method];
  const wire = await daemon.open();
  for (const call of before) await wire.send(...call);
  const result = resultOf(await wire.send(method, params));
  const later = [];
  for (const call of after) later.push(resultOf(await wire.send(...call)));
  wire.close();
  return result && JSON.stringify([result, later, wire.notifications]);
};

test.each(NAMES)("each param of %s changes some result", async (method) => {
  for (const call of SETTING) await daemon.call(...call);
  const idle = await idleOptions(METHODS[method].params, BASES[method] ?? [], [trialOf(method)], VALUES);
  expect(idle, method).toEqual(excused(EXCEPTIONS, method));
});

test("a param that is not for every format says so", async () => {
  expect(await unexplainedOptions(METHODS.render.params, "format", BASES.render, trialOf("render"), VALUES)).toEqual(
    [],
  );
});
