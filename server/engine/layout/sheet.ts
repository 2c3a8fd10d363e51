import type { Context } from "../context.js";
import type { PartPens } from "../part-styles.js";
import type { Pen } from "../style/pen.js";
import { applyRules, type Rules } from "../style/rules.js";
import { singleLine } from "../text/escapes.js";
import type { Line } from "../text/line.js";
import { elide } from "../text/truncate.js";
import type { PartName } from "../theme/parts.js";
import { prefixOf } from "./hanging.js";
import type { Scope } from "./scope.js";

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

  /** For a part of the prompt. */
  sized(width: number, rows: number): Sheet {
    return new Sheet(width, rows, this.rules, this.scope, this.context);
  }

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
