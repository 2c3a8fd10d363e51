import { toNumber } from "../../protocol/commands/arguments.js";
import { camelCase, RULE_FLAGS } from "../../protocol/commands/flags.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { Style } from "../../protocol/schemas/style.js";
import { show } from "./runtime/drawing.js";
import type { Handler, Invocation } from "./runtime/invocation.js";

/** Rules whose values are text, even when they look like numbers. */
const TEXT_RULES = /title$|Char$|Style$|^link$/;
const COLOR_RULES = /^(fg|bg)$|(Fg|Bg|Color)$/;

/** A number, true, false or null as that; anything else as text. */
export function scalarOf(text: string): unknown {
  return /^(-?(0|[1-9]\d*)(\.\d+)?|true|false|null)$/.test(text) ? JSON.parse(text) : text;
}

function ruleValue(cli: Invocation, name: string, rule: string, text: string): unknown {
  if (rule === "padding" || rule === "margin") {
    const sides = text.trim().split(/[\s,]+/);
    return sides.map((side) => toNumber(side, cli.typed(name)));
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
  if (/gradient$/i.test(rule) && text.includes(",")) return cli.list(name);
  return /^[\d.]+$/.test(text) ? Number(text) : scalarOf(text);
}

/** The style that the flags give, if any do. */
export function styleOf(cli: Invocation): Style | undefined {
  const rules: Record<string, unknown> = {};
  for (const [name, { flag, value }] of cli.flags) {
    if (!Object.hasOwn(RULE_FLAGS, name)) continue;
    // gum takes these for --align too.
    const isVertical = name === "align" && /^(top|middle|bottom)$/.test(String(value));
    const rule = isVertical ? "valign" : (flag.sets?.[0] ?? camelCase(name));
    const given = typeof value === "string" ? ruleValue(cli, name, rule, value) : value;
    if (given !== undefined) rules[rule] = given;
  }
  const base = cli.string("style");
  if (base !== undefined) return [base, rules];
  return Object.keys(rules).length > 0 ? rules : undefined;
}

export const styleCommands = {
  async style(cli) {
    const style = styleOf(cli) ?? {};
    const text = await cli.text();
    const content = cli.switch("trim")
      ? text
          .split("\n")
          .map((line) => line.trim())
          .join("\n")
      : text;
    await show(cli, { content, style, markup: cli.switch("strip-ansi") ? "plain" : undefined });
  },

  async join(cli) {
    cli.operand(0, "a block to join");
    // The blocks are already drawn, and wrapping would break their borders.
    const children = cli.operands.map((content): Node => ({ type: "text", content, style: { wrap: "none" } }));
    const type = cli.switch("vertical") ? "column" : "row";
    await show(cli, { content: { type, children, align: cli.numberOr<"left">("align"), gap: cli.number("gap") } });
  },

  async gradient(cli) {
    const stops = cli.list("colors") ?? ["#5a56e0", "#ee6ff8"];
    const gradient = {
      stops,
      space: cli.string<"oklab">("space"),
      angle: cli.number("angle"),
      mode: cli.string<"line">("mode"),
    };
    await show(cli, {
      content: await cli.text(),
      style: cli.switch("behind") ? { bgGradient: gradient, fg: "auto" } : { gradient },
    });
  },

  async rule(cli) {
    const title = cli.operands.length > 0 ? cli.operands.join(" ") : undefined;
    const line = { char: cli.string("char"), lineStyle: cli.string("style"), width: cli.numberOr("width") };
    await show(cli, { content: { type: "rule", title, align: cli.numberOr<"left">("align"), ...line } });
  },
} satisfies Record<string, Handler>;
