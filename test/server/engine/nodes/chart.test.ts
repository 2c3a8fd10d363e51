import fc from "fast-check";
import { expect, test } from "vitest";
import { yAxisOf } from "../../../../server/engine/nodes/chart/y-axis.js";
import { engine, holds } from "../../../support/engine.js";
import { picture, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const drawn = (fields, profile = {}) =>
  daemon.ansi({ type: "chart", ...fields }, { profile: { color: "none", ...profile } });

test.each([
  [[0, 1, 2, 3, null, 5, 6, 7], "▁▂▃▄ ▆▇█"],
  [[], ""],
  [[5], "▄"],
  [[0, 0], "▁▁"],
  [[-1e308, 1e308], "▁█"],
])("the sparkline of %j is %s", async (values, expected) => {
  expect(await drawn({ kind: "sparkline", values })).toBe(expected);
});

test("bars run both ways from zero", async () => {
  expect(
    await drawn({ kind: "bar", values: [8, -2, null, 0.01], labels: ["up", "down", "gap", "漢"], width: 21 }),
  ).toBe(picture`
    up     │▆▆▆▆▆▆▆▆ 8
    down ▆▆│ -2
    gap    │
    漢     │▖ 0.01
  `);
});

test("a line has round ticks, labels, and a gap for null", async () => {
  const values = [3, 50, 97, null, 50, 50];
  expect(await drawn({ values, labels: [..."abcdef"], width: 21, height: 5 })).toBe(picture`
    100 ┤     ⢠⠂
    ····│    ⡔⠁
    ·50 ┤  ⢠⠊        ⠐⠒⠒⠒
    ····│ ⡔⠁
    ··0 ┤⠊
    ····└┬──┬──┬──┬──┬──┬
    ·····a  b  c  d  e  f
  `);
});

test("in ASCII, series are told apart by their marks", async () => {
  const series = [
    { name: "up", values: [0, 2] },
    { name: "down", values: [2, 0] },
  ];
  expect(await drawn({ series, width: 16, height: 3 }, { unicode: false })).toBe(picture`
    2 ++++       ***
    1 +   ++++++*
    0 +****     ++++
    ··++-----------+
    ···1           2
    ···* up  + down
  `);
});

test("any values draw within the width, with no figure that is not a number", () => {
  const values = fc.array(fc.option(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer())), {
    maxLength: 6,
  });
  holds(
    fc.property(
      fc.constantFrom("sparkline", "bar", "line", "scatter", "histogram"),
      values,
      fc.integer({ min: 1, max: 40 }),
      (kind, values, columns) => {
        const { output } = engine("render", {
          content: { type: "chart", kind, values },
          format: "plain",
          profile: { columns },
        });
        expect(output).not.toMatch(/NaN|Infinity|undefined/);
        expect(Math.max(...output.split("\n").map((line) => line.length))).toBeLessThanOrEqual(columns);
      },
    ),
  );
});

test.each([
  ["arguments", ["1", "-2", "3"], ""],
  ["a line", [], "1, -2, 3\n"],
  ["lines", [], "1\n-2\n3\n"],
  ["JSON", [], "[1,-2,3]"],
  ["CSV", [], 'a,1\nb,"-2,0"\nc,3%\n'],
  ["uniq -c", [], "  1 a b\n -2 c\n  3 d\n"],
])("gesso chart reads %s", async (_name, args, stdin) => {
  expect((await daemon.call("command.run", { argv: ["chart", "-k", "sparkline", ...args], stdin })).stdout).toBe(
    "▅▁█\n",
  );
});

test("gesso chart takes a table's columns as series, and names a cell that is no number", async () => {
  const run = (stdin) => daemon.call("command.run", { argv: ["chart", "-k", "sparkline"], stdin });
  expect((await run("year,in,out\n2020,0,7\n2021,7,\n")).stdout).toBe("in  ▁█\nout █ \n");
  expect((await run("a,b\nx,1\ny,lots\n")).stderr).toContain('"lots" is not a number');
});

test("values are placed by x, in its order", async () => {
  expect(await drawn({ values: [0, 0, 10], x: [100, 0, 10], width: 25, height: 3 }, { unicode: false })).toBe(
    picture`
    10 +  *****
    ·5 + *     *********
    ·0 +*               *****
    ···++---------+---------+
    ····0         50      100
  `,
  );
});

test("dates have round ticks", async () => {
  const x = ["2023-11-20", "2023-12-01", "2024-03-10"];
  expect(await drawn({ kind: "scatter", values: [1, 3, 2], x, unit: "$", width: 48, height: 3 })).toBe(picture`
    $3 ┤    ⠶
    $2 ┤                                           ⠶
    $1 ┤⠶
    ···└────┬───────────┬───────────┬───────────┬───
    ·····Dec 2023    Jan 2024      Feb         Mar
  `);
});

test("a line leaves the plot where it crosses a limit", async () => {
  expect(await drawn({ values: [0, 100], max: 10, width: 34, height: 3 }, { unicode: false })).toBe(picture`
    10 +   *
    ·5 + **
    ·0 +*
    ···++----------------------------+
    ····1                            2
  `);
});

test("a histogram has round bins", async () => {
  const values = [3, 12, 14, 20, 22, 25, 27, 33];
  expect(await drawn({ kind: "histogram", values, bins: 4, width: 23, height: 4 })).toBe(picture`
    4 ┤          ▄▄▄▄
    ··│          ████
    2 ┤     ▄▄▄▄ ████
    ··│▄▄▄▄ ████ ████ ▄▄▄▄
    0 ┼────┬────┬────┬────┬
    ··0    10   20   30  40
  `);
});

