import { Budget, Outgrown } from "../engine/budget.js";
import type { Context } from "../engine/context.js";
import { drawTitle, MOST_EFFORT, type Title } from "../engine/prompts/draw.js";
import type { Fields } from "../engine/prompts/prompt.js";
import { type PackedLines, packedLines } from "../engine/text/packed-lines.js";

export interface PackedTitle {
  /** Absent if it is too much for a prompt. */
  title?: PackedLines & { width: number };
}

/** Undefined if the title is more work than `effort`. */
export function titleWithin(effort: number, fields: Fields, isFull: boolean, context: Context): Title | undefined {
  try {
    return drawTitle(fields, isFull, context.withBudget(new Budget(context.budget.limits, effort)));
  } catch (error) {
    if (error instanceof Outgrown) return undefined;
    throw error;
  }
}

/** The step of a prompt that needs a worker. It is not in the protocol. */
export const titleSteps = {
  "prompt.title"({ isFull, ...fields }: Fields & { isFull: boolean }, context: Context): PackedTitle {
    const title = titleWithin(MOST_EFFORT, fields, isFull, context);
    return title ? { title: { width: title.width, ...packedLines(title.lines, context.budget) } } : {};
  },
};
