import { at } from "../../../protocol/errors.js";
import type { ViewportNode } from "../../../protocol/schemas/nodes/viewport.js";
import { type Block, resolveSize } from "../layout/element.js";
import { prefixOf } from "../layout/hanging.js";
import type { BuildKind } from "../layout/scope.js";
import { clamp } from "../math.js";
import { partPens } from "../part-styles.js";
import { drawingOf, fillerOf } from "../style/pen.js";
import { EMPTY_LINE, joined, padded, sliceLine } from "../text/line.js";

/** The rows of the scrollbar's thumb. It touches an end only when the window does. */
function thumbOf(top: number, height: number, total: number): [from: number, to: number] {
  const size = clamp(Math.round((height * height) / total), 1, height);
  const [free, last] = [height - size, total - height];
  const from = top === 0 ? 0 : top === last ? free : clamp(Math.round((top / last) * free), 1, Math.max(0, free - 1));
  return [from, from + size];
}

export const buildViewport: BuildKind<ViewportNode> = (node, scope, path, builder, flow) => {
  const { context } = builder;
  const { ruler, budget, profile } = context;
  const content = builder.node(node.content, scope, at(path, "content"));
  const pens = partPens(drawingOf(scope.pen), node.themed, context);
  const [thumb, track] = [
    prefixOf(profile.unicode ? "┃" : "#", pens("viewport.thumb"), context),
    prefixOf(profile.unicode ? "│" : "|", pens("viewport.track"), context),
  ];
  const bar = node.scrollbar ? thumb.width : 0;
  // A height in its style is the box's, which it fills.
  const hasBoxHeight = flow.height === "fill" || context.styles.resolve(node.style, at(path, "style")).height;
  const size = node.height ?? (hasBoxHeight ? "fill" : undefined);
  if (typeof node.height === "number") budget.checkSize(node.height);
  return {
    natural: content.natural + bar,
    floor: Math.min(content.floor, 2) + bar,
    minWidth: () => (node.left === undefined ? content.minWidth() : Math.min(content.floor, 2)) + bar,
    fillsHeight: size === "fill",
    layout(room) {
      const hasBar = bar > 0 && room.width > bar;
      const inner = room.width - (hasBar ? bar : 0);
      // Content that can be scrolled sideways is not wrapped.
      const { lines, width: whole } = content.layout({
        width: node.left === undefined ? inner : Math.max(inner, content.natural),
      });
      const width = room.exact || (hasBar && room.isFixed) ? inner : Math.min(inner, whole);
      const left = clamp(node.left ?? 0, 0, Math.max(0, whole - width));
      const window = (height: number): Block => {
        budget.checkArea(width, height);
        const top = clamp(node.top ?? 0, 0, Math.max(0, lines.length - height));
        const [from, to] = thumbOf(top, height, Math.max(height, lines.length));
        const rows = Array.from({ length: height }, (_, row) => {
          const line = sliceLine(lines[top + row] ?? EMPTY_LINE, left, left + width, ruler);
          const filled = padded(line, 0, width - line.width, fillerOf(scope.pen));
          return hasBar ? joined(filled, row >= from && row < to ? thumb : track) : filled;
        });
        return { lines: rows, width: width + (hasBar ? bar : 0), stretch: size === "fill" ? window : undefined };
      };
      // One that fills starts small, and is stretched by whatever holds it.
      const least = size === "fill" && room.height !== undefined ? 1 : undefined;
      return window(Math.max(1, least ?? resolveSize(size, room.height) ?? lines.length));
    },
  };
};
