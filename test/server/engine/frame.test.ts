import fc from "fast-check";
import { expect, test } from "vitest";
import { CODES, joined, WORDS } from "../../support/arbitraries.js";
import { engine, holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";
import { cellsOf, terminal } from "../../support/terminal.js";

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
