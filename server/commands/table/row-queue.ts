import { fieldsOf } from "../../engine/read/delimited.js";
import type { CommandHost } from "../runtime/host.js";

/** Neither is in any cell: a file with a NUL is refused, and U+FFFF is no character. */
const CELL_END = "\0";
const ROW_MARK = "\uffff";
export const ROW_END = CELL_END + ROW_MARK;

const BATCH_ROWS = 1000;
/** Rows that came a few at a time are taken together, up to about this many bytes. */
const BATCH_BYTES = 8 * 1024;

/** Rows as one text. A NUL follows each cell, so the last one's is the start of ROW_END. */
export type PackedRows = string;

export function packed(rows: readonly string[][]): PackedRows {
  let text = "";
  for (const row of rows) text += row.join(CELL_END).replaceAll(ROW_MARK, "\ufffd") + ROW_END;
  return text;
}

export function unpacked(text: PackedRows): string[][] {
  return fieldsOf(text, ROW_END)
    .slice(0, -1)
    .map((row) => fieldsOf(row, CELL_END));
}

/** A queue of rows. They wait as bytes, which take a tenth of the memory that their strings would. */
export class RowQueue {
  /** How many have been added, in all. */
  rows = 0;
  private readonly batches: Buffer[] = [];

  constructor(private readonly account: Pick<CommandHost, "hold">) {}

  get isEmpty(): boolean {
    return this.batches.length === 0;
  }

  add(rows: readonly string[][]): void {
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      const bytes = Buffer.from(packed(rows.slice(start, start + BATCH_ROWS)));
      this.account.hold(bytes.length);
      this.batches.push(bytes);
    }
    this.rows += rows.length;
  }

  /** The next rows: few enough to deal with in one turn. */
  take(): PackedRows {
    let text = "";
    for (let size = 0; size < BATCH_BYTES && !this.isEmpty; ) {
      const bytes = this.batches.shift() as Buffer;
      this.account.hold(-bytes.length);
      size += bytes.length;
      text += bytes.toString();
    }
    return text;
  }
}
