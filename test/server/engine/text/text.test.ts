import stringWidth from "string-width";
import { expect, test } from "vitest";
import { NARROW_RANGES } from "../../../../server/engine/text/ruler.js";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const red = (text) => `\x1b[31m${text}\x1b[0m`;

test.each([
  ["wrap", { text: `toto ${red("is a")} weird person`, width: 7 }, `toto ${red("is")}\n${red("a")} weird\nperson`],
  ["wrap", { text: "a extraordinary b", width: 5, mode: "word-only" }, "a\nextraordinary\nb"],
  ["wrap", { text: "<red>a b</red>", width: 1, markup: "tags" }, `${red("a")}\n${red("b")}`],
  ["truncate", { text: "unicorn", width: 4 }, "uni…"],
  ["truncate", { text: "unicorn", width: 7 }, "unicorn"],
  ["truncate", { text: "unicorn", width: 5, position: "start" }, "…corn"],
  ["truncate", { text: "unicorn", width: 5, position: "middle" }, "un…rn"],
  ["truncate", { text: "unicorn", width: 4, position: "middle" }, "un…n"],
  ["truncate", { text: "unicorns", width: 5, ellipsis: " ." }, "uni ."],
  ["truncate", { text: "dragons are awesome", width: 15, preferSpace: true }, "dragons are…"],
  [
    "truncate",
    { text: "unicorns rainbow dragons", width: 20, position: "middle", preferSpace: true },
    "unicorns…dragons",
  ],
  ["truncate", { text: red("안녕하세요"), width: 4 }, red("안…")],
  ["truncate", { text: "unicorn", width: 5, profile: { unicode: false } }, "un..."],
  ["slice", { text: "hello world", start: -5 }, "world"],
  ["slice", { text: red("Red Text"), start: 0, end: 3 }, red("Red")],
  ["slice", { text: "こんにちは", start: 0, end: 3, unit: "grapheme" }, "こんに"],
  ["slice", { text: "こんにちは", start: 1, end: 5 }, " ん "],
  ["slice", { text: "ab", start: 2, end: 1 }, ""],
  ["align", { text: "a\nbbbb" }, " a\nbbbb"],
  ["align", { text: red("漢"), align: "right", width: 5, pad: "-" }, `---${red("漢")}`],
  ["strip", { text: `${red("a")}\x1b]8;;http://b\x07c\t\x1b[2J` }, "ac\t"],
  ["case", { text: `this ${red("is")} ß`, case: "upper" }, `THIS ${red("IS")} SS`],
  ["outdent", { text: `\n    a\n      ${red("b")}\n\n    c\n  ` }, `a\n  ${red("b")}\n\nc`],
  ["excerpt", { text: "<p>Hello <strong>world</strong>!</p>", width: 10 }, "Hello wor…"],
  [
    "excerpt",
    { text: '<style>p{}</style><p title="a>b">A &amp; B</p><!-- c --><p>1 < 2&#27;[2J', width: 30 },
    "A & B 1 < 2",
  ],
  [
    "replace",
    {
      text: `a${red("bc")}de`,
      replacements: [
        { text: "bc", with: "1" },
        { text: "bcde", with: "2" },
      ],
    },
    `a${red("2")}`,
  ],
  ["replace", { text: "AB and AB", replacements: [{ text: "AB", with: "$&" }], ignore: [[8, 9]] }, "$& and AB"],
  [
    "replace",
    {
      text: "a\nb",
      replacements: [
        { pattern: "^", with: "> " },
        { text: "b", with: "c" },
      ],
    },
    "> a\n> c",
  ],
  ["replace", { text: "Hello World", replacements: [{ pattern: "(\\w+)\\s+(\\w+)", with: "$2, $1" }] }, "World, Hello"],
  ["replace", { text: `${"a".repeat(50)}!`, replacements: [{ pattern: "(a+)+$", with: "" }] }, `${"a".repeat(50)}!`],
])("text.%s %j", async (method, params, expected) => {
  const { truncated: _truncated, index: _index, ...result } = await daemon.call(`text.${method}`, params);
  expect(result).toEqual({ output: expected });
});

test("text.width", async () => {
  expect(
    (await daemon.call("text.width", { texts: ["👋 hello", red("あいう"), "a\nbcd", "a\tb", ""] })).widths,
  ).toEqual([8, 6, 3, 6, 0]);
});

test("text.find", async () => {
  expect(
    await daemon.call("text.find", {
      text: `漢 ${red("hel")}lo\n😀 HELLO`,
      search: { text: "hello", ignoreCase: true },
    }),
  ).toEqual({
    count: 2,
    matches: [
      { text: "hello", start: 2, end: 7, line: 0, column: 3 },
      { text: "HELLO", start: 11, end: 16, line: 1, column: 3 },
    ],
  });
});

test("text.inspect", async () => {
  expect(await daemon.call("text.inspect", { text: `1${red("נ")}世👍🏽` })).toEqual({
    width: 6,
    height: 1,
    direction: "rtl",
    scripts: ["Hebrew", "Han"],
    graphemes: ["1", "נ", "世", "👍🏽"],
    hasPunctuationOrSpace: false,
  });
  expect((await daemon.call("text.inspect", { text: "123" })).direction).toBe("neutral");
});

test("a million CJK characters wrap", async () => {
  const { output } = await daemon.call("text.wrap", { text: "春夏秋冬".repeat(250_000), width: 80 });
  expect(output.split("\n")).toHaveLength(25_000);
});

test("what is taken to be narrow without asking is narrow, and joins nothing", () => {
  const segmenter = new Intl.Segmenter("en");
  const characters = NARROW_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last + 1 - first }, (_, index) => String.fromCodePoint(first + index)),
  );
  const isPlain = (each) => stringWidth(each) === 1 && [...segmenter.segment(`a${each}${each}a`)].length === 4;
  expect(characters.filter((each) => !isPlain(each))).toEqual([]);
});
