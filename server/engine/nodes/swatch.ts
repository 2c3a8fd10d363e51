import { at } from "../../../protocol/errors.js";
import type { SwatchNode } from "../../../protocol/schemas/nodes/swatch.js";
import { toHex } from "../color/ink.js";
import { hanging } from "../layout/hanging.js";
import type { BuildKind } from "../layout/scope.js";
import { textElement } from "../layout/text-element.js";
import { largest } from "../math.js";
import { fillerOf } from "../style/pen.js";
import { singleLine } from "../text/escapes.js";
import { lineOf, padded, spaces } from "../text/line.js";

export const buildSwatch: BuildKind<SwatchNode> = (node, scope, path, { context }) => {
  const { colors, ruler, budget, profile } = context;
  const width = budget.checkSize(node.width || 6);
  budget.claimText(node.colors.length * (width + 40));
  const filler = fillerOf(scope.pen);
  const names = (node.names ?? []).map(singleLine);
  const nameWidth = largest(names, (name) => ruler.width(name));
  const samples = node.colors.map((color, index) => {
    const colorPath = at(at(path, "colors"), index);
    const name = names[index] ?? "";
    const gap = " ".repeat(nameWidth && nameWidth + 2 - ruler.width(name));
    return {
      block: spaces(width, filler.withBg(colors.resolve(color, colorPath))),
      label: name + gap + toHex(colors.resolveTrue(color, colorPath)),
    };
  });
  // With no colour to show, the values are all there is.
  const colorless = profile.color === "none" || profile.color === "mono";
  if (node.labels === false && !colorless)
    return textElement(
      samples.map(({ block }) => block),
      { wrap: "char" },
      context,
    );
  const entries = samples.map(({ block, label }) => {
    const prefix = padded(lineOf(colorless ? spaces(0, filler) : block), 0, colorless ? 0 : 1, filler);
    return { first: prefix, rest: prefix, element: textElement([{ text: label, pen: scope.pen }], {}, context) };
  });
  return hanging(entries, context);
};
