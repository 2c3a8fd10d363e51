// The `args` and `values` of a call, and how they are substituted into its text.

import { at, invalidParams, type Path, pathKeys } from "../../../protocol/errors.js";
import { VALUE_SLOT } from "../../../protocol/names.js";
import type { MarkupInput } from "../../../protocol/schemas/markup.js";
import type { TextNode } from "../../../protocol/schemas/nodes.js";
import { textNode } from "../../../protocol/schemas/references.js";
import { explain, isObject } from "../../../protocol/validate/explain.js";
import type { Context } from "../context.js";
import type { Pen } from "../style/pen.js";
import { stripControls } from "../text/escapes.js";
import { addRun, type Run } from "../text/runs.js";

/** What is filled in: plain text, or a text node and where it was given. */
export type Substitution = string | { node: TextNode; path: Path };

export const substitutionOf = (value: string | number | boolean | TextNode, path: Path): Substitution =>
  typeof value === "object" ? { node: value, path } : String(value);

export function addSubstitution(runs: Run[], substitution: Substitution, pen: Pen, context: Context): void {
  if (typeof substitution === "string") addRun(runs, stripControls(substitution), pen);
  else for (const run of context.runsOf(substitution.node, pen, substitution.path)) runs.push(run);
}

/** The arguments and values that strings draw on, in document order. */
export class FormatArguments {
  nextArgument = 0;
  nextValue = 0;
  /** Once arguments are taken by number, any may be left unused. */
  isReordered = false;
  readonly args: readonly unknown[] | undefined;
  readonly values: MarkupInput["values"];

  /** `forOneString`: no later string will draw on it, so what is left over is surplus. */
  constructor(
    { args, values }: Pick<MarkupInput, "args" | "values">,
    readonly forOneString: boolean,
  ) {
    this.args = args;
    this.values = values;
  }

  get hasArgument(): boolean {
    return this.args !== undefined && this.nextArgument >= 0 && this.nextArgument < this.args.length;
  }

  skipTo(argument: number): void {
    this.nextArgument = argument;
    this.isReordered = true;
  }

  takeArgument(): unknown {
    return this.args?.[this.nextArgument++];
  }

  /** Takes the next argument if it is a text node. Arguments may be anything, so only now is it checked. */
  takeNode(): Exclude<Substitution, string> | undefined {
    const argument = this.args?.[this.nextArgument];
    const path = at(at(undefined, "args"), this.nextArgument);
    if (!isObject(argument) || argument.type !== "text" || !("content" in argument)) return undefined;
    const issues = explain(textNode, argument);
    if (issues.length > 0)
      throw invalidParams(issues.map((issue) => ({ ...issue, path: [...pathKeys(path), ...issue.path] })));
    return { node: this.takeArgument() as TextNode, path };
  }

  /** Adds clean text, with the next values in its slots. */
  fill(text: string, pen: Pen, runs: Run[], context: Context): Run[] {
    const { values } = this;
    if (!values) {
      addRun(runs, text, pen);
      return runs;
    }
    for (const [index, part] of text.split(VALUE_SLOT).entries()) {
      if (index > 0) {
        context.budget.claim(2);
        const path = at(at(undefined, "values"), this.nextValue);
        addSubstitution(runs, substitutionOf(values[this.nextValue++] ?? VALUE_SLOT, path), pen, context);
      }
      addRun(runs, part, pen);
    }
    return runs;
  }
}
