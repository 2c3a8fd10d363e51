import { describe, expect, test } from "vitest";
import { picture, useDaemon } from "../../../support/harness.js";
import { cellsOf } from "../../../support/terminal.js";

const daemon = useDaemon();
const box = (content, style = {}) => ({ type: "box", content, style: { border: "normal", ...style } });
const text = (content, style) => ({ type: "text", content, style });

describe("the box model", () => {
  test("margin, border, padding, and a height that is a minimum", async () => {
    const style = {
      border: "rounded",
      width: 10,
      height: 6,
      padding: [0, 1],
      margin: [0, 0, 1, 2],
      marginChar: ".",
      paddingChar: "-",
      align: "right",
      valign: "middle",
    };
    expect(await daemon.plain("hi", { style })).toBe(picture`
      ..╭────────╮
      ..│-      -│
      ..│-    hi-│
      ..│-      -│
      ..│-      -│
      ..╰────────╯
      ............
    `);
  });

  test("titles widen a box, and are cut to fit a narrow one", async () => {
    expect(await daemon.plain(box("a", { title: "Name", subtitle: "1", subtitleAlign: "right" }))).toBe(picture`
      ┌─ Name ─┐
      │a       │
      └──── 1 ─┘
    `);
    expect(await daemon.plain(box("a", { title: "Long name", width: 8 }))).toMatch(/^┌ Lon… ┐/);
  });

  test("sides can be removed, and edges can be patterns", async () => {
    expect(await daemon.plain(box("a", { borderLeft: false, borderBottom: false }))).toBe("─┐\na│");
    const border = { top: "=-", bottom: "~", left: "ab", right: "|", topLeft: "*", topRight: "*" };
    expect(await daemon.plain(box("one\ntwo\nsix", { border }))).toBe("*=-=*\naone|\nbtwo|\nasix|\n ~~~ ");
  });

  test("maxWidth and maxHeight crop last, and half a wide character is a space", async () => {
    expect(await daemon.plain(box("漢字\nb", { maxWidth: 4, maxHeight: 2 }))).toBe("┌───\n│漢 ");
    expect(await daemon.plain("one two three\nb", { style: { maxWidth: 6, overflow: "ellipsis" } })).toBe(
      "one t…\nb     ",
    );
  });

  test.each([
    ["word", "a well-\nknown\nextraor\ndinary"],
    ["word-only", "a well-\nknown\nextraor"],
    ["char", "a well-\nknown e\nxtraord\ninary"],
    ["none", "a well-"],
  ])("wrap: %s", async (wrap, expected) => {
    expect(await daemon.plain("a well-known extraordinary", { style: { wrap }, profile: { columns: 7 } })).toBe(
      expected,
    );
  });

  test("a line never starts with closing punctuation or splits a flag", async () => {
    expect(await daemon.plain("春夏秋。冬", { profile: { columns: 6 } })).toBe("春夏\n秋。冬");
    expect(await daemon.plain("use --force", { profile: { columns: 8 } })).toBe("use\n--force");
  });

  test("inline drops newlines and trimmings; bare text is not padded", async () => {
    expect(await daemon.plain("a\nb", { style: { inline: true, padding: 2, border: "normal" } })).toBe("ab");
    expect(await daemon.plain("a\nbbb", { style: "bold" })).toBe("a\nbbb");
    expect(await daemon.call("measure", { content: "" })).toEqual({ width: 0, height: 1, minWidth: 0 });
  });

  test("in too little room the margin goes, then the padding, then the border", async () => {
    const at = (columns) => daemon.plain(box("a", { margin: [0, 1], padding: [0, 1] }), { profile: { columns } });
    expect([await at(3), await at(2)]).toEqual(["┌─┐\n│a│\n└─┘", " a"]);
    expect(await at(5)).toBe("┌───┐\n│ a │\n└───┘");
  });

  test("with wide box-drawing characters, edges still line up", async () => {
    const params = { profile: { ambiguousWidth: 2 } };
    expect(await daemon.plain(box("abc"), params)).toBe("┌──┐\n│abc │\n└──┘");
    expect(await daemon.plain({ type: "table", rows: [["a", "bb"]] }, params)).toBe("╭──┬──╮\n│ a  │ bb │\n╰──┴──╯");
  });

  test("ASCII, CRLF, and no links or curls", async () => {
    const profile = { unicode: false, newline: "crlf", hyperlinks: false, styledUnderline: false };
    expect(
      await daemon.ansi(box(text("a", { link: "http://a", underline: "curly", underlineColor: "red" })), { profile }),
    ).toBe("+-+\r\n|\x1b[4ma\x1b[0m|\r\n+-+");
  });
});

