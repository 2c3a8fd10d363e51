import { uncolored } from "./colors.js";

/** A place in the lines of a patch. Inside a file, it sees each line without the graph that is drawn before it. */
export class Cursor {
  index = 0;
  graph = "";

  constructor(private readonly lines: readonly string[]) {}

  get remaining(): number {
    return this.lines.length - this.index;
  }

  /** Undefined past the end, and where the graph changes. */
  raw(ahead = 0): string | undefined {
    const line = this.lines[this.index + ahead];
    return line?.startsWith(this.graph) ? line.slice(this.graph.length) : undefined;
  }

  /** For a header, in which any colour or last CR is not the file's. */
  plain(ahead = 0): string {
    return uncolored(this.raw(ahead) ?? "").replace(/\r$/, "");
  }
}
