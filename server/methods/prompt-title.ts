// A title that is much work is laid out by a worker, and kept. Any other is laid out with each frame.

import { Budget, Outgrown } from "../engine/budget.js";
import type { Context } from "../engine/context.js";
import type { Title } from "../engine/prompts/draw.js";
import type { Fields } from "../engine/prompts/prompt.js";
import { unpacked } from "../engine/text/packed-lines.js";
import type { Runner } from "./stateful.js";
import { type PackedTitle, titleWithin } from "./title-steps.js";

/** A few milliseconds, in the budget's pieces. */
const LIGHT_EFFORT = 20_000;
const SHORT_TEXT = 500;

const lookOf = ({ profile, theme }: Context): string => JSON.stringify([profile, theme.id]);

export class PromptTitle {
  bytes = 0;
  /** Known from the start for a short text, and otherwise after one try. */
  isLight: boolean;
  private kept: { look: string; title: Title | undefined } | undefined;

  constructor(private readonly fields: Fields) {
    const { title = "" } = fields;
    this.isLight = typeof title === "string" && title.length <= SHORT_TEXT;
  }

  /** Gets ready for a frame, which may have a new size or theme. */
  async refresh(context: Context, isFull: boolean, runner: Runner): Promise<void> {
    const look = lookOf(context);
    if (look === this.kept?.look) return;
    this.isLight = !this.kept && titleWithin(LIGHT_EFFORT, this.fields, isFull, context) !== undefined;
    if (this.isLight) return;
    const { kind, title, style, styles, themed, markup } = this.fields;
    const params = { kind, title, style, styles, themed, markup, isFull };
    const setting = { profile: context.profile, theme: context.theme };
    const result = await runner.runPure("prompt.title", params, setting, JSON.stringify(params));
    const packed = (result as PackedTitle).title;
    const budget = new Budget(context.budget.limits);
    this.kept = {
      look,
      title: packed && { width: packed.width, lines: unpacked(packed, 0, packed.ends.length, budget) },
    };
    this.bytes = 4 * (packed?.text.length ?? 0);
  }

  /** Undefined if the frame has to lay it out. Throws Outgrown if it is known to be too much. */
  keptFor(context: Context): Title | undefined {
    const { kept } = this;
    if (!kept || kept.look !== lookOf(context)) return undefined;
    if (!kept.title) throw new Outgrown();
    return kept.title;
  }
}