test("a bar that is cut short says so", async () => {
  expect(await drawn({ kind: "bar", values: [5, 50], max: 10, width: 14 })).toBe(picture`
    │▆▆▆▆▆ 5
    │▆▆▆▆▆▆▆▆▆▸ 50
  `);
});

test.each([
  [{ x: [1] }, "there are 2 values, and x has 1"],
  [{ x: ["2024-01-01", "soon"] }, '"soon" is not a date'],
  [{ x: ["01/02/2024", "02/02/2024"] }, "order of day and month"],
])("%j is refused", async (fields, message) => {
  await expect(drawn({ values: [1, 2], ...fields })).rejects.toThrow(message);
});

test("the y axis holds the values, wastes little, and each tick names its own row", () => {
  const whole = fc.integer({ min: -5000, max: 5000 });
  holds(
    fc.property(whole, fc.integer({ min: 1, max: 4000 }), fc.integer({ min: 9, max: 30 }), (min, span, rows) => {
      const { range, ticks } = yAxisOf({ min, max: min + span }, {}, rows, "");
      expect(range.min).toBeLessThanOrEqual(min);
      expect(range.max).toBeGreaterThanOrEqual(min + span);
      expect(span / (range.max - range.min)).toBeGreaterThan(0.55);
      for (const [row, text] of ticks)
        expect(Number(text.replace("k", "e3"))).toBeCloseTo(
          range.min + ((range.max - range.min) * row) / (rows - 1),
          3,
        );
    }),
  );
});

const chart = (stdin, ...args) => daemon.call("command.run", { argv: ["chart", ...args], stdin });
/** Each bar as its label, its length and its figure. */
const barsIn = (text) =>
  [...text.matchAll(/^(.*?) *[│|]([▆#]*)▖? (.*)$/gm)].map(
    ([, label, bar, figure]) => `${label}:${bar.length}:${figure}`,
  );

test.each([
  ["      2 200\n      1 404\n", ["200:20:2", "404:10:1"], ""],
  ["2 200\n1 404\n", ["200:20:2", "404:10:1"], "-x 1"],
  ["2021,5\n2022,4\n", ["2021:19:5", "2022:15:4"], ""],
  ["n;kg\na;0,750\nb;2\n", ["a:7:0,750", "b:18:2"], ""],
  ["1,200\n950\n12,400\n", [":2:1,200", ":1:950", ":19:12,400"], "--decimal"],
  ["apples 8\nred figs 4\n", ["apples:15:8", "red figs:8:4"], ""],
  ["512K\t./a\n1.0M\t2024\n", ["./a:8:512K", "2024:16:1.0M"], ""],
  ["a,\nb,2\n", ["b:22:2"], ""],
  ["n,v\na,1,200\nb,950\n", ["a:0:1", "b:20:950"], "more fields than the header"],
  ["a 900ms\nb 1.8s\n", ["a:9:900ms", "b:18:1.8s"], ""],
  ["year,n\n-,kg\n2021,5\n2022,4\nTotal,9\n", ["2021:19:5", "2022:15:4"], '"Total"'],
])("gesso chart draws the bars of %j", async (stdin, bars, note) => {
  const { stdout, stderr } = await chart(stdin, "-k", "bar", "-w", "27");
  expect(barsIn(stdout)).toEqual(bars);
  if (note) expect(stderr).toContain(note);
  else expect(stderr).toBe("");
});

test.each([
  ["k,d,v\na,x,5\nb,y,#DIV/0!\n", '"#DIV/0!" is not a number'],
  ["a,$5\nb,€6\n", "different currencies"],
  ["d,v\n01/02/2024,1\n03/02/2024,4\n", "--date-order"],
])("gesso chart refuses %j", async (stdin, message) => {
  expect(await chart(stdin, "-k", "line")).toMatchObject({ stdout: "", stderr: expect.stringContaining(message) });
});

test("gesso chart draws the same line however its dates are written or ordered", async () => {
  const { stdout } = await chart("date,v\n2024-01-02,1\n2024-01-03,9\n2024-03-04,4\n");
  expect(stdout).toContain("Jan");
  expect((await chart("date,v\n4 Mar 2024,4\n2 Jan 2024,1\n3 Jan 2024,9\n")).stdout).toBe(stdout);
  expect((await chart("date,v\n1/2/24,1\n1/3/24,9\n3/4/24,4\n", "--date-order", "mdy")).stdout).toBe(stdout);
  expect((await chart("date,v\n45293,1\n45294,9\n45355,4\n")).stdout).toBe(stdout);
});

test("gesso chart fills a terminal", async () => {
  const { stdout } = await daemon.call("command.run", {
    argv: ["chart", "--color", "never", "1", "2"],
    tty: true,
    columns: 110,
  });
  expect(Math.max(...stdout.split("\n").map((line) => line.length))).toBe(110);
});

test.each(["v\n1\n\n\n4\n5\n", "1\n\n\n4\n5\n\n", 'p99\n1\n""\n\n4\n5\n'])(
  "the blank rows of %j are gaps",
  async (stdin) => {
    const { stdout } = await chart(stdin, "-k", "sparkline");
    expect(stdout).toMatch(/▁ {2}[▆▇]█\n$/);
  },
);

test.each([
  ["h,w\n1950,3\n2010,4\n1980,9\n", "histogram"],
  ["h,w\n1950,3\n2010,4\n1980,9\n", "sparkline"],
  ["w,h\n3,1:30\n4,2:30\n", "line"],
])("gesso chart names the column of %j that a %s leaves out", async (stdin, kind) => {
  expect((await chart(stdin, "-k", kind)).stderr).toContain('column "h" is left out');
  expect((await chart(stdin, "-k", kind, "--select", "w")).stderr ?? "").not.toContain("left out");
});
