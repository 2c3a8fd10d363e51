import fc from "fast-check";
import libraryWidth from "string-width";
import { expect, test } from "vitest";
import { ansiWidth } from "../../../server/engine/text/ansi.js";
import { rulerFor } from "../../../server/engine/text/ruler.js";
import { CODES, joined, node, profile, style, text, WORDS } from "../../support/arbitraries.js";
import { engine, holds } from "../../support/engine.js";
import { cellsOf } from "../../support/terminal.js";

/** Gesso differs from the library in one thing: the Thai and Lao vowel AM has a cell of its own. */
function stringWidth(text, options) {
  const visible = text.replace(/\x1b\[[\d;:]*m|\x1b\]8;.*?(\x07|\x1b\\)/g, "");
  return libraryWidth(visible, options) + (visible.match(/(?<=[\p{L}\p{M}])[\u0e33\u0eb3]/gu)?.length ?? 0);
}

const TRICKY = [
  ..."a1#\u0020é…─漢가ｶﾞ😀👍🏽❤⚠⌚🇯🇵🇺👨👩कि्षनกำ้\u{1FAE9}\u{20000}",
  ..."\u0301\u200d\ufe0f\ufe0e\u20e3\u200b\u00ad\u0600\u1102\u1161\u11ab\u2028\u{E0067}\u{E007F}🏴",
];
const anyCharacter = fc
  .integer({ min: 0xa0, max: 0x1ffff })
  .filter((point) => point < 0xd800 || point > 0xdfff)
  .map((point) => String.fromCodePoint(point));
const tricky = fc
  .array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...TRICKY) }, { weight: 1, arbitrary: anyCharacter }), {
    maxLength: 50,
    size: "max",
  })
  .map((parts) => parts.join(""));
const inkOf = (output) => output.replace(/\s/g, "");

test("the fast width, and its clusters, equal string-width's and the segmenter's", () =>
  holds(
    fc.property(tricky, fc.constantFrom(1, 2), (sample, ambiguousWidth) => {
      const ruler = rulerFor({ widthMode: "grapheme", ambiguousWidth });
      expect(ruler.width(sample)).toBe(stringWidth(sample, { ambiguousIsNarrow: ambiguousWidth === 1 }));
      const clusters = [];
      for (let index = 0; index < sample.length; index += clusters.at(-1).length)
        clusters.push(sample.slice(index, ruler.next(sample, index)));
      expect(clusters).toEqual([...new Intl.Segmenter("en").segment(sample)].map(({ segment }) => segment));
    }),
    3000,
  ));

test("a cluster longer than the ruler's window is still one cluster", () => {
  for (const length of [15, 16, 31, 32, 33, 200]) {
    for (const sample of [
      `a${"\u0301".repeat(length)}b`,
      `${"\u1102".repeat(length)}b`,
      `${"👩\u200d".repeat(length)}👩b`,
      "🇯🇵".repeat(length),
    ]) {
      expect(engine("text.width", { texts: [sample] }).widths).toEqual([stringWidth(sample)]);
    }
  }
});

test("widths are string-width's with styles inside clusters, by the short path and the long", () =>
  holds(
    fc.property(joined([...TRICKY, ...CODES], 20), (sample) => {
      expect(engine("measure", { content: sample }).width).toBe(stringWidth(sample));
      expect(ansiWidth(sample, rulerFor({ widthMode: "grapheme", ambiguousWidth: 1 })) ?? stringWidth(sample)).toBe(
        stringWidth(sample),
      );
    }),
    3000,
  ));

test("reading ANSI in one pass gives what reading it into runs does", () =>
  holds(
    fc.property(
      joined([...TRICKY, ...CODES, "\n", "\t", "\r", "\x1b", "\x1b[2J", "\x9b1m", "\u202e", "\ud83d"], 20),
      (content) => {
        // Giving values sends a string the long way.
        const params = { content, format: "spans", profile: { columns: 9 } };
        expect(engine("render", params)).toEqual(engine("render", { ...params, values: [] }));
      },
    ),
    2000,
  ));

test("every code point that the ruler knows in advance has string-width's width", () => {
  const ruler = rulerFor({ widthMode: "grapheme", ambiguousWidth: 1 });
  const points = Array.from({ length: 0xd800 - 0x4e00 }, (_, index) => String.fromCharCode(0x4e00 + index));
  expect(points.filter((point) => ruler.width(point) !== stringWidth(point))).toEqual([]);
});

test("an accent makes no difference to where a line breaks", () =>
  holds(
    fc.property(
      joined(["a", "aa", "aaaaa", " ", "  ", "-", "\u0301", "漢", "\x1b[1m", "\x1b[0m"], 20),
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom("word", "word-only", "char"),
      (sample, width, mode) => {
        const wrap = (source) => engine("text.wrap", { text: source, width, mode }).output;
        expect(wrap(sample).replaceAll("a", "ä")).toBe(wrap(sample.replaceAll("a", "ä")));
      },
    ),
    2000,
  ));

test("any tree fits its terminal, measures as it renders, and leaves nothing open", () =>
  holds(
    fc.property(node, fc.option(style, { nil: undefined }), profile, (content, wrapper, terminal) => {
      const params = { content, style: wrapper, profile: terminal };
      const { output, width, height } = engine("render", params);
      const lines = output.split("\n");
      const widths = lines.map((line) => stringWidth(line, { ambiguousIsNarrow: terminal.ambiguousWidth !== 2 }));
      expect([Math.max(...widths), lines.length]).toEqual([width, height]);
      expect(width).toBeLessThanOrEqual(terminal.columns || width);
      const measured = engine("measure", params);
      expect(measured).toMatchObject({ width, height });
      expect(Number.isInteger(measured.minWidth) && measured.minWidth >= 0).toBe(true);
      expect(output).not.toMatch(/NaN|undefined|Infinity|[\t\r]/);
      if (terminal.color === "none") expect(output).not.toContain("\x1b");
      for (const line of lines) expect(engine("markup.convert", { text: line, to: "ansi", carry: "" }).carry).toBe("");
    }),
    1500,
  ));

