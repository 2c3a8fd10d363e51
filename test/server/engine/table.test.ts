import { marked } from "marked";
import { expect, test } from "vitest";
import { picture, useDaemon } from "../../support/harness.js";
import { cellsOf } from "../../support/terminal.js";

const daemon = useDaemon();
const table = (fields, params = {}) => daemon.plain({ type: "table", ...fields }, params);

test("title, headers, ragged rows, footer and caption", async () => {
  expect(
    await table({
      title: "Stock",
      caption: "today",
      headers: ["Item", "Qty"],
      rows: [["fig", 7], ["kiwi"]],
      footer: ["All", 7],
      columns: [null, { align: "right" }],
    }),
  ).toBe(picture`
    ····Stock·····
    ╭──────┬─────╮
    │ Item │ Qty │
    ├──────┼─────┤
    │ fig  │   7 │
    │ kiwi │     │
    ├──────┼─────┤
    │ All  │   7 │
    ╰──────┴─────╯
    ····today·····
  `);
});

test("spans get the right junctions", async () => {
  const rows = [
    [
      { content: "a\nb\nc", rowSpan: 2 },
      { content: "wide", colSpan: 2 },
    ],
    ["d", "e"],
    [{ content: "f", colSpan: 2 }, "g"],
    [{ content: "h", colSpan: 9 }],
  ];
  expect(await table({ rows, border: "normal", borders: { row: true } })).toBe(picture`
    ┌───┬───────┐
    │ a │ wide  │
    │ b ├───┬───┤
    │ c │ d │ e │
    ├───┴───┼───┤
    │ f     │ g │
    ├───────┴───┤
    │ h         │
    └───────────┘
  `);
});

test.each([
  ["top", "│h│i│\n├─┼─┤\n│a│b│\n╰─┴─╯"],
  ["bottom", "╭─┬─╮\n│h│i│\n├─┼─┤\n│a│b│"],
  ["left", "─┬─╮\nh│i│\n─┼─┤\na│b│\n─┴─╯"],
  ["right", "╭─┬─\n│h│i\n├─┼─\n│a│b\n╰─┴─"],
  ["header", "╭─┬─╮\n│h│i│\n│a│b│\n╰─┴─╯"],
  ["column", "╭──╮\n│hi│\n├──┤\n│ab│\n╰──╯"],
])("without the %s line", async (name, expected) => {
  expect(await table({ headers: ["h", "i"], rows: [["a", "b"]], cellPadding: 0, borders: { [name]: false } })).toBe(
    expected,
  );
});

test("shrinking takes from long text before short values", async () => {
  expect(await table({ rows: [["2026-01-05", "a long note that has to wrap", "ok"]], width: 34 })).toBe(picture`
    ╭────────────┬──────────────┬────╮
    │ 2026-01-05 │ a long note  │ ok │
    │            │ that has to  │    │
    │            │ wrap         │    │
    ╰────────────┴──────────────┴────╯
  `);
});

test("a long word is split before a short one is", async () => {
  expect(await table({ rows: [[1, "https://example.com/a/very/long/path", 1234567]], width: 23 })).toContain(
    "│ 1 │ https │ 1234567 │",
  );
});

test("fixed, least and most widths, grow and ellipsis", async () => {
  const columns = [{ width: 3 }, { minWidth: 4 }, { maxWidth: 4, overflow: "ellipsis" }, { grow: 1 }];
  expect(
    await table(
      { rows: [["a", "b", "changelog", "d"]], columns, cellPadding: 0, borders: { top: false, bottom: false } },
      { profile: { columns: 22 } },
    ),
  ).toBe("│a  │b   │cha…│d     │");
});

test("height and offset leave a row of ellipses", async () => {
  expect(await table({ headers: ["n"], rows: [[1], [2], [3], [4], [5], [6]], offset: 1, height: 7 })).toBe(picture`
    ╭───╮
    │ n │
    ├───┤
    │ 2 │
    │ 3 │
    │ … │
    ╰───╯
  `);
});

test("styles apply by part, column, stripe, row and cell, and a background fills its cell", async () => {
  const rows = [
    ["a", "b"],
    ["c", "d"],
    ["e", { content: "f", style: "magenta" }],
  ];
  const content = {
    type: "table",
    rows,
    border: "none",
    cellStyle: "red",
    columns: [null, { style: "green" }],
    stripes: [null, "on blue"],
    rowStyles: [null, null, "yellow"],
  };
  const cells = await cellsOf(await daemon.ansi(content));
  expect(
    cells
      .flat()
      .filter((cell) => cell.text !== " ")
      .map((cell) => cell.fg),
  ).toEqual([1, 2, 1, 2, 3, 5]);
  expect(cells[1].map((cell) => cell.bg)).toEqual(Array(6).fill(4));
});

test("the markdown border gives a table that Markdown reads back", async () => {
  const output = await table({
    border: "markdown",
    headers: ["a|b", "n"],
    rows: [["x\ny", 1], [{ content: "z", colSpan: 2 }]],
    footer: ["sum", 1],
    columns: [null, { align: "right" }],
    caption: "note",
  });
  const [parsed] = marked.lexer(output);
  expect(parsed.align).toEqual([null, "right"]);
  expect([parsed.header, ...parsed.rows].map((row) => row.map((cell) => cell.text))).toEqual([
    ["a|b", "n"],
    ["x<br>y", "1"],
    ["z", ""],
    ["sum", "1"],
  ]);
  for (const fields of [{ rows: [["a"]] }, { headers: ["a"] }])
    expect(marked.lexer(await table({ border: "markdown", ...fields }))[0].type).toBe("table");
});

test("an empty table is empty, and a narrow one keeps its text", async () => {
  expect([await table({}), await table({ rows: [[]] }), await table({ headers: ["a"], rows: [] })]).toEqual([
    "",
    "",
    "╭───╮\n│ a │\n╰───╯",
  ]);
  expect(await table({ rows: [["a", "b"]], width: 3 })).toBe("─┬─\na│b\n─┴─");
});
