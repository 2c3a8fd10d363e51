import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { COLLECTING_DAEMON } from "../../support/daemon.mjs";
import { ownDaemon, picture, useDaemon } from "../../support/harness.js";
import { cellsOf } from "../../support/terminal.js";

// Faults that users have reported in other renderers.
const daemon = useDaemon({ env: { LANG: "ja_JP.UTF-8", NO_COLOR: "1", TERM: "dumb" } });
const boxed = { style: { border: "normal" } };
const widths = async (texts, profile = {}) => (await daemon.call("text.width", { texts, profile })).widths;
const cells = async (content, params = {}) => cellsOf(await daemon.ansi(content, params));
const spans = async (content, params = {}) =>
  (await daemon.call("render", { content, format: "spans", ...params })).lines;
const text = (content, style) => ({ type: "text", content, style });

test("emoji of several code points keep the right border in line", async () => {
  expect(await daemon.plain("a👍🏽b\na❤️b\nabcd", boxed)).toBe("┌────┐\n│a👍🏽b│\n│a❤️b│\n│abcd│\n└────┘");
});

test("text symbols, jamo runs and ambiguous characters", async () => {
  expect(await widths(["☂™☺", "☂\ufe0f", "\u1102\u1102\u1102", "\u1102\u1161\u11ab", "±×"])).toEqual([3, 2, 6, 2, 2]);
  expect(await widths(["±×"], { ambiguousWidth: 2 })).toEqual([4]);
  expect(await widths(["👨‍👩‍👧", "❤️", "\u1102\u1161\u11ab"], { widthMode: "codepoint" })).toEqual([6, 1, 2]);
});

test("colon forms are styles, not text", async () => {
  expect(await spans("\x1b[4:3m\x1b[38:2::10:20:30mfog\x1b[0m")).toEqual([
    [{ text: "fog", width: 3, fg: "#0a141e", underline: "curly" }],
  ]);
});

test("tabs become spaces", async () => {
  const outputs = await Promise.all(
    [{}, { tabStops: true }, { tabWidth: 0 }, { tabWidth: -1 }].map((style) => daemon.plain("ab\tcd", { style })),
  );
  expect(outputs).toEqual(["ab    cd", "ab  cd", "abcd", "ab\tcd"]);
});

test("wide characters survive a wrap", async () => {
  expect(await daemon.plain("x春夏秋冬雨", { profile: { columns: 4 } })).toBe("x春\n夏秋\n冬雨");
});

test("every style survives a wrap, and each row stands alone", async () => {
  const output = await daemon.ansi("\x1b[35m\x1b[3m\x1b[4mone two\x1b[0m", { style: { border: "normal", width: 5 } });
  for (const [index, word] of ["one", "two"].entries()) {
    const letters = [...word].map((letter) => ({ text: letter, fg: 5, italic: true, underline: true }));
    expect(await cellsOf(output.split("\n")[index + 1])).toEqual([[{ text: "│" }, ...letters, { text: "│" }]]);
  }
});

test("carriage returns and cursor codes are dropped", async () => {
  expect(await daemon.ansi("up\r\ndown", boxed)).toBe("┌────┐\n│up  │\n│down│\n└────┘");
  expect(await daemon.ansi("\x1b[3D\x1b[Kgo\x1b[33m!\x1b[0m", boxed)).toBe("┌───┐\n│go\x1b[33m!\x1b[0m│\n└───┘");
  expect(await daemon.ansi("a\x1b]0;title\x07b\x1bP+q\x1b\\c\x1b(Bd\x9b2Je\x07\u202ef\x1b[>4;2mg\x1b]52;c;x\nh")).toBe(
    "abcdefg\nh",
  );
});

test("truncation drops the newlines that it cuts off, and closes links", async () => {
  expect((await daemon.call("text.truncate", { text: "森林河海\nA\nB", width: 5 })).output).toBe("森林…");
  const table = {
    type: "table",
    border: "normal",
    cellPadding: 0,
    columns: [{ width: 5, wrap: "none", overflow: "ellipsis" }],
    rows: [[text("changelog", { link: "http://a.b" })], ["none"]],
  };
  expect(
    (await spans(table))
      .flat()
      .filter((span) => span.link)
      .map((span) => span.text),
  ).toEqual(["chan…"]);
});

test("bold and dim nest, though they share a closing code", async () => {
  const content = text([text(["A", text("B", "dim"), "C"], "bold"), "D"], undefined);
  expect(await cells(content)).toEqual([
    [{ text: "A", bold: true }, { text: "B", bold: true, dim: true }, { text: "C", bold: true }, { text: "D" }],
  ]);
});

test("underlineSpaces", async () => {
  const underlined = async (underlineSpaces) =>
    (await cells("p q", { style: { underline: true, underlineSpaces } }))[0].map((cell) => !!cell.underline);
  expect([await underlined(false), await underlined(true)]).toEqual([
    [true, false, true],
    [true, true, true],
  ]);
});

