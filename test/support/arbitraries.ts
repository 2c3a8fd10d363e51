import fc from "fast-check";
import { BORDERS, COLOR_DEPTHS } from "../../protocol/names.js";

const pick = fc.constantFrom;
const upTo = (max) => fc.nat({ max });
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const rarely = (arbitrary) => fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
export const sparse = (fields) =>
  some(Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, rarely(value)])));

export const joined = (pieces, maxLength = 14) =>
  fc.array(pick(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** Words on whose width every terminal agrees. */
export const WORDS = [
  "a",
  "tea",
  "well-known",
  "extraordinary",
  " ",
  " ",
  " ",
  "  ",
  "\n",
  "漢字",
  "한글",
  "😀",
  "é",
  "e\u0301",
];
export const CODES = [
  "\x1b[1m",
  "\x1b[31m",
  "\x1b[4:3m",
  "\x1b[48;2;1;2;3m",
  "\x1b[38;5;208m",
  "\x1b[0m",
  "\x1b[22m",
  "\x1b]8;;http://a.b\x07",
  "\x1b]8;;\x07",
];
export const text = joined([...WORDS, ...CODES, "\t", "\r\n", "👨‍👩‍👧", "❤️", "🇯🇵", "。"]);

export const hex = upTo(0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
export const color = fc.oneof(hex, upTo(255), pick("red", "primary", "muted+1", "auto", "default"));
const gradient = some(
  {
    stops: fc.array(hex, { minLength: 1, maxLength: 3 }),
    angle: upTo(360),
    mode: pick("content", "line", "center"),
    offset: upTo(5),
  },
  ["stops"],
);
const size = fc.oneof(upTo(30), pick("fill", "50%", "150%", "1%"));
const align = pick("left", "center", "right", 0.3);
const border = fc.oneof(pick(...BORDERS), fc.constant({ top: "-=", left: "漢", right: "ab", topLeft: "*" }));
const offset = (min, max) => fc.oneof(fc.integer({ min, max }), pick("center", "50%", "100%"));
const sides = fc.array(upTo(3), { minLength: 1, maxLength: 4 });

export const style = sparse({
  fg: color,
  bg: color,
  bold: fc.boolean(),
  underline: pick(true, "curly"),
  reverse: fc.boolean(),
  link: pick("http://x.y"),
  underlineSpaces: fc.boolean(),
  transform: pick("upper", "title"),
  gradient,
  bgGradient: gradient,
  borderGradient: gradient,
  width: size,
  height: fc.oneof(upTo(6), pick("fill", "50%")),
  maxWidth: size,
  maxHeight: upTo(5),
  padding: sides,
  margin: sides,
  paddingChar: pick(".", "漢"),
  align,
  valign: pick("middle", "bottom"),
  grow: upTo(2),
  inline: fc.boolean(),
  wrap: pick("word", "word-only", "char", "none"),
  overflow: pick("clip", "ellipsis"),
  tabStops: fc.boolean(),
  border,
  borderLeft: fc.boolean(),
  borderTop: fc.boolean(),
  borderSides: fc.subarray(["top", "right", "bottom", "left"]),
  borderCornerStyle: pick("bold red"),
  title: text,
  subtitle: text,
  titleAlign: align,
});

/** The kinds that the random trees hold. */
export const randomKinds = new Set();

export const { node } = fc.letrec((tie) => {
  const child = tie("node");
  const few = (item) => fc.array(item, { maxLength: 4 });
  const kind = (type, required, optional = {}) => {
    randomKinds.add(type);
    return fc
      .tuple(fc.record(required), sparse(optional), fc.oneof(fc.constant(undefined), style))
      .map(([a, b, own]) => ({ type, ...a, ...b, style: own }));
  };
  const stack = { align, gap: upTo(2), collapseBorders: fc.constant(true) };
  const cell = fc.oneof(
    text,
    child,
    fc.constant(null),
    some({ content: child, colSpan: upTo(3).map((n) => n + 1), rowSpan: upTo(3).map((n) => n + 1), style }),
  );
  const switches = some(
    Object.fromEntries(
      ["top", "bottom", "left", "right", "header", "column", "row"].map((name) => [name, fc.boolean()]),
    ),
  );
  const column = sparse({
    align,
    width: upTo(9),
    minWidth: upTo(9),
    maxWidth: upTo(9),
    grow: upTo(2),
    overflow: pick("ellipsis"),
  });
  return {
    node: fc.oneof(
      { maxDepth: 3 },
      text,
      kind(
        "text",
        { content: text },
        {
          highlight: pick("a"),
          ranges: few(some({ start: upTo(9), end: upTo(9), style: pick("red") }, ["start", "style"])),
        },
      ),
      kind("box", { content: child }, { theme: pick("nord") }),
      kind("row", { children: few(child) }, stack),
      kind("column", { children: few(child) }, stack),
      kind("place", { content: child }, { width: size, height: upTo(5), align, fill: pick("·", "猫a") }),
      kind("layers", {
        children: few(some({ content: child, x: offset(-4, 12), y: offset(-2, 3), z: upTo(2) }, ["content"])),
      }),
      kind(
        "table",
        { rows: few(few(cell)) },
        {
          headers: few(cell),
          footer: few(cell),
          columns: few(column),
          border,
          borders: switches,
          cellPadding: sides,
          width: size,
          height: upTo(9),
          offset: upTo(3),
          minWidth: upTo(40),
          title: text,
          caption: text,
        },
      ),
      kind("list", { items: few(child) }, { marker: pick("roman", "arabic", "漢", ""), start: upTo(12) }),
      kind("tree", { children: few(child) }, { root: child, guides: pick("rounded", "ascii") }),
      kind(
        "progress",
        { value: fc.double({ noNaN: true, noDefaultInfinity: true }) },
        {
          total: upTo(9),
          width: size,
          label: text,
          unit: pick("件"),
          elapsed: upTo(9),
          barWidth: upTo(9),
          smooth: fc.boolean(),
          colors: gradient,
          fullChar: pick("▌", "漢"),
        },
      ),
      kind("rule", {}, { title: text, width: size, char: pick("=-", "漢"), align }),
      kind("swatch", { colors: few(color) }, { labels: fc.boolean(), width: upTo(4) }),
      kind("markdown", {
        content: joined([
          "# ",
          "- ",
          "1. ",
          "> ",
          "**",
          "`",
          "\n",
          "\n\n",
          "  ",
          "word ",
          "漢",
          "|a|b|\n|-|-|\n",
          "---",
          "[a](http://b)",
          "[x] ",
          "<p align=right>",
          "```js\n",
          "[^a]",
          ": ",
        ]),
      }),
      kind(
        "code",
        { content: text },
        { language: pick("js"), lineNumbers: fc.boolean(), marked: few(upTo(3)), wrap: pick("none") },
      ),
      kind("diff", { before: text, after: text }, { split: fc.boolean(), filename: text, wrap: pick("none") }),
      kind("data", { value: few(fc.oneof(text, few(upTo(999)))) }, { indent: upTo(4) }),
      kind(
        "chart",
        {
          series: few(some({ values: few(fc.option(fc.integer())), name: text }, ["values"])),
          kind: pick("sparkline", "bar", "line", "scatter", "histogram"),
        },
        { labels: few(text), width: size, height: pick(2, 5), min: upTo(9) },
      ),
      kind(
        "viewport",
        { content: child },
        { height: fc.oneof(upTo(4), pick("fill")), top: upTo(5), left: upTo(5), scrollbar: fc.boolean() },
      ),
      kind("input", {}, { value: text, caret: upTo(5), placeholder: text, width: upTo(6), password: fc.boolean() }),
      kind(
        "log",
        { content: text.map((line) => `2026-01-20T00:11:58.3703701Z ##[error]${line}`) },
        { times: pick("short", "hidden") },
      ),
      kind("traceback", {
        errors: fc.array(
          fc.record({
            name: text,
            message: text,
            depth: pick(0, 1),
            frames: fc.array(fc.record({ file: text, line: pick(1, 2), source: text }), { maxLength: 2 }),
          }),
          { maxLength: 2 },
        ),
      }),
      kind("terminal", { content: text }, { columns: pick(2, 9), rows: pick(1, 3) }),
      kind("spinner", {}, { label: child, elapsed: upTo(9), name: pick("moon") }),
      kind("select", { items: few(child) }, { cursor: upTo(5), filter: pick("a", ""), pageSize: upTo(2), title: text }),
    ),
  };
});

export const profile = some({
  columns: upTo(50),
  rows: upTo(12),
  color: pick(...COLOR_DEPTHS),
  unicode: fc.boolean(),
  ambiguousWidth: pick(1, 1, 2),
});