describe("styles", () => {
  const look = async (content, style) => (await daemon.call("render", { content, style, format: "spans" })).lines[0][0];

  test("arrays merge, null unsets, false overrides, and inherit skips spacing", async () => {
    expect(await look("x", ["bold red on #202020", { bold: null, italic: true }])).toEqual({
      text: "x",
      width: 1,
      fg: "#cd0000",
      bg: "#202020",
      italic: true,
    });
    expect(await look(text("x", { bold: false, italic: null }), "bold italic")).toEqual({
      text: "x",
      width: 1,
      italic: true,
    });
    expect(await look("x", { fg: "#010203", inherit: { fg: "red", dim: true, padding: 3 } })).toEqual({
      text: "x",
      width: 1,
      fg: "#010203",
      dim: true,
    });
    expect(await daemon.plain("x", { style: { paddingLeft: 0, padding: [0, 2] } })).toBe("x  ");
  });

  test("every attribute has its code", async () => {
    const style = {
      bold: true,
      dim: true,
      italic: true,
      underline: "dashed",
      underlineColor: 9,
      blink: "rapid",
      reverse: true,
      hidden: true,
      strikethrough: true,
      overline: true,
      framed: true,
      encircled: true,
      fraktur: true,
    };
    expect(await daemon.ansi("x", { style })).toBe("\x1b[1;2;3;4:5;6;7;8;9;53;51;52;20;58;5;9mx\x1b[0m");
  });

  test("a background reaches every cell inside, and a reset in the text goes back to it", async () => {
    const content = { type: "row", gap: 1, children: [box("a\x1b[0mb", { margin: 1 }), "c"] };
    const rows = await cellsOf(
      await daemon.ansi(content, { style: { bg: "blue", border: "normal", underline: true } }),
    );
    for (const row of rows.slice(1, -1))
      expect(row.map((cell) => cell.bg)).toEqual([undefined, ...Array(8).fill(4), undefined]);
    expect(
      rows
        .flat()
        .filter((cell) => cell.underline)
        .map((cell) => cell.text),
    ).toEqual([..."cab"]);
  });

  test("a link cannot end its own sequence", async () => {
    expect(await daemon.ansi("x", { style: { link: "http://a\x07\x1b[2J" } })).toBe(
      "\x1b]8;;http://a[2J\x1b\\x\x1b]8;;\x1b\\",
    );
  });

  test("transforms see whole words across styles", async () => {
    expect(await daemon.plain("don't sto\x1b[1mp ME", { style: { transform: "title" } })).toBe("Don't Stop Me");
  });
});

describe("rows, columns and places", () => {
  test("percent, fill and grow share a row", async () => {
    const children = [box("a", { width: "25%" }), box("b", { width: "fill" }), box("c", { width: "fill" }), box("d")];
    expect(await daemon.plain({ type: "row", children }, { profile: { columns: 24 } })).toBe(picture`
      ┌────┐┌──────┐┌─────┐┌─┐
      │a   ││b     ││c    ││d│
      └────┘└──────┘└─────┘└─┘
    `);
    expect(
      await daemon.plain({ type: "row", children: [text("a", { grow: 1 }), "b"] }, { profile: { columns: 6 } }),
    ).toBe("a    b");
  });

  test("growing stops at maxWidth, and a row that fills stays full when a child wraps", async () => {
    const top = async (children, columns) =>
      (await daemon.plain({ type: "row", children }, { profile: { columns } })).split("\n")[0];
    expect(await top([box("a", { width: "fill", maxWidth: 4 }), box("b", { grow: 1 })], 11)).toBe("┌──┐┌─────┐");
    expect(await top([box("a", { width: "fill" }), "long text that wraps"], 15)).toBe("┌─┐long text   ");
  });

  test("a row shrinks its longest child, and aligns across", async () => {
    expect(
      await daemon.plain(
        { type: "row", gap: 1, align: "bottom", children: ["one two three", "id"] },
        { profile: { columns: 10 } },
      ),
    ).toBe("one two   \nthree   id");
  });

  test("heights fill a row, and share a column", async () => {
    expect(await daemon.plain({ type: "row", children: [box("a", { height: "fill" }), box("b\nc")] })).toBe(
      "┌─┐┌─┐\n│a││b│\n│ ││c│\n└─┘└─┘",
    );
    expect(
      await daemon.plain({ type: "column", children: [box("a", { height: "fill" }), "z"] }, { profile: { rows: 5 } }),
    ).toBe("┌─┐\n│a│\n│ │\n└─┘\nz  ");
  });

  test("one rounding rule", async () => {
    expect(await daemon.plain({ type: "column", align: "center", gap: 1, children: ["a", "bbbb"] })).toBe(
      " a  \n    \nbbbb",
    );
    expect(
      await daemon.plain({
        type: "place",
        content: "x",
        width: 11,
        height: 2,
        align: 0.2,
        valign: "bottom",
        fill: "-+",
      }),
    ).toBe("-+-+-+-+-+-\n-+x+-+-+-+-");
  });

  test("collapsed borders join", async () => {
    const row = { type: "row", collapseBorders: true, children: [box("a"), box("b\nc")] };
    expect(
      await daemon.plain({
        type: "column",
        collapseBorders: true,
        children: [box("top"), row, box("z", { title: "T" })],
      }),
    ).toBe(picture`
      ┌─────┐
      │top  │
      ├──┬──┤
      │a │b │
      │  │c │
      ├─ T ─┤
      │z    │
      └─────┘
    `);
  });

  test("layers go by z, then by order, and cut wide characters cleanly", async () => {
    const children = [
      { content: "X", x: 1, z: 1 },
      { content: "漢字漢\n......" },
      { content: "a", x: 4, y: 1 },
      { content: "b", x: 4, y: 1 },
      { content: "yz", x: -1, y: 2 },
    ];
    expect(await daemon.plain({ type: "layers", children })).toBe(" X字漢\n....b.\nz     ");
  });

  test("ninety nested rows cost no more than their size", async () => {
    let content = "deep";
    for (let level = 0; level < 90; level++)
      content = { type: level % 2 ? "row" : "column", children: [content], style: { height: "fill", grow: 1 } };
    expect((await daemon.plain(content, { profile: { columns: 4, rows: 2 } })).trim()).toBe("deep");
  });
});