test.each(["tags", "tim", "chalk"])("a last backslash does not escape the closing tag in %s", async (to) => {
  const { output } = await daemon.call("markup.convert", { text: "\x1b[32mD:\\\x1b[0m!", to });
  expect(await daemon.ansi(output, { markup: to })).toBe("\x1b[32mD:\\\x1b[0m!");
});

test("width includes the border", async () => {
  const params = { style: { width: 11, border: "normal", padding: [0, 1] } };
  expect(await daemon.plain("tea and jam", params)).toBe(picture`
    ┌─────────┐
    │ tea and │
    │ jam     │
    └─────────┘
  `);
  expect(await daemon.call("measure", { content: "tea and jam", ...params })).toMatchObject({ width: 11, height: 4 });
});

test("the last line is centred like the others", async () => {
  expect(await daemon.plain("x    \nx    \nx    ", { style: { width: 11, align: "center" } })).toBe(
    Array(3).fill("   x       ").join("\n"),
  );
});

test("a title has its border's background", async () => {
  const [top] = await cells("", {
    style: { width: 12, border: "normal", bg: "green", borderBg: "green", title: text("Log", "bold") },
  });
  expect(top.map((cell) => cell.bg)).toEqual(Array(12).fill(2));
  expect(top.filter((cell) => cell.bold).map((cell) => cell.text)).toEqual([..."Log"]);
});

test("no border takes no space", async () => {
  expect(await daemon.ansi("pear", { style: { border: "none", width: 4 } })).toBe("pear");
});

test("a row span past the last row", async () => {
  expect(
    await daemon.plain({
      type: "table",
      border: "normal",
      cellPadding: 0,
      rows: [[{ content: "k", rowSpan: 5 }, "v"]],
    }),
  ).toBe("┌─┬─┐\n│k│v│\n└─┴─┘");
});

test("the header's style stays on the header", async () => {
  const rows = await cells({ type: "table", headers: ["Fruit"], rows: [["fig"], ["kiwi"]], headerStyle: "cyan" });
  expect(
    rows
      .flat()
      .filter((cell) => cell.fg === 6)
      .map((cell) => cell.text),
  ).toEqual([..."Fruit"]);
});

test("the last branch is the last, though it has children", async () => {
  expect(
    await daemon.plain({ type: "tree", root: "r", children: ["a", { type: "tree", root: "b", children: ["c"] }] }),
  ).toBe("r\n├── a\n└── b\n    └── c");
});

test("indexed colours are reduced", async () => {
  expect(await daemon.ansi("x", { style: { fg: 196, bg: 21 }, profile: { color: "ansi16" } })).toBe(
    "\x1b[91;44mx\x1b[0m",
  );
});

test("a forced level is exact", async () => {
  const env = { FORCE_COLOR: "2", COLORTERM: "24bit", TERM: "xterm-kitty" };
  expect(await daemon.ansi("x", { style: "#ff8700", profile: { env } })).toBe("\x1b[38;5;208mx\x1b[0m");
});

test("the daemon's environment decides nothing", async () => {
  const params = { style: { padding: 1, bg: "#204060" } };
  for (let turn = 0; turn < 2; turn++) {
    expect((await cells("ok", params)).flat().map((cell) => cell.bg)).toEqual(Array(12).fill("#204060"));
    expect(await daemon.ansi("ok", { ...params, profile: { color: "none" } })).toBe("    \n ok \n    ");
  }
});

test("mono keeps bold, and none keeps nothing", async () => {
  expect(await daemon.ansi("hi", { style: "bold green", profile: { color: "mono" } })).toBe("\x1b[1mhi\x1b[0m");
  expect(await daemon.ansi("hi", { style: "bold green", profile: { color: "none" } })).toBe("hi");
});

test("caches stop growing", async () => {
  const own = await ownDaemon({ command: COLLECTING_DAEMON });
  const wire = await own.open();
  let serial = 0;
  const heapAfter = async (count) => {
    for (let batch = 0; batch < count / 500; batch++) {
      const calls = Array.from({ length: 500 }, () => {
        const cluster = String.fromCharCode(0x4e00 + (++serial % 2000), 0x300 + (Math.floor(serial / 2000) % 100));
        const style = [`#${serial.toString(16).padStart(6, "0")}`, { width: 40 }];
        return wire.call("measure", { content: `${serial} ${cluster} `.padEnd(200, "word "), style });
      });
      await Promise.all(calls);
    }
    own.child.kill("SIGUSR2");
    await sleep(300);
    return (await wire.call("server.info")).memory.heapUsed;
  };
  const first = await heapAfter(100_000);
  expect((await heapAfter(100_000)) - first).toBeLessThan(5e6);
});

test("a bar is complete only at the end", async () => {
  const bar = (value) => daemon.plain({ type: "progress", value, total: 2000, width: 15, smooth: value % 2 === 0 });
  expect([await bar(1999), await bar(1998), await bar(2000)]).toEqual([
    "█████████░  99%",
    "█████████▉  99%",
    "██████████ 100%",
  ]);
});
