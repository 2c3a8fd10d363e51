import { at } from "../../../protocol/errors.js";
import type { ListNode } from "../../../protocol/schemas/nodes/list.js";
import type { Node } from "../../../protocol/schemas/nodes.js";
import { drawable } from "../layout/border-sets.js";
import { type Entry, hanging, prefixOf } from "../layout/hanging.js";
import { type BuildKind, isShown } from "../layout/scope.js";
import { largest } from "../math.js";
import { partRules } from "../part-styles.js";
import { drawingOf, fillerOf } from "../style/pen.js";
import { applyRules } from "../style/rules.js";
import { lineOf, padded, spaces } from "../text/line.js";

const NUMERALS = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

function roman(number: number): string {
  if (number < 1 || number > 3999) return String(number);
  let [text, rest] = ["", number];
  for (const [numeral, value] of NUMERALS)
    [text, rest] = [text + numeral.repeat(Math.floor(rest / value)), rest % value];
  return text;
}

function alphabet(number: number): string {
  if (number < 1) return String(number);
  const letter = String.fromCharCode(65 + ((number - 1) % 26));
  return number > 26 ? alphabet(Math.floor((number - 1) / 26)) + letter : letter;
}

const MARKERS = new Map<string, (number: number) => string>(
  Object.entries({
    bullet: () => "•",
    dash: () => "-",
    asterisk: () => "*",
    arabic: (number: number) => `${number}.`,
    roman: (number: number) => `${roman(number)}.`,
    alphabet: (number: number) => `${alphabet(number)}.`,
    lowerRoman: (number: number) => `${roman(number).toLowerCase()}.`,
    lowerAlphabet: (number: number) => `${alphabet(number).toLowerCase()}.`,
  }),
);

function markerText({ marker = "bullet", start = 1 }: ListNode, index: number): string {
  if (Array.isArray(marker)) return marker[index % marker.length] ?? "";
  return MARKERS.get(marker)?.(start + index) ?? marker;
}

const isList = (item: Node): boolean => typeof item === "object" && item.type === "list";

export const buildList: BuildKind<ListNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const itemRules = partRules("list.item", node, "itemStyle", path, context);
  const markerPen = applyRules(drawingOf(scope.pen), partRules("list.marker", node, "markerStyle", path, context));
  const filler = fillerOf(scope.pen);
  const indentPen = applyRules(filler, partRules("list.indent", node, "indentStyle", path, context));

  const markers = node.items
    .filter((item) => isShown(item) && !isList(item))
    .map((_, index) => prefixOf(drawable(markerText(node, index), "*", context.profile.unicode), markerPen, context));
  const markerWidth = largest(markers, (marker) => marker.width);
  const indent = markers.length === 0 ? 2 : markerWidth + Math.min(1, markerWidth);
  const rest = lineOf(spaces(indent, indentPen));

  let marked = 0;
  const entries = node.items.flatMap((item, index): Entry | [] => {
    if (!isShown(item)) return [];
    const itemPath = at(at(path, "items"), index);
    const marker = isList(item) ? undefined : markers[marked++];
    if (marker) {
      const first = padded(marker, markerWidth - marker.width, indent - markerWidth, filler);
      return { first, rest, element: builder.styled(item, itemRules, scope, itemPath) };
    }
    return {
      first: rest,
      rest,
      element: builder.node({ themed: node.themed, ...(item as ListNode) }, scope, itemPath),
    };
  });
  return hanging(entries, context);
};