test("ids and regions change nothing that is drawn, and each region is within the output", () =>
  holds(
    fc.property(node, profile, (content, profile) => {
      let count = 0;
      // With an id, a viewport or a select is a pane, and is laid out as one.
      const takesId = (value) => value?.type && value.type !== "viewport" && value.type !== "select";
      const withIds = JSON.parse(JSON.stringify(content), (_key, value) =>
        takesId(value) ? { ...value, id: `n${count++}` } : value,
      );
      const { output, width, height, regions } = engine("render", { content: withIds, profile, regions: true });
      expect(output).toBe(engine("render", { content, profile }).output);
      for (const region of regions) {
        expect(region.x + region.width).toBeLessThanOrEqual(width);
        expect(region.y + region.height).toBeLessThanOrEqual(height);
      }
    }),
  ));

test("under unicode: false, ASCII content gives ASCII output", () =>
  holds(
    fc.property(node, profile, (content, terminal) => {
      const ascii = JSON.parse(JSON.stringify(content).replace(/[^ -~]/g, "x"));
      expect(
        engine("render", { content: ascii, format: "plain", profile: { ...terminal, unicode: false } }).output,
      ).toMatch(/^[ -~\n]*$/);
    }),
  ));

test("every format takes every tree, and spans say what plain does", () =>
  holds(
    fc.property(node, profile, (content, terminal) => {
      const as = (format) => engine("render", { content, format, profile: terminal });
      expect(
        as("spans")
          .lines.map((spans) => spans.map((span) => span.text).join(""))
          .join("\n"),
      ).toBe(as("plain").output);
      for (const format of ["html", "svg"]) expect(as(format).output).not.toMatch(/NaN|undefined/);
    }),
    150,
  ));

test("wrapping loses no visible character, in text, a box, a list or a table", () =>
  holds(
    fc.property(text, fc.integer({ min: 2, max: 20 }), fc.constantFrom("word", "char"), (sample, columns, wrap) => {
      const visible = inkOf(engine("text.strip", { text: sample }).output);
      const content = { type: "text", content: sample, style: { wrap } };
      const nodes = [
        content,
        { type: "box", content, style: { border: "normal", padding: 2, margin: 1 } },
        { type: "list", items: [content] },
        { type: "table", rows: [[content]] },
      ];
      for (const each of nodes) {
        const { output } = engine("render", { content: each, format: "plain", profile: { columns } });
        expect(inkOf(output).replace(/[•\u2500-\u257f]/g, "")).toBe(visible);
      }
    }),
    1000,
  ));

test("at minWidth no word is split", () =>
  holds(
    fc.property(joined(["a", "tea", "extraordinary", " ", " ", "\n"]), (sample) => {
      const params = { content: sample, style: { border: "normal", padding: [0, 1] }, format: "plain" };
      const { output } = engine("render", { ...params, profile: { columns: engine("measure", params).minWidth } });
      expect(output.match(/[a-z]+/g)).toEqual(sample.match(/[a-z]+/g));
    }),
  ));

test("a table is exactly as wide as it is asked to be", () =>
  holds(
    fc.property(
      fc.array(fc.array(text, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 70 }),
      (rows, width) => {
        const { output } = engine("render", { content: { type: "table", rows, width } });
        expect(new Set(output.split("\n").map((line) => stringWidth(line)))).toEqual(new Set([width]));
      },
    ),
  ));

test("truncating never exceeds the width", () =>
  holds(
    fc.property(
      text,
      fc.nat(12),
      fc.constantFrom("start", "middle", "end"),
      fc.constantFrom("…", "...", "", "漢"),
      fc.boolean(),
      (sample, width, position, ellipsis, preferSpace) => {
        const { output } = engine("text.truncate", { text: sample, width, position, ellipsis, preferSpace });
        expect(stringWidth(output)).toBeLessThanOrEqual(width);
        expect(output).not.toContain("\n");
      },
    ),
    1000,
  ));

test("in a terminal, a box's right edge is one column and its border takes no style", () =>
  holds(
    fc.asyncProperty(joined([...WORDS, ...CODES]), fc.integer({ min: 4, max: 20 }), async (content, width) => {
      const { output, height } = engine("render", { content, style: { border: "normal", width } });
      const rows = await cellsOf(output, width);
      expect(rows).toHaveLength(height);
      for (const row of rows)
        expect([row[0], row.at(-1)]).toEqual([
          { text: expect.stringMatching(/[┌│└]/) },
          { text: expect.stringMatching(/[┐│┘]/) },
        ]);
    }),
    100,
  ));

test("re-encoded ANSI looks in a terminal as the original does", () => {
  const codes = [
    0,
    1,
    2,
    3,
    4,
    5,
    7,
    8,
    9,
    22,
    23,
    24,
    25,
    27,
    28,
    29,
    31,
    39,
    44,
    49,
    53,
    55,
    92,
    103,
    "4:3",
    "4:0",
    "38;5;99",
    "48:2::1:2:3",
    "1;38;2;9;8;7;4",
    "",
  ];
  return holds(
    fc.asyncProperty(
      joined([...codes.map((code) => `\x1b[${code}m`), ...Array(12).fill("x"), "\n"], 30),
      async (sample) => {
        expect(await cellsOf(engine("render", { content: sample }).output, 40)).toEqual(await cellsOf(sample, 40));
      },
    ),
    150,
  );
});
