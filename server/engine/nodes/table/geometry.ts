import { across, type Insets } from "../../layout/surround.js";

export type Switches = Readonly<Record<"top" | "bottom" | "left" | "right" | "header" | "column" | "row", boolean>>;

export const NO_LINES: Switches = {
  top: false,
  bottom: false,
  left: false,
  right: false,
  header: false,
  column: false,
  row: false,
};

/** The cells across a table that are not content. */
export function overheadOf(columns: number, switches: Switches, padding: Insets, lineWidth: number): number {
  const lines = Number(switches.left) + Number(switches.right) + (switches.column ? Math.max(0, columns - 1) : 0);
  return lines * lineWidth + columns * across(padding);
}

/** A table's measurements at one width. */
export class Geometry {
  constructor(
    readonly widths: readonly number[],
    readonly switches: Switches,
    readonly padding: Insets,
    /** Of a vertical line. */
    readonly lineWidth: number,
  ) {}

  contentWidth(column: number, colSpan: number): number {
    let width = this.widths[column] as number;
    const divider = across(this.padding) + (this.switches.column ? this.lineWidth : 0);
    for (let next = 1; next < colSpan; next++) width += divider + (this.widths[column + next] as number);
    return width;
  }
}
