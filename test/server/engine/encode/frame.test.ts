import fc from "fast-check";
import { expect, test } from "vitest";
import { CODES, joined, WORDS } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { useDaemon } from "../../../support/harness.js";
import { cellsOf, terminal } from "../../../support/terminal.js";

const daemon = useDaemon();
const line = joined([...WORDS, ...CODES], 5);
/** Frames that share most of their lines, as real ones do. */
const frames = fc.array(line, { minLength: 3, maxLength: 3 }).chain((common) =>
  fc.array(
    fc
      .array(
        fc.oneof(
          fc.constantFrom(...common),
          line,
          line.map((end) => common[0] + end),
        ),
        { maxLength: 9 },
      )
      .map((lines) => lines.join("\n")),
    { minLength: 2, maxLength: 5 },
  ),
);

test("after every update the screen equals a fresh render, however tall the frame", () =>
  holds(
    fc.asyncProperty(
      frames,
      fc.integer({ min: 4, max: 30 }),
      fc.integer({ min: 2, max: 12 }),
      fc.boolean(),
      async (contents, columns, rows, boxed) => {
        const [screen, frame] = [terminal(columns, rows), { screen: undefined }];
        for (const content of contents) {
          const params = {
            content,
            style: boxed ? { border: "normal", width: "fill" } : {},
            profile: { columns, rows },
          };
          await screen.write(engine("render", { ...params, frame: "f" }, frame).output);
          expect(screen.cells()).toEqual(await cellsOf(engine("render", params).output, columns, rows));
        }
      },
    ),
    120,
  ));

test("and after the terminal is resized", () =>
  holds(
    fc.asyncProperty(
      frames,
      fc.array(fc.integer({ min: 6, max: 30 }), { minLength: 5, maxLength: 5 }),
      async (contents, widths) => {
        const [screen, frame] = [terminal(widths[0], 200), { screen: undefined }];
        await screen.write("$\n");
        for (const [index, content] of contents.entries()) {
          const params = { content, style: { border: "normal" }, profile: { columns: widths[index], rows: 200 } };
          screen.xterm.resize(widths[index], 200);
          await screen.write(engine("render", { ...params, frame: "f" }, frame).output);
          expect(screen.cells()).toEqual(await cellsOf(`$\n${engine("render", params).output}`, widths[index], 200));
        }
      },
    ),
    40,
  ));

test("one changed cell costs under a tenth of a redraw, and no change costs nothing", async () => {
  const table = (value) => ({
    type: "table",
    rows: Array.from({ length: 20 }, (_, row) =>
      Array.from({ length: 5 }, (_, column) => (row === 7 && column === 3 ? value : `r${row}c${column}`)),
    ),
  });
  const first = await daemon.ansi(table("one"), { frame: "t" });
  expect(first).toBe(await daemon.ansi(table("one")));
  expect((await daemon.ansi(table("two"), { frame: "t" })).length).toBeLessThan(first.length / 10);
  expect(await daemon.ansi(table("two"), { frame: "t" })).toBe("");
});

test.each([
  [false, "$\na\nb\n>"],
  [true, "$\n>"],
])("frame.close with clear: %s", async (clear, expected) => {
  const screen = terminal();
  await screen.write(
    `$\n${await daemon.ansi("a\nb", { frame: "c" })}${(await daemon.call("frame.close", { frame: "c", clear })).output}>`,
  );
  expect(screen.text()).toBe(expected);
});

test("under none, frames are whole lines with no cursor codes", async () => {
  const params = { frame: "n", profile: { color: "none" } };
  const outputs = [
    await daemon.ansi("a\nb", params),
    await daemon.ansi("a\nb", params),
    await daemon.ansi("a\nc", params),
    (await daemon.call("frame.close", { ...params, clear: true })).output,
  ];
  expect(outputs.join("")).toBe("a\nb\na\nc\n");
});

test("a frame that is laid out on a worker is kept like any other", async () => {
  const tall = (last) => `${"line\n".repeat(30_000)}${last}`;
  await daemon.ansi(tall("a"), { frame: "big" });
  expect(await daemon.ansi(tall("b"), { frame: "big" })).toBe("\rb\r");
});

async function framed(name, steps, close) {
  const screen = terminal(20, steps[0][1]);
  await screen.write("$\n");
  const profile = { columns: 20 };
  for (const [content, rows, more] of steps) {
    screen.xterm.resize(20, rows);
    profile.rows = rows;
    await screen.write(await daemon.ansi([...content].join("\n"), { frame: name, profile, ...more }));
  }
  if (close) await screen.write((await daemon.call("frame.close", { frame: name, profile })).output);
  return screen;
}

test.each([
  ["grows", "abcd 3 abcde 8"],
  ["is taller throughout", "abcd 3 xbcdef 3"],
  ["shrinks", "abcde 8 abcdf 3"],
  ["shrinks and grows", "abcde 8 abcde 3 xbcde 8"],
])("a closed frame is whole, and there once, if the terminal %s", async (name, script) => {
  const steps = [...script.matchAll(/(\w+) (\d)/g)].map(([, content, rows]) => [content, Number(rows)]);
  expect((await framed(name, steps, true)).history().join("")).toBe(`$${steps.at(-1)[0]}`);
});

test("a frame's cursor stays where it is put, and the next frame starts from there", async () => {
  const at = (x, y) => ({ cursor: { x, y } });
  const screen = await framed("cursor", [
    ["abc", 8, at(1, 0)],
    ["axc", 8, at(0, 1)],
  ]);
  const { cursorX, cursorY } = screen.xterm.buffer.active;
  expect([screen.text(), cursorX, cursorY]).toEqual(["$\na\nx\nc", 0, 2]);
});

test("a full-screen frame is cropped, is drawn anew after a resize, and gives back what was there", async () => {
  const steps = [
    ["abcdef", 4, { screen: true }],
    ["ax", 4, { screen: true }],
    ["axyz", 3, { screen: true }],
  ];
  expect((await framed("full", steps)).text()).toBe("a\nx\ny");
  expect((await framed("closed", steps, true)).text()).toBe("$");
});

test("a viewport shows a window, with a scrollbar", async () => {
  const viewport = { type: "viewport", content: "a1\nb2\nc3\nd4", height: 2, top: 9, scrollbar: true };
  expect(await daemon.plain(viewport)).toBe("c3│\nd4┃");
  expect(await daemon.plain({ ...viewport, top: 0, left: 1 }, { profile: { columns: 2 } })).toBe("1┃\n2│");
  expect(await daemon.plain({ ...viewport, height: "fill" }, { profile: { rows: 3 } })).toBe("b2│\nc3┃\nd4┃");
});
