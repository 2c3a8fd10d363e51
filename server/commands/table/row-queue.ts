import type { CommandHost } from "../runtime/host.js";

/** Neither is in any cell: a file with a NUL is refused, and U+FFFF is no character. */
const CELL_END = "\0";
const ROW_END = "\0\uffff";

/** A queue of rows. They wait as bytes, which take a tenth of the memory that their strings would. */
export class RowQueue {
  rows = 0;
  private readonly packed: Buffer[] = [];
  private unpacked: string[] = [];

  constructor(private readonly account: Pick<CommandHost, "hold">) {}

  add(rows: readonly string[][]): void {
    if (rows.length === 0) return;
    const bytes = Buffer.from(rows.map((row) => row.join(CELL_END).replaceAll("\uffff", "\ufffd")).join(ROW_END));
    this.account.hold(bytes.length);
    this.packed.push(bytes);
    this.rows += rows.length;
  }

  take(count: number): string[][] {
    while (this.unpacked.length < count && this.packed.length > 0) {
      const bytes = this.packed.shift() as Buffer;
      this.account.hold(-bytes.length);
      this.unpacked = this.unpacked.concat(bytes.toString().split(ROW_END));
    }
    const taken = this.unpacked.splice(0, count);
    this.rows -= taken.length;
    return taken.map((row) => row.split(CELL_END));
  }
}
