import type { Params, Result } from "../../../protocol/methods/index.js";
import type { Context } from "../context.js";
import type { Position } from "../encode/frame.js";
import { prefixOf } from "../layout/hanging.js";
import type { Scope } from "../layout/scope.js";
import type { PartPens } from "../part-styles.js";
import type { Pen } from "../style/pen.js";
import { applyRules, type Rules } from "../style/rules.js";
import { singleLine } from "../text/escapes.js";
import type { Line } from "../text/line.js";
import { elide } from "../text/truncate.js";
import type { PartName } from "../theme/parts.js";
import type { Key } from "./keys.js";

export interface Fields extends Omit<Params<"prompt.open">, "items"> {
  /** A large list is one text, with NUL after each item. */
  items?: string[] | string | undefined;
  /** In place of large content: the JSON of the params that render it. */
  packedContent?: string | undefined;
}

export type Answer = Pick<Result<"prompt.input">, "value" | "query">;
export type Outcome = Answer | "cancelled" | undefined;

/** Keys, and what they do. Where the keys have no ASCII, the second form stands for them. */
export type Hint = [keys: string | [string, string], action: string];

export interface Drawing {
  lines: Line[];
  cursor?: Position | undefined;
  hints: Hint[];
}

/** The room that a prompt has, and what it draws with. */
export class Sheet {
  private readonly known = new Map<PartName, Pen>();

  constructor(
    readonly width: number,
    readonly rows: number,
    readonly rules: (part: PartName) => Rules,
    readonly scope: Scope,
    readonly context: Context,
  ) {}

  readonly pens: PartPens = (part) => {
    const pen = this.known.get(part) ?? applyRules(this.scope.pen, this.rules(part));
    this.known.set(part, pen);
    return pen;
  };

  text(text: string, part: PartName): Line {
    return prefixOf(singleLine(text), this.pens(part), this.context);
  }

  glyph(unicode: string, ascii: string): string {
    return this.context.profile.unicode ? unicode : ascii;
  }

  fit(line: Line, width = this.width): Line {
    const { ellipsis, ruler } = this.context;
    return line.width > width ? elide(line, Math.max(0, width), { ellipsis }, ruler) : line;
  }
}

/** What each key does to a prompt, and how it looks. */
export interface Prompt {
  /** About what it holds. */
  readonly bytes: number;
  press(key: Key): Outcome;
  draw(sheet: Sheet): Drawing;
  /** Catches up with what has been typed, yielding often. */
  work?(): Generator<void>;
}

export const isEnter = ({ name }: Key): boolean => name === "enter" || name === "ctrl-j";
