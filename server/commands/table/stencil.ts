/**
 * The fast path for the middle of a long table. Where no cell has to wrap, all rows of plain text are drawn alike. So
 * the engine draws one row of marks, as wide as each column's widest cell, and other rows are written into its gaps:
 *
 *   │ xxxxx │ xxx │      gives the gaps      "│ "   " │ "   " │"      and so      │ ab    │ c   │
 *
 * The engine also draws a row of capitals, one to a cell, and an empty row. If the gaps do not give those too,
 * something more is going on, such as a coloured cell or a centred one, and there is no stencil.
 * A property test compares it with the engine.
 */
import type { Limits } from "../../../protocol/limits.js";
import { Budget } from "../../engine/budget.js";
import { sum } from "../../engine/math.js";
import type { Ruler } from "../../engine/text/ruler.js";
import { HAS_QUICK_UNITS, UnitWriter, unitsOf } from "../../engine/text/units.js";
import { SOFT_HYPHEN } from "../../engine/text/wrap.js";
import { type PackedRows, packed, ROW_END } from "./row-queue.js";

export interface StencilColumn {
  /** Of its widest cell. */
  width: number;
  isRight: boolean;
}

const MARK = "x";
const ROW_MARK = ROW_END.charCodeAt(1);
/** With longer lines, a batch of short rows would be too much for one turn. */
const LONGEST_LINE = 1500;

const unitsIn = (text: string): Uint16Array => Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0));
const SPACES = unitsIn(" ".repeat(LONGEST_LINE));

export class Stencil {
  /** There is a gap before each column, and one after the last. */
  private constructor(
    private readonly columns: readonly StencilColumn[],
    private readonly gaps: readonly Uint16Array[],
    private readonly ruler: Ruler,
    private readonly limits: Limits,
  ) {}

  /** `draw` gives the engine's lines for rows in the middle of the table, each with its newline. */
  static async cut(
    given: readonly StencilColumn[],
    ruler: Ruler,
    limits: Limits,
    draw: (rows: string[][]) => Promise<string>,
  ): Promise<Stencil | undefined> {
    const columns = given.map(({ width, isRight }) => ({ width: Math.max(1, width), isRight }));
    if (!HAS_QUICK_UNITS || sum(columns, ({ width }) => width + 1) > LONGEST_LINE) return undefined;
    const rows = [columns.map(({ width }) => MARK.repeat(width)), columns.map(() => MARK.toUpperCase()), [""]];
    const drawn = await draw(rows);
    const line = drawn.slice(0, drawn.indexOf("\n") + 1);
    const gaps = line.split(new RegExp(`${MARK}+`));
    if (line.length > LONGEST_LINE || gaps.length !== columns.length + 1) return undefined;
    const stencil = new Stencil(columns, gaps.map(unitsIn), ruler, limits);
    return stencil.fill(packed(rows)) === drawn ? stencil : undefined;
  }

  /** The rows' lines. Undefined if any cell needs the engine: it has a style, a tab, a newline or a soft hyphen. */
  fill(text: PackedRows): string | undefined {
    if (text.includes(SOFT_HYPHEN)) return undefined;
    const { columns, gaps, ruler } = this;
    // The ruler is shared, and still has the budget of the last call that used it.
    ruler.budget = new Budget(this.limits);
    const units = unitsOf(text);
    const lines = new UnitWriter(4 * units.length);
    const addGap = (gap: Uint16Array): void => lines.addUnits(gap, 0, gap.length);
    for (let start = 0; start < units.length; start++) {
      for (let index = 0; index < columns.length; index++) {
        const { width, isRight } = columns[index] as StencilColumn;
        addGap(gaps[index] as Uint16Array);
        // A row lacks the empty cells at its end.
        if (units[start] === ROW_MARK) {
          lines.addUnits(SPACES, 0, width);
          continue;
        }
        const end = ruler.scan(text, start);
        // No row of marks has shown where text of no width goes.
        if (units[end] !== 0 || (end > start && ruler.scannedWidth === 0)) return undefined;
        const spare = width - ruler.scannedWidth;
        if (isRight) lines.addUnits(SPACES, 0, spare);
        lines.addUnits(units, start, end);
        if (!isRight) lines.addUnits(SPACES, 0, spare);
        start = end + 1;
      }
      addGap(gaps[columns.length] as Uint16Array);
    }
    return lines.text;
  }
}
