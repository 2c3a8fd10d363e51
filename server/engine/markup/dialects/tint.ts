import { at, invalidParams, pathKeys } from "../../../../protocol/errors.js";
import { type Style, style } from "../../../../protocol/schemas/style.js";
import { explain } from "../../../../protocol/validate/explain.js";
import type { Pen } from "../../style/pen.js";
import { applyRules } from "../../style/rules.js";
import type { MarkupBuilder, Scanner } from "../builder.js";
import { reportSurplus } from "../printf.js";

function nextPen(out: MarkupBuilder): Pen {
  const path = at(at(undefined, "args"), out.formatArgs.nextArgument);
  const argument = out.formatArgs.takeArgument();
  const issues = explain(style, argument);
  if (issues.length > 0)
    throw invalidParams(issues.map((issue) => ({ ...issue, path: [...pathKeys(path), ...issue.path] })));
  return applyRules(out.pen, out.context.styles.resolve(argument as Style, path));
}

export const scanTint: Scanner = (source, out) => {
  /** The open spans, and undefined for each parenthesis that is only text. */
  const open: ({ outer: Pen; start: number } | undefined)[] = [];
  let from = 0;
  for (const { 0: mark, index } of source.matchAll(/@?\(|\)/g)) {
    const end = index + mark.length;
    out.text(source.slice(from, index));
    from = index;
    if (mark === "@(") out.token("argument", mark, index, end);
    if (mark === ")") {
      const span = open.pop();
      if (span) [out.pen, from] = [span.outer, end];
    } else if (mark === "@(" && out.formatArgs.hasArgument) {
      open.push({ outer: out.pen, start: index });
      [out.pen, from] = [nextPen(out), end];
    } else {
      if (mark === "@(") out.problem("no style is left in args for this span", index, end);
      if (open.length > 0) open.push(undefined);
    }
  }
  out.text(source.slice(from));
  for (const span of open) if (span) out.problem("this span is never closed", span.start, span.start + 2);
  reportSurplus(source, out);
};
