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
  return template.flatMap(({ text, rules, macros }) => {
    const given = text === undefined ? item : [{ text: stripControls(text), pen }];
    context.budget.claimText(plainText(given).length);
    let runs = given.map((run): Run => ({ text: run.text, pen: applyRules(run.pen, rules) }));
    for (const macro of macros) {
      const [, name = "", argument = ""] = /^!(\w+)(?:\((.*)\))?$/.exec(macro) ?? [];
      const apply = macroOf(name, argument, context);
      if (!apply) throw invalidAt(path, `its style has the unknown macro, or a wrong argument, ${quoted(macro)}`);
      runs = apply(runs);
    }
    return runs;
  });
}
