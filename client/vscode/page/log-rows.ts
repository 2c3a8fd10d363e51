import type { Fold, LogError, LogPart, LogUpdate, Place, Row } from "../messages.js";

type Run = Pick<LogPart, "rows" | "folds" | "errors">;

function merged(run: Run | undefined, { from, rows, folds, errors }: LogPart): Run {
  if (!run) return { rows, folds, errors };
  const given = new Set(folds.map(({ start }) => start));
  return {
    rows: run.rows.slice(0, from).concat(rows),
    folds: run.folds.filter(({ start }) => start < from && !given.has(start)).concat(folds),
    errors: run.errors.filter(({ line }) => line < from).concat(errors),
  };
}

/** The rows that the page holds of a log, and which of them its folds hide. Every index is one of `rows`. */
export class LogRows {
  rows: Row[] = [];
  /** By the index of the title. */
  readonly folds = new Map<number, Fold & { hasError: boolean }>();
  readonly severities = new Map<number, LogError["severity"]>();
  /** The rows that are errors, in order. */
  errors: number[] = [];
  /** The rows that no closed fold hides, in order. */
  shown: number[] = [];
  private readonly runs = new Map<number, Run>();

  /** `toggled` holds the user's choices by offset, so that they outlast a new reading of the log. */
  constructor(readonly toggled = new Map<number, boolean>()) {}

  apply({ isNew, parts }: LogUpdate): void {
    if (isNew) this.runs.clear();
    for (const part of parts) this.runs.set(part.run, merged(this.runs.get(part.run), part));
    this.rows = [];
    this.errors = [];
    this.folds.clear();
    this.severities.clear();
    for (const [, run] of [...this.runs].sort(([a], [b]) => a - b)) this.append(run);
    this.fold();
  }

  isOpen(title: number): boolean {
    const fold = this.folds.get(title);
    if (!fold) return true;
    return this.toggled.get(this.offsetOf(title)) ?? (!fold.collapsed || fold.hasError);
  }

  setOpen(titles: Iterable<number>, isOpen: boolean): void {
    for (const title of titles) this.toggled.set(this.offsetOf(title), isOpen);
    this.fold();
  }

  /** Opens the folds that hide a row. */
  uncover(index: number): void {
    const around = [...this.folds.values()].filter(({ start, end }) => start < index && index <= end);
    const closed = around.map(({ start }) => start).filter((title) => !this.isOpen(title));
    this.setOpen(closed, true);
  }

  /** Where in `shown` a row is, or the title that hides it. */
  positionOf(index: number): number {
    const position = this.shown.findLastIndex((each) => each <= index);
    return Math.max(0, position);
  }

  placeOf(index: number): Place {
    const offset = this.offsetOf(index);
    return { offset, below: index - this.indexAt({ offset }) };
  }

  /** A program that moves its cursor up writes rows out of order, so this looks at them all. */
  indexAt(place: Place): number {
    if (place === "end") return this.rows.length - 1;
    let found = 0;
    let nearest = -1;
    for (const [index, { offset }] of this.rows.entries()) {
      if (offset > place.offset || offset <= nearest) continue;
      found = index;
      nearest = offset;
    }
    return found + (place.below ?? 0);
  }

  offsetOf(index: number): number {
    return this.rows[index]?.offset ?? 0;
  }

  private append({ rows, folds, errors }: Run): void {
    const above = this.rows.length;
    this.rows = this.rows.concat(rows);
    for (const { line, severity } of errors) {
      if (this.severities.get(above + line) !== "error") this.severities.set(above + line, severity);
    }
    // How many errors there are before each row, so that a fold need not look at its rows.
    const counts = [this.errors.length];
    for (let index = above; index < this.rows.length; index++) {
      if (this.severities.get(index) === "error") this.errors.push(index);
      counts.push(this.errors.length);
    }
    for (const fold of folds) {
      const last = Math.min(fold.end, rows.length - 1);
      const hasError = counts[last + 1] !== counts[fold.start];
      this.folds.set(above + fold.start, { ...fold, start: above + fold.start, end: above + last, hasError });
    }
  }

  private fold(): void {
    this.shown = [];
    for (let index = 0; index < this.rows.length; index++) {
      this.shown.push(index);
      if (!this.isOpen(index)) index = Math.max(index, this.folds.get(index)?.end ?? index);
    }
  }
}
