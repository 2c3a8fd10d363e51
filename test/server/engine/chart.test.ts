import fc from "fast-check";
import { expect, test } from "vitest";
import { engine, holds } from "../../support/engine.js";
import { picture, useDaemon } from "../../support/harness.js";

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
    up     │████████ 8
    down ██│ -2
    gap    │
    漢     │▏ 0.01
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
    ····└────────────────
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
    ··|   ++++++*
    0 +****     ++++
    ··+-------------
    ···* up  + down
  `);
});

test("any values draw within the width, with no figure that is not a number", () => {
  const values = fc.array(fc.option(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer())), {
    maxLength: 6,
  });
  holds(
    fc.property(
      fc.constantFrom("sparkline", "bar", "line"),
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
