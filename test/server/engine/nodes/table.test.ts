import fc from "fast-check";
import { marked } from "marked";
import { expect, test } from "vitest";
import { engine, holds } from "../../../support/engine.js";
import { picture, useDaemon } from "../../../support/harness.js";
import { cellsOf } from "../../../support/terminal.js";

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

test("the markdown rule follows the values, and not the header", async () => {
  const fields = { border: "markdown", headers: ["name"], rows: [["a"]], headerStyle: { align: "center" } };
  expect(await table(fields)).toBe("| name |\n|------|\n| a    |");
});

test("rows may be objects, and cells booleans or null", async () => {
  const rows = [
    { name: "fig", ripe: true },
    { note: null, ripe: false, name: { content: "kiwi" } },
  ];
  expect(await table({ rows })).toBe(picture`
    ╭──────┬───────┬──────╮
    │ name │ ripe  │ note │
    ├──────┼───────┼──────┤
    │ fig  │ true  │      │
    │ kiwi │ false │      │
    ╰──────┴───────┴──────╯
  `);
  const shown = (headers) => table({ rows, headers, border: "none", cellPadding: [0, 1, 0, 0] });
  expect(await shown(["ripe", "constructor"])).toBe("ripe  constructor \ntrue              \nfalse             ");
  expect(await shown(["A", "B", "C"])).toBe("A    B     C \nfig  true    \nkiwi false   ");
  const { data } = await daemon.fail("render", {
    content: { type: "table", rows: [{ a: { content: 1, style: "rde" } }] },
  });
  expect(data.issues[0].path).toEqual(["content", "rows", 0, "a", "style"]);
});

test("decimal lines up the points, and auto does so for a column of numbers", async () => {
  const rows = [
    ["1.5", "1.234,5 €", "7", "\x1b[1m4.25G"],
    [-200, "12,75 €", "seven", "n/a"],
    ["$1,000.125", "3 €", "", "512M"],
    ["none", null, "0.5", "6e-9"],
  ];
  const columns = ["decimal", "auto", "auto", "auto"].map((align) => ({ align }));
  expect(await table({ headers: [..."abcd"], rows, columns })).toBe(picture`
    ╭────────────┬────────────┬───────┬─────────╮
    │          a │          b │ c     │       d │
    ├────────────┼────────────┼───────┼─────────┤
    │      1.5   │ 1.234,5 €  │ 7     │   4.25G │
    │   -200     │    12,75 € │ seven │     n/a │
    │ $1,000.125 │     3 €    │       │ 512M    │
    │       none │            │ 0.5   │   6e-9  │
    ╰────────────┴────────────┴───────┴─────────╯
  `);
});

test("a header gives way before a value does", async () => {
  const fields = { headers: ["Name", "Age of Person", "Location"], rows: [["Kini", 40, "London"]], width: 25 };
  expect(await table(fields)).toBe(picture`
    ╭──────┬───────┬────────╮
    │ Name │ Age   │ Locati │
    │      │ of    │ on     │
    │      │ Perso │        │
    │      │ n     │        │
    ├──────┼───────┼────────┤
    │ Kini │ 40    │ London │
    ╰──────┴───────┴────────╯
  `);
});

test.each([45, 200])("of %i columns, those that fit are shown whole, and the rest are counted", async (count) => {
  const numbers = Array.from({ length: count }, (_, index) => 1000 + index);
  const content = { type: "table", headers: numbers.map((_, index) => `c${index}`), rows: [numbers] };
  const { output, diagnostics } = await daemon.call("render", {
    content,
    format: "plain",
    strict: true,
    profile: { columns: 30 },
  });
  expect(output).toBe(picture`
    ╭──────┬──────┬──────┬───╮
    │ c0   │ c1   │ c2   │ … │
    ├──────┼──────┼──────┼───┤
    │ 1000 │ 1001 │ 1002 │ … │
    ╰──────┴──────┴──────┴───╯
  `);
  expect(diagnostics).toMatchObject([
    { hiddenColumns: count - 3, message: expect.stringContaining(`${count - 3} of ${count}`) },
  ]);
});

test("at any width, a number is whole and apart from its neighbours, or its column is counted as hidden", () => {
  const cell = fc.oneof(
    fc.integer({ min: -1e6, max: 1e6 }),
    fc.constantFrom("a few words", "https://x.test/a/long/path", "漢字"),
  );
  const border = fc.constantFrom("rounded", "none", "markdown");
  return holds(
    fc.property(
      fc.array(cell, { minLength: 1, maxLength: 12 }),
      border,
      fc.integer({ min: 10, max: 70 }),
      (row, border, columns) => {
        const content = { type: "table", headers: row.map(() => "Long heading"), rows: [row], border };
        const { output, diagnostics } = engine("render", { content, format: "plain", profile: { columns } });
        const shown = row.slice(0, row.length - (diagnostics?.[0].hiddenColumns ?? 0));
        expect((output.match(/-?\d+/g) ?? []).map(Number)).toEqual(shown.filter(Number.isInteger));
      },
    ),
  );
});

test("records show each row as lines of name and value", async () => {
  const fields = {
    layout: "records",
    rows: [
      { id: 0, name: "-" },
      { id: 1, name: "fig" },
      { id: 2, name: "a ripe kiwi" },
    ],
    offset: 1,
  };
  expect(await table({ ...fields, width: 17 })).toBe(picture`
    ╭──────┬────────╮
    │ id   │ 1      │
    │ name │ fig    │
    ├──────┼────────┤
    │ id   │ 2      │
    │ name │ a ripe │
    │      │ kiwi   │
    ╰──────┴────────╯
  `);
  expect(await table({ layout: "records", rows: [["a", "b"]], border: "none" })).toBe(" 1  a \n 2  b ");
});

test("the parts of a table, sized by one sample, make up the whole", () => {
  const rows = fc.array(fc.array(fc.constantFrom("a", "two words", 1.5, 1000, null), { minLength: 3, maxLength: 3 }), {
    minLength: 1,
    maxLength: 2,
  });
  const fields = fc.record(
    {
      headers: fc.constant(["x", "y", "z"]),
      footer: fc.constant(["sum"]),
      title: fc.constant("T"),
      caption: fc.constant("C"),
      layout: fc.constant("records"),
      border: fc.constantFrom("none", "markdown"),
      borders: fc.record({ row: fc.boolean() }),
      columns: fc.constant([{ align: "decimal" }, { align: "auto" }]),
      width: fc.integer({ min: 8, max: 30 }),
    },
    { requiredKeys: [] },
  );
  return holds(
    fc.property(fc.tuple(rows, rows, rows), fields, (parts, given) => {
      const drawn = (rest) => engine("render", { content: { type: "table", ...given, ...rest } }).output;
      const sample = parts.flat();
      const pieces = ["first", "middle", "last"].map((part, index) => drawn({ rows: parts[index], sample, part }));
      expect(pieces.join("\n")).toBe(drawn({ rows: sample }));
    }),
    1000,
  );
});
