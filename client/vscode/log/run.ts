import type { Params, Result } from "../../../protocol/methods/index.js";
import type { LogPart } from "../messages.js";
import { LF } from "./bytes.js";

/** Calls source.render with the caller's choice of times, profile and theme. */
export type Render = (params: Params<"source.render">) => Promise<Result<"source.render">>;

/** A stretch of a log that the daemon replays in order, one part after another. */
export class Run {
  end: number;
  private readonly lineStarts: number[];
  private next: { head?: string; state?: string };

  constructor(
    readonly start: number,
    head: Buffer,
    private readonly render: Render,
  ) {
    this.end = start;
    this.lineStarts = [start];
    this.next = start === 0 ? {} : { head: head.toString() };
  }

  /** Takes the bytes that come after `end`. */
  async add(bytes: Buffer): Promise<LogPart> {
    const result = await this.render({ text: bytes.toString(), part: this.next, format: "spans", classes: true });
    const { part, lines = [], sourceLines = [], folds = [], errors = [], foreground, background } = result;
    if (!part) throw new Error(result.problems[0]?.message ?? "The daemon did not read the log");
    for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) this.lineStarts.push(this.end + at + 1);
    this.end += bytes.length;
    this.next = { state: part.state };
    const rows = sourceLines.map((line, index) => ({
      offset: this.lineStarts[line] ?? this.end,
      spans: lines[index] ?? [],
    }));
    return { run: this.start, from: part.from, rows, folds, errors, foreground, background };
  }
}
