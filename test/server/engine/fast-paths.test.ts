import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../protocol/limits.js";
import { Budget } from "../../../server/engine/budget.js";
import { DEFAULT_PROFILE } from "../../../server/engine/profile.js";
import { PLAIN } from "../../../server/engine/style/pen.js";
import { DEFAULT_TABS, LineWriter, toLines } from "../../../server/engine/text/measure.js";
import { rulerFor } from "../../../server/engine/text/ruler.js";
import { joined, profile, WORDS } from "../../support/arbitraries.js";
import { engine, holds } from "../../support/engine.js";

const STYLES = ["\x1b[1m", "\x1b[31m", "\x1b[m", "\x1b[39;22m", "\x1b[4:3;38;2;1;2;3m", "\x1b[48;5;9m"];
const CLUSTERS = ["👨‍👩‍👧", "❤️", "🇯🇵", "🇯", "\u0301", "\u200d", "\u200b", "\u0600", "ᄒ", "ᅡ", "。", "น้ำ", "\u00a0"];
const USUAL = [...WORDS, ...WORDS, ...STYLES, ...CLUSTERS, " ", "  ", "\n"];
const ODD = ["\t", "\r", "\x1b", "\x1b[K", "\x1b[?1m", "\x1b]8;;a\x07", "\x9b1m", "\u202e", "\ud83d", "\u00ad"];
const texts = fc.oneof(joined(USUAL, 24), joined(USUAL, 8), joined([...USUAL, ...ODD], 12));

// Giving values sends a string the long way.
function expectSameBothWays(method, params) {
  expect(engine(method, params)).toEqual(engine(method, { ...params, values: [] }));
}

test("long text wraps as it would the long way", () =>
  holds(
    fc.property(texts, fc.integer({ min: 1, max: 14 }), profile, (text, width, terminal) =>
      expectSameBothWays("text.wrap", { text: `${"\x1b[m".repeat(340)}${text}`, width, profile: terminal }),
    ),
    3000,
  ));

test("widths are as they would be the long way", () =>
  holds(
    fc.property(fc.array(texts), profile, (lines, terminal) =>
      expectSameBothWays("text.width", { texts: lines.map((line) => line.replaceAll("\n", "")), profile: terminal }),
    ),
    1000,
  ));

test("a short SGR code does what it would with leading zeros", () =>
  holds(
    fc.property(joined(STYLES, 3), fc.stringMatching(/^[0-9;:]{0,2}$/), (before, code) => {
      const drawn = (zeros) => engine("render", { content: `${before}a\x1b[${zeros}${code}mb`, markup: "ansi" });
      expect(drawn("")).toEqual(drawn("000"));
    }),
    1500,
  ));

test("a side of one character is drawn as it would be if it were written twice", () =>
  holds(
    fc.property(
      fc.constantFrom(..."│a é漢✅\u200b"),
      fc.constantFrom("+", "漢"),
      profile,
      (side, topLeft, terminal) => {
        const drawn = (left) =>
          engine("render", { content: "a\nb", style: { border: { left, topLeft, top: "-" } }, profile: terminal });
        expect(drawn(side)).toEqual(drawn(side + side));
      },
    ),
    500,
  ));

test("styled parts of a text are drawn as they would be the long way", () => {
  const styles = fc.constantFrom(
    "bold red",
    { fg: null, bg: "blue", bold: false },
    ["italic", { link: "https://example.com" }],
    { transform: "title" },
    { underline: true, underlineSpaces: false },
    { gradient: ["red", "blue"] },
  );
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      texts,
      fc.record({ type: fc.constant("text"), content: fc.array(tie("part"), { maxLength: 3 }), style: styles }),
    ),
  }));
  // Any other field sends a part the long way.
  const lengthened = (given) =>
    typeof given === "string" ? given : { ...given, content: given.content.map(lengthened), hidden: false };
  return holds(
    fc.property(fc.array(part, { maxLength: 4 }), (parts) => {
      const drawn = (content, values) =>
        engine("render", { content: { type: "text", content, values }, markup: "plain" });
      expect(drawn(parts, undefined)).toEqual(drawn(parts.map(lengthened), []));
    }),
    500,
  );
});

test("runs of ASCII are measured as any others are", () =>
  holds(
    fc.property(fc.array(joined([...WORDS, ...CLUSTERS, "a", " ", "\n", "\t"], 3)), (pieces) => {
      const ruler = rulerFor(DEFAULT_PROFILE);
      const budget = new Budget(DEFAULT_LIMITS);
      const runs = pieces.map((text) => ({ text, pen: PLAIN }));
      ruler.widest = 0;
      const writer = new LineWriter(DEFAULT_TABS, ruler, budget);
      for (const { text, pen } of runs) writer.write(text, 0, pen);
      const { widest } = ruler;
      ruler.widest = 0;
      expect(toLines(runs, DEFAULT_TABS, ruler, budget)).toEqual(writer.lines);
      expect(ruler.widest).toBe(widest);
    }),
    1000,
  ));

test("a column is as wide as its longest word, though most cells are not searched for one", () =>
  holds(
    fc.property(fc.array(joined([...WORDS, " ", " ", "\n", "\u00ad"], 6), { minLength: 1 }), (cells) => {
      const minWidthOf = (content) => engine("measure", { content }).minWidth;
      const columnOf = (texts) => ({ type: "table", rows: texts.map((text) => [text]) });
      expect(minWidthOf(columnOf(cells))).toBe(Math.max(...cells.map((cell) => minWidthOf(columnOf([cell])))));
    }),
    500,
  ));
