import { describe, expect, test } from "vitest";
import { picture, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const spans = async (content, params = {}) =>
  (await daemon.call("render", { content, format: "spans", ...params })).lines;
const colorsOf = (line, channel = "fg") => line.flatMap((span) => Array(span.width).fill(span[channel]));

describe("lists and trees", () => {
  test("markers align right, items hang, lists nest, and hidden items take no number", async () => {
    const items = [
      "one two three",
      { type: "list", marker: "dash", items: ["in"] },
      { type: "text", content: "no", hidden: true },
      "b",
    ];
    expect(
      await daemon.plain({ type: "list", marker: "arabic", start: 9, items }, { profile: { columns: 12 } }),
    ).toBe(picture`
      ·9. one two
      ····three
      ····- in
      10. b
    `);
  });

  test.each([
    ["bullet", "• a\n• b"],
    ["asterisk", "* a\n* b"],
    ["roman", " XXVI. a\nXXVII. b"],
    ["alphabet", " Z. a\nAA. b"],
    ["lowerAlphabet", " z. a\naa. b"],
    ["→", "→ a\n→ b"],
    [["x", "y"], "x a\ny b"],
  ])("marker %s", async (marker, expected) => {
    expect(await daemon.plain({ type: "list", marker, start: 26, items: ["a", "b"] })).toBe(expected);
  });

  test("guides run past multi-line children, and subtrees inherit them", async () => {
    const children = [{ root: "a\nb", children: ["c"] }, "d", { children: ["e"] }, { root: "gone", hidden: true }];
    const tree = { type: "tree", root: "r", guides: "rounded", children };
    expect(await daemon.plain(tree)).toBe(picture`
      r
      ├── a
      │   b
      │   ╰── c
      ╰── d
          ╰── e
    `);
    expect(await daemon.plain({ ...tree, children: ["a", "b"] }, { profile: { unicode: false } })).toBe(
      "r\n|-- a\n`-- b",
    );
    expect(await daemon.plain({ ...tree, children: ["a", "b"], guides: { branch: ">", last: "-" } })).toBe(
      "r\n> a\n- b",
    );
  });

  test("root, item and marker have their own styles", async () => {
    const lines = await spans({
      type: "tree",
      root: "r",
      children: [{ root: "s", children: ["a"] }],
      rootStyle: "#000001",
      itemStyle: "#000002",
      markerStyle: "#000003",
    });
    expect(
      lines
        .flat()
        .filter((span) => span.text.trim())
        .map((span) => span.fg.at(-1))
        .join(""),
    ).toBe("13232");
  });
});

describe("progress", () => {
  const bar = (fields) => ({ type: "progress", width: 4, percent: false, ...fields });

  test("label, count, rate and ETA; and what gives way when narrow", async () => {
    const content = { type: "progress", label: "Copy", value: 30, total: 120, unit: "MB", elapsed: 10, width: 52 };
    expect(await daemon.plain(content)).toBe("Copy ███░░░░░░░░░  25%  30/120 MB 3.0 MB/s ETA 00:30");
    expect(await daemon.plain(content, { profile: { columns: 18, unicode: false } })).toBe("Copy ##------  25%");
  });

  test("odd values give sensible bars", async () => {
    const outputs = await Promise.all(
      [{ value: 0, total: 0 }, { value: -1 }, { value: 9 }].map((fields) =>
        daemon.plain({ type: "progress", width: 9, ...fields }),
      ),
    );
    expect(outputs).toEqual(["░░░░   0%", "░░░░   0%", "████ 100%"]);
  });

  test("a gradient spans the bar, or the filled part if scaled, with two colours to a half block", async () => {
    const colors = { stops: ["#000000", "#0000ff"], space: "srgb" };
    expect(colorsOf((await spans(bar({ value: 0.5, colors })))[0]).slice(0, 2)).toEqual(["#000000", "#000055"]);
    expect(colorsOf((await spans(bar({ value: 0.5, colors, scaled: true })))[0]).slice(0, 2)).toEqual([
      "#000000",
      "#0000ff",
    ]);
    const [halves] = await spans(bar({ value: 1, width: 2, colors, fullChar: "▌" }));
    expect(halves.flatMap((span) => [span.fg, span.bg])).toEqual(["#000000", "#000055", "#0000aa", "#0000ff"]);
    expect(await daemon.ansi(bar({ value: 0.5, fullChar: "▌" }), { profile: { color: "none" } })).toBe("██░░");
  });

  test("zones and cell colours", async () => {
    const zones = [
      { from: 0, color: "#000001" },
      { from: 50, color: "#000002" },
    ];
    const last = async (fields) =>
      colorsOf((await spans(bar({ value: 100, total: 100, ...fields })))[0])
        .map((hex) => hex.at(-1))
        .join("");
    expect([
      await last({ zones }),
      await last({ zones, zoneBy: "position" }),
      await last({ cellColors: ["#000003", "#000004"] }),
    ]).toEqual(["2222", "1122", "3344"]);
  });
});

describe("gradients", () => {
  const ramp = { stops: ["#000000", "#0000ff"], space: "srgb" };
  const blues = async (content, gradient, rule = "gradient") =>
    (await spans(content, { style: { [rule]: { ...ramp, ...gradient } } })).map((line) =>
      colorsOf(line, rule === "gradient" ? "fg" : "bg").map((hex) => Number.parseInt(hex.slice(5), 16)),
    );

  test("bounds, lines, centre, angle, offset and positions", async () => {
    expect(await blues(" abc\n a", {})).toEqual([
      [0, 0, 128, 255],
      [0, 0],
    ]);
    expect(await blues("abc\nab", { mode: "line" })).toEqual([
      [0, 128, 255],
      [0, 255],
    ]);
    expect(await blues("abcd", { bounds: [1, 2] })).toEqual([[0, 0, 255, 255]]);
    expect((await blues("abc   d\n b", { mode: "center" }))[0][2]).toBe(128);
    expect(await blues("ab\ncd", { angle: 90 }, "bgGradient")).toEqual([
      [0, 0],
      [255, 255],
    ]);
    expect(await blues("abc", { offset: 1 })).toEqual([[255, 0, 128]]);
    expect(await blues("abcde", { stops: [{ color: "#000000", position: 0.5 }, "#0000ff"] })).toEqual([
      [0, 0, 0, 128, 255],
    ]);
  });

  test("a cluster is never split, and a child's own colour stays", async () => {
    const [line] = await spans("👨‍👩‍👧\x1b[38;2;1;1;1mx\x1b[39m漢", { style: { gradient: ramp } });
    expect(line.map(({ text, fg }) => [text, fg])).toEqual([
      ["👨‍👩‍👧", "#000000"],
      ["x", "#010101"],
      ["漢", "#0000ff"],
    ]);
  });

  test("a border's runs clockwise", async () => {
    const rows = (await spans("x", { style: { border: "normal", borderGradient: ramp } })).map((line) =>
      colorsOf(line),
    );
    const clockwise = [...rows[0], rows[1][2], ...rows[2].reverse(), rows[1][0]];
    expect(clockwise).toEqual([...new Set(clockwise)].sort());
    expect(rows[1][1]).toBeUndefined();
  });
});

test("ranges and highlights lie over the text's own styles", async () => {
  const content = {
    type: "text",
    content: "漢a \x1b[1mAB12",
    ranges: [{ start: 2, end: 3, style: "italic" }],
    highlight: [
      { pattern: "\\d+", style: "underline" },
      { text: "ab", ignoreCase: true },
    ],
  };
  expect((await spans(content))[0].map(({ width, ...rest }) => rest)).toEqual([
    { text: "漢" },
    { text: "a", italic: true },
    { text: " " },
    { text: "AB", bold: true, reverse: true },
    { text: "12", bold: true, underline: true },
  ]);
  expect(
    (await daemon.fail("render", { content: { ...content, highlight: { pattern: "(?=a)" } } })).data.issues[0].path,
  ).toEqual(["content", "highlight", "pattern"]);
});

test("a rule fills its room", async () => {
  expect(await daemon.plain({ type: "rule", title: "End" }, { profile: { columns: 13 } })).toBe("──── End ────");
  expect(await daemon.plain({ type: "column", children: ["abcde", { type: "rule", char: "=" }] })).toBe("abcde\n=====");
});

test("markdown", async () => {
  const content =
    "# Title\n\nSome *text* &amp; `a &lt; b`,\na [link](http://a.b).\n\n> quote\n\n3. one\n   - in\n4. two\n\n- [x] done\n- [ ] to do\n\n```\ncode \x1b[2J\n```\n\n| a | b |\n|---|--:|\n| c | 10 |\n\n---";
  expect(await daemon.ansi({ type: "markdown", content }, { profile: { color: "none", columns: 24 } })).toBe(picture`
    # Title

    Some text & a &lt; b, a
    link (http://a.b).

    │ quote

    3. one
       ◦ in
    4. two

    [✓] done
    [ ] to do

      code·

    ╭───┬────╮
    │ a │  b │
    ├───┼────┤
    │ c │ 10 │
    ╰───┴────╯

    ────────────────────────
  `);
  const theme = { styles: { "markdown.strong": "#010203" } };
  expect((await spans({ type: "markdown", content: "**\\<red>a\\</red>**" }, { theme, markup: "tags" }))[0]).toEqual([
    { text: "<red>a</red>", width: 12, bold: true, fg: "#010203" },
  ]);
});

test("select draws its cursor, page and filter", async () => {
  const menu = { type: "select", items: ["fig", "kiwi", "lime", "pear", "plum"], pageSize: 2 };
  expect(await daemon.plain({ ...menu, cursor: 3 })).toBe("  lime\n❯ pear\n[Page 2/3]");
  expect(await daemon.plain({ ...menu, filter: "P", title: "Fruit" })).toBe("Fruit\n/P  (2/5)\n❯ pear\n  plum");
  expect(await daemon.plain({ ...menu, filter: "z" })).toBe("/z  (0/5)\nNo matches");
  expect((await spans({ ...menu, filter: "im" }))[1].find((span) => span.underline).text).toBe("im");
});

test("a swatch shows colours, or only their values where it cannot", async () => {
  const swatch = { type: "swatch", colors: ["#ff0000"], names: ["hot"], width: 2 };
  expect(await daemon.ansi(swatch)).toBe("\x1b[48;2;255;0;0m  \x1b[0m hot  #ff0000");
  expect(await daemon.ansi(swatch, { profile: { color: "none" } })).toBe("hot  #ff0000");
});

test("subtrees with no root run on as one", async () => {
  const children = ["Foo", { children: ["a"] }, { children: [] }, { children: ["b"] }, "Bar"];
  expect(await daemon.plain({ type: "tree", children })).toBe("├── Foo\n│   ├── a\n│   └── b\n└── Bar");
});
