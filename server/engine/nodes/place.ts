import { at } from "../../../protocol/errors.js";
import type { PlaceNode } from "../../../protocol/schemas/nodes/place.js";
import { type Block, indentOf, NOTHING, resolveSize } from "../layout/element.js";
import { paintGradients } from "../layout/gradient.js";
import type { BuildKind } from "../layout/scope.js";
import { fillerOf } from "../style/pen.js";
import { applyNodeRules, cellsBefore, positionOf } from "../style/rules.js";
import { singleLine } from "../text/escapes.js";
import { joined, lineOf, padded, repeated, sliceLine } from "../text/line.js";

/** Unlike a box, `place` neither wraps nor crops: content that is larger than the space makes it larger. */
export const buildPlace: BuildKind<PlaceNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const { ruler, budget } = context;
  const content = node.content === undefined ? NOTHING : builder.node(node.content, scope, at(path, "content"));
  const fillRules = context.styles.resolve(node.fillStyle, at(path, "fillStyle"));
  const filler = fillerOf(scope.pen);
  const pen = applyNodeRules(node.fill ? filler.withFg(scope.pen.fg) : filler, fillRules);
  const pattern = singleLine(node.fill ?? " ");
  const [ownWidth = 0] = [node.width, node.height].map((size) =>
    typeof size === "number" ? budget.checkSize(size) : 0,
  );

  return {
    natural: Math.max(ownWidth, content.natural),
    floor: content.floor,
    minWidth: () => Math.max(ownWidth, content.minWidth()),
    width: node.width || undefined,
    fillsHeight: node.height === "fill",
    layout(room) {
      const asked = room.exact ? room.width : Math.min(room.width, resolveSize(node.width, room.width) ?? 0);
      const askedHeight = node.height === "fill" ? undefined : resolveSize(node.height, room.height);
      const fillsSpace = typeof content.width === "string" && asked > 0;
      const block = content.layout({ width: fillsSpace ? asked : room.width, height: askedHeight ?? room.height });
      const width = Math.max(asked, block.width);
      const atHeight = (least: number): Block => {
        const height = Math.max(least, block.lines.length, 1);
        budget.checkArea(width, height);
        budget.claim(height * 4 + (block.lines.length * width) / 8);
        // The pattern is cut from a whole line of it, so that its columns line up round the content.
        const empty = lineOf(repeated(pattern, width, pen, ruler));
        const above = cellsBefore(height - block.lines.length, positionOf(node.valign));
        const lines = Array.from({ length: height }, (_, row) => {
          const given = block.lines[row - above];
          if (!given) return empty;
          const line = block.loose ? given : padded(given, 0, block.width - given.width, filler);
          const start = indentOf(line, block, width, positionOf(node.align));
          return joined(sliceLine(empty, 0, start, ruler), line, sliceLine(empty, start + line.width, width, ruler));
        });
        return { lines: paintGradients(lines, fillRules, context), width, stretch: askedHeight ? undefined : atHeight };
      };
      return atHeight(askedHeight ?? 0);
    },
  };
};
