import fc from "fast-check";
import { expect, test } from "vitest";
import { packed, RowQueue, unpacked } from "../../../server/commands/table/row-queue.js";
import { Stencil } from "../../../server/commands/table/stencil.js";
import { rulerFor } from "../../../server/engine/text/ruler.js";
import { joined, WORDS } from "../../support/arbitraries.js";
import { engine, holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const ODD = [" ", "\u0301", "\u200d", "\u200b", "\u0600", "\ufe0f", "👨‍👩‍👧", "❤️", "🇯🇵", "שלום", "|", "x", "Q"];
const FOR_THE_ENGINE = ["\x1b[31mred", "a\tb", "a\nb", "soft\u00adly", "\u202e"];

test("a stencil, if there is one, draws rows as the engine does", async () => {
  const { profile, limits } = { ...(await daemon.call("session.update", {})), ...(await daemon.call("server.info")) };
  const cell = fc.oneof({ weight: 30, arbitrary: joined([...WORDS, ...ODD], 3) }, fc.constantFrom(...FOR_THE_ENGINE));
  const fields = fc.record({
    border: fc.constantFrom("rounded", "none", "ascii", "block", "minimal", "hidden"),
    borderStyle: fc.constantFrom({}, { fg: "red" }, { bg: "blue" }),
    cellStyle: fc.constantFrom({}, {}, {}, { bold: true }, { align: "center" }, { transform: "lower" }),
    columns: fc.array(fc.record({ align: fc.constantFrom("left", "right", "center") }), { maxLength: 3 }),
  });
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 });
  let filled = 0;
  await holds(
    fc.asyncProperty(table, fields, fc.constantFrom(0, 0, 20), async (sample, given, room) => {
      const draw = async (rows) => {
        const content = { type: "table", ...given, rows, sample, part: "middle" };
        return `${engine("render", { content, profile: { columns: room } }).output}\n`;
      };
      const columns = Array.from({ length: Math.max(...sample.map((row) => row.length)) }, (_, index) => ({
        width: Math.max(...engine("text.width", { texts: sample.map((row) => row[index] ?? "") }).widths),
        isRight: given.columns[index]?.align === "right",
      }));
      const lines = (await Stencil.cut(columns, rulerFor(profile), limits, draw))?.fill(packed(sample));
      if (lines === undefined) return;
      expect(lines).toBe(await draw(sample));
      filled++;
    }),
    1500,
  );
  expect(filled).toBeGreaterThan(100);
});

test("rows leave the queue as they came, and it holds nothing afterwards", () => {
  const rows = fc.array(fc.array(joined([...WORDS, ...ODD, ...FOR_THE_ENGINE], 2), { minLength: 1 }));
  holds(
    fc.property(fc.array(rows, { maxLength: 4 }), (batches) => {
      let held = 0;
      const queue = new RowQueue({ hold: (bytes) => (held += bytes) });
      for (const batch of batches) queue.add(batch);
      const taken = [];
      while (!queue.isEmpty) taken.push(...unpacked(queue.take()));
      expect([taken, held]).toEqual([batches.flat().map((row) => row.map((cell) => cell.toWellFormed())), 0]);
    }),
    50,
  );
});

const headers = ["id", "name", "share", "note"];
const rows = Array.from({ length: 6000 }, (_, id) => [
  String(id),
  ["ab", "春夏", "a|b 😀", "שלום"][id % 4],
  String(id / 8),
  ...({ 2500: ["\x1b[1mbold"], 4000: ["late"] }[id] ?? []),
]);
const stdin = `${[headers, ...rows].join("\n")}\n`;
const aligned = (...aligns) => ({ columns: aligns.map((align) => ({ align })) });

test.each([
  [[], {}],
  [["--align", "right,left,right"], aligned("right", "left", "right")],
  [["--align", "center,center,decimal"], aligned("center", "center", "decimal")],
  [["--border", "none"], { border: "none" }],
  [["--border", "markdown"], { border: "markdown" }],
  [["--width", "70"], { width: 70 }],
  [["--select", "2,1"], { headers: ["name", "id"], rows: rows.map(([id, name]) => [name, id]) }],
  [["--theme", "nord"], {}, { theme: "nord" }],
  [[], {}, { profile: { bidi: "visual" } }],
])("a long table is drawn as it would be whole: %j %#", async (flags, fields, params = {}) => {
  const profile = { color: "truecolor", unicode: true, ...params.profile };
  const content = { type: "table", headers, rows, ...fields };
  const whole = await daemon.ansi(content, { ...params, profile });
  const argv = ["table", ...flags, "--profile", JSON.stringify(profile)];
  const { stdout } = await daemon.call("command.run", { argv, stdin });
  const lines = stdout.split("\n");
  expect(
    whole
      .split("\n")
      .filter((line, index) => line !== lines[index])
      .slice(0, 3),
  ).toEqual([]);
  expect(stdout.length).toBe(whole.length + 1);
});
