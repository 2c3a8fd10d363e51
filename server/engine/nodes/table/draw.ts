import type { Context } from "../../context.js";
import { sideSpans } from "../../layout/border.js";
import { type BorderPart, type BorderSet, DOWN, LEFT, partWithArms, RIGHT, UP } from "../../layout/border-sets.js";
import { indentOf } from "../../layout/element.js";
import { across } from "../../layout/surround.js";
import type { Pen } from "../../style/pen.js";
import { cellsBefore } from "../../style/rules.js";
import { addLine, addSpaces, addSpan, type Line, newLine, repeated, type Span } from "../../text/line.js";
import type { Geometry } from "./geometry.js";
import type { PlacedCell, PlacedRow } from "./rows.js";

/** Whether other parts of the table come before these rows, and after them. */
export interface Part {
  readonly isContinued: boolean;
  readonly continues: boolean;
}

/** Draws placed rows and the lines between them. */
export class TableDrawing {
  private readonly lines: Line[] = [];
  private readonly glyphs = new Map<BorderPart, Span[]>();

  constructor(
    private readonly geometry: Geometry,
    private readonly set: BorderSet,
    private readonly pen: Pen,
    /** The rule under each column's header, where it is not the border's: Markdown marks alignment in it. */
    private readonly headerRule: ((column: number, width: number) => string) | undefined,
    private readonly context: Context,
  ) {}

  draw(rows: readonly PlacedRow[], { isContinued, continues }: Part): Line[] {
    const { switches } = this.geometry;
    const [first] = rows;
    // The row above is in the part before. All that matters of it is that each of its cells is another.
    let above = isContinued && first ? { ...first, slots: first.slots.map((slot) => ({ ...slot })) } : undefined;
    for (const row of rows) {
      if (above ? row.ruleAbove : switches.top) this.drawRule(above, row);
      for (let line = 0; line < row.height; line++) this.drawCells(row);
      above = row;
    }
    // A Markdown header is a table only with its rule, even if no row follows.
    const isBareHeader = this.headerRule && rows.length === 1 && !isContinued;
    if (above && !continues && (switches.bottom || isBareHeader)) this.drawRule(above, undefined);
    return this.lines;
  }

  private glyph(part: BorderPart): Span {
    let spans = this.glyphs.get(part);
    if (!spans) {
      spans = sideSpans(this.set[part], this.geometry.lineWidth, this.pen, this.context);
      this.glyphs.set(part, spans);
    }
    return spans[this.lines.length % spans.length] as Span;
  }

  private drawCells({ slots }: PlacedRow): void {
    const { switches } = this.geometry;
    const line = newLine();
    const left = this.glyph("left");
    for (let column = 0; column < slots.length; ) {
      const placed = slots[column] as PlacedCell;
      if (column === 0 ? switches.left : switches.column) addSpan(line, left);
      this.addCellLine(line, placed);
      column += placed.cell.colSpan;
    }
    if (switches.right) addSpan(line, this.glyph("right"));
    this.lines.push(line);
  }

  private addCellLine(line: Line, placed: PlacedCell): void {
    const { padding } = this.geometry;
    const { block, width, height } = placed;
    const { filler, align, valign, inset } = placed.cell.content;
    const above = padding.top + cellsBefore(height - padding.top - padding.bottom - block.lines.length, valign);
    const row = placed.drawn++ - above;
    const content = row >= 0 && row < block.lines.length ? block.lines[row] : undefined;
    const end = line.width + width + across(padding);
    if (content) {
      addSpaces(line, padding.left + Math.max(0, indentOf(content, block, width - inset, align)), filler);
      addLine(line, content);
    }
    addSpaces(line, end - line.width, filler);
  }

  /** Each junction has an arm for each line that really meets there, which is what makes spans come out right. */
  private drawRule(above: PlacedRow | undefined, below: PlacedRow | undefined): void {
    const { widths, switches, padding } = this.geometry;
    const edge = below ? "top" : "bottom";
    const isRuled = (column: number): boolean =>
      column >= 0 && column < widths.length && above?.slots[column] !== below?.slots[column];
    const divides = (row: PlacedRow | undefined, column: number): boolean =>
      row !== undefined && row.slots[column - 1] !== row.slots[column];
    const line = newLine();
    for (let column = 0; column <= widths.length; ) {
      const isLast = column === widths.length;
      if (column === 0 ? switches.left : isLast ? switches.right : switches.column) {
        const vertical = (divides(above, column) ? UP : 0) | (divides(below, column) ? DOWN : 0);
        const part = partWithArms(vertical | (isRuled(column - 1) ? LEFT : 0) | (isRuled(column) ? RIGHT : 0));
        addSpan(line, this.glyph(part === "top" ? edge : part === "left" && isLast ? "right" : part));
      }
      const through = isLast || isRuled(column) ? undefined : below?.slots[column];
      if (through) this.addCellLine(line, through);
      else if (!isLast) {
        const width = (widths[column] as number) + across(padding);
        addSpan(
          line,
          repeated(this.headerRule?.(column, width) ?? this.set[edge], width, this.pen, this.context.ruler),
        );
      }
      column += through?.cell.colSpan ?? 1;
    }
    this.lines.push(line);
  }
}
