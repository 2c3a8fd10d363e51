import { toList, toNumber } from "../../../protocol/commands/arguments.js";
import { camelCase, RULE_FLAGS } from "../../../protocol/commands/flags.js";
import type { Style } from "../../../protocol/schemas/style.js";
import type { Invocation } from "./invocation.js";

/** Rules whose values are text, even when they look like numbers. */
const TEXT_RULES = /title$|Char$|Style$|^link$/;
const COLOR_RULES = /^(fg|bg)$|(Fg|Bg|Color)$/;

/** A number, true, false or null as that; anything else as text. */
export function scalarOf(text: string): unknown {
  return /^(-?(0|[1-9]\d*)(\.\d+)?|true|false|null)$/.test(text) ? JSON.parse(text) : text;
}

function ruleValue(typed: string, rule: string, text: string): unknown {
  if (rule === "padding" || rule === "margin") {
    const sides = text.trim().split(/[\s,]+/);
    return sides.map((side) => toNumber(side, typed));
  }
  if (rule === "linkParams")
    return Object.fromEntries(text.split(":").map((pair) => [pair.replace(/=.*/s, ""), pair.replace(/^[^=]*=?/, "")]));
  if (rule === "borderSides")
    return text
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(scalarOf);
  if (TEXT_RULES.test(rule)) return text;
  if (COLOR_RULES.test(rule)) return /^[a-z]+$/.test(text) ? scalarOf(text) : text || undefined;
  if (/gradient$/i.test(rule) && text.includes(",")) return toList(text);
  return /^[\d.]+$/.test(text) ? Number(text) : scalarOf(text);
}

/** The style that the flags give, if any do. */
export function styleOf(cli: Invocation<object & { style?: string }>): Style | undefined {
  const rules: Record<string, unknown> = {};
  for (const [name, { flag, typed, value }] of cli.flags) {
    if (!Object.hasOwn(RULE_FLAGS, name)) continue;
    // gum takes these for --align too.
    const isVertical = name === "align" && /^(top|middle|bottom)$/.test(String(value));
    const rule = isVertical ? "valign" : (flag.sets?.[0] ?? camelCase(name));
    const given = typeof value === "string" ? ruleValue(typed, rule, value) : value;
    if (given !== undefined) rules[rule] = given;
  }
  const base = cli.string("style");
  if (base !== undefined) return [base, rules];
  return Object.keys(rules).length > 0 ? rules : undefined;
}
