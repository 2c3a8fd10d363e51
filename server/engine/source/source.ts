import type { Node as JsonNode, ParseError } from "jsonc-parser";
import { Fault } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import type { Params } from "../../../protocol/methods/index.js";
import { DIALECTS, type DialectName, type SourceKind } from "../../../protocol/names.js";
import type { Budget } from "../budget.js";
import { jsonc } from "../libraries.js";
import { kindOfFile } from "../read/document.js";

export interface Range {
  start: number;
  end: number;
}

export const rangeOf = ({ offset, length }: JsonNode): Range => ({ start: offset, end: offset + length });

export const isDialect = (name: unknown): name is DialectName => DIALECTS.includes(name as DialectName);

/** Undefined where the work fails for a reason that is the file's. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** A file in an editor, which may be half typed. */
export class Source {
  readonly text: string;
  readonly kind: SourceKind;
  private parsed: { tree: JsonNode | undefined; errors: ParseError[] } | undefined;

  constructor(
    { text, filename, kind = kindOfFile(text, filename) }: Params<"source.check">,
    private readonly budget: Budget,
  ) {
    this.kind = kind === "ansi" ? "terminal" : kind;
    this.text = this.isJson ? text.replace(/^\ufeff/, " ") : text;
  }

  get isJson(): boolean {
    return this.kind === "document" || this.kind === "theme" || this.kind === "form";
  }

  /** As much as can be read, with the place of each value. */
  get json(): NonNullable<Source["parsed"]> {
    if (this.parsed) return this.parsed;
    this.budget.claim(this.text.length);
    const errors: ParseError[] = [];
    try {
      this.parsed = { tree: jsonc().parseTree(this.text, errors, { allowTrailingComma: true }), errors };
      return this.parsed;
    } catch (error) {
      throw error instanceof RangeError ? overLimit("depth", this.budget.limits) : error;
    }
  }

  /** Turns places in a JSON string's value into places in the file, where an escape is longer. */
  placesIn({ offset, length }: JsonNode): (index: number) => number {
    const raw = this.text.slice(offset + 1, offset + length);
    if (!raw.includes("\\")) return (index) => offset + 1 + index;
    const places = Array.from(raw.matchAll(/\\u.{4}|\\.|./gs), ({ index }) => offset + 1 + index);
    return (index) => places[index] ?? offset + length;
  }
}
