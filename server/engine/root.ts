import { at } from "../../protocol/errors.js";
import type { Params } from "../../protocol/methods/index.js";
import { isObject } from "../../protocol/validate/explain.js";
import { NodeBuilder } from "./build.js";
import type { Context } from "./context.js";
import type { Block, Element } from "./layout/element.js";
import type { Scope } from "./layout/scope.js";
import { FormatArguments } from "./markup/format-arguments.js";
import { optionsOf } from "./markup/parse.js";
import { PLAIN } from "./style/pen.js";
import { EMPTY_LINE } from "./text/line.js";

const CONTENT = at(undefined, "content");
const STYLE = at(undefined, "style");

export function rootScope({ input }: Context, forOneString: boolean): Scope {
  return {
    markup: optionsOf(input.markup),
    pen: PLAIN,
    formatArgs: new FormatArguments(input, forOneString),
    transform: false,
    bareSpaces: 0,
  };
}

function isOneString(node: unknown): boolean {
  if (!isObject(node)) return typeof node === "string";
  return (node.type === "text" || node.type === "box" || node.type === "place") && isOneString(node.content);
}

export function buildRoot({ content, style }: Params<"render">, context: Context): Element {
  const builder = new NodeBuilder(context);
  const scope = rootScope(context, isOneString(content));
  if (style === undefined) return builder.node(content, scope, CONTENT);
  return builder.styled(content, context.styles.resolve(style, STYLE), scope, CONTENT);
}

/** Lays an element out in the profile's terminal. The result has at least one line. */
export function layOut(element: Element, { profile: { columns, rows }, budget }: Context): Block {
  let block = element.layout({ width: columns || Number.POSITIVE_INFINITY, height: rows || undefined });
  if (element.fillsHeight && rows > block.lines.length) block = block.stretch?.(rows) ?? block;
  budget.checkLines(block.lines);
  return block.lines.length > 0 ? block : { lines: [EMPTY_LINE], width: 0 };
}
