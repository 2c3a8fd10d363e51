import { invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import type { Context } from "../context.js";
import type { Pen } from "../style/pen.js";
import { applyRules, type Rules } from "../style/rules.js";
import { stripControls } from "../text/escapes.js";
import { plainText, type Run } from "../text/runs.js";
import { macroOf } from "./dialects/tim-macros.js";

/** Puts text in the template of its style, if that has one. The text is never read as part of the template. */
export function inTemplate(item: Run[], { template }: Rules, pen: Pen, path: Path, context: Context): Run[] {
  if (!template) return item;
  // A macro works on all the text between two tags at once. Those parts share one list of macros.
  const stretches = new Map<string[], Run[]>();
  for (const { text, rules, macros } of template) {
    const given = text === undefined ? item : [{ text: stripControls(text), pen }];
    context.budget.claimText(plainText(given).length);
    const styled = given.map((run): Run => ({ text: run.text, pen: applyRules(run.pen, rules) }));
    stretches.set(macros, [...(stretches.get(macros) ?? []), ...styled]);
  }
  return [...stretches].flatMap(([macros, stretch]) => {
    let runs = stretch;
    for (const macro of macros) {
      const [, name = "", argument = ""] = /^!(\w+)(?:\((.*)\))?$/.exec(macro) ?? [];
      const apply = macroOf(name, argument, context);
      if (!apply)
        throw invalidAt(path, `the macro ${quoted(macro)} in the style is unknown, or has an invalid argument`);
      runs = apply(runs);
    }
    return runs;
  });
}
