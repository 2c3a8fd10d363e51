import { at } from "../../../protocol/errors.js";
import type { ViewportNode } from "../../../protocol/schemas/nodes/viewport.js";
import type { Context } from "../context.js";
import { type Block, type Element, type Room, resolveSize } from "../layout/element.js";
import { prefixOf } from "../layout/hanging.js";
import { croppedLine, taggedLine } from "../layout/regions.js";
import type { BuildKind, Site } from "../layout/scope.js";
import { clamp } from "../math.js";
import { partPens } from "../part-styles.js";
import { drawingOf, fillerOf } from "../style/pen.js";
import { EMPTY_LINE, joined, type Line, padded } from "../text/line.js";

/** A viewport's content, once it has been laid out. */
export interface Scroll {
  readonly width: number;
  readonly total: number;
  readonly left: number;
  /** The lines in a window of that height, and the number of the first. */
  inSight(height: number): { top: number; lines: readonly Line[] };
}

export interface Scrollable extends Pick<Element, "natural" | "floor" | "minWidth"> {
  layout(width: number): Scroll;
}

/** The rows of the scrollbar's thumb. It touches an end only when the window does. */
function thumbOf(top: number, height: number, total: number): [from: number, to: number] {
  const size = clamp(Math.round((height * height) / total), 1, height);
  const free = height - size;
  const last = total - height;
  if (top === 0) return [0, size];
  if (top === last) return [free, height];
  const from = clamp(Math.round((top / last) * free), 1, Math.max(0, free - 1));
  return [from, from + size];
}

/** One that has an id is a pane: it takes the room that there is, so that its size does not change with its content. */
export function viewportElement(
  node: ViewportNode,
  content: Scrollable,
  { scope, path, flow }: Site,
  context: Context,
): Element {
  const { ruler, budget, profile } = context;
  const { id } = node;
  const isPane = id !== undefined;
  const pens = partPens(drawingOf(scope.pen), node.themed, context);
  const thumb = prefixOf(profile.unicode ? "┃" : "#", pens("viewport.thumb"), context);
  const track = prefixOf(profile.unicode ? "│" : "|", pens("viewport.track"), context);
  const bar = node.scrollbar ? thumb.width : 0;
  // A height in its style is the box's, which it fills.
  const hasBoxHeight = flow.height === "fill" || context.styles.resolve(node.style, at(path, "style")).height;
  const size = node.height ?? (hasBoxHeight || isPane ? "fill" : undefined);
  if (typeof size === "number") budget.checkSize(size);
  const floor = (isPane ? 2 : Math.min(content.floor, 2)) + bar;
  return {
    natural: (isPane && profile.columns) || content.natural + bar,
    floor,
    minWidth: () => (node.left === undefined && !isPane ? content.minWidth() + bar : floor),
    width: isPane ? "fill" : undefined,
    fillsHeight: size === "fill",
    isPane: isPane && size === "fill",
    layout(room) {
      const hasBar = bar > 0 && room.width > bar;
      const inner = room.width - (hasBar ? bar : 0);
      const scroll = content.layout(inner);
      const { total } = scroll;
      const fills = room.exact || (hasBar && room.isFixed) || (isPane && Number.isFinite(inner));
      const width = fills ? inner : Math.min(inner, scroll.width);
      const mostLeft = Math.max(0, scroll.width - width);
      const left = clamp(scroll.left, 0, mostLeft);
      const atHeight = (height: number): Block => {
        budget.checkArea(width, height);
        const { top, lines } = scroll.inSight(height);
        const [from, to] = thumbOf(top, height, Math.max(height, total));
        const window = { top, height, total, left, mostLeft };
        const rows = Array.from({ length: height }, (_, row) => {
          const line = croppedLine(lines[row] ?? EMPTY_LINE, left, left + width, ruler);
          const filled = padded(line, 0, width - line.width, fillerOf(scope.pen));
          const whole = hasBar ? joined(filled, row >= from && row < to ? thumb : track) : filled;
          return isPane && context.input.regions ? taggedLine(whole, { id, row, window }, budget) : whole;
        });
        return { lines: rows, width: width + (hasBar ? bar : 0), stretch: size === "fill" ? atHeight : undefined };
      };
      // One that fills starts small, and is stretched by whatever holds it.
      const least = size === "fill" && room.height !== undefined ? 1 : undefined;
      return atHeight(Math.max(1, least ?? resolveSize(size, room.height) ?? total));
    },
  };
}

/** What a pane offers its content. A column takes all of it, so that its children are aligned in the pane. */
export function paneRoom({ content }: ViewportNode, element: Pick<Element, "width">, width: number): Room {
  const isFixed = Number.isFinite(width);
  const fills = element.width === "fill" || (typeof content === "object" && content.type === "column");
  return { width, exact: isFixed && fills, isFixed };
}

export const buildViewport: BuildKind<ViewportNode> = (node, scope, path, builder, flow) => {
  const content = builder.node(node.content, scope, at(path, "content"));
  const layout = (inner: number): Scroll => {
    // Content that can be scrolled sideways is not wrapped.
    const room = node.left === undefined ? inner : Math.max(inner, content.natural);
    const { lines, width } = content.layout(node.id === undefined ? { width: room } : paneRoom(node, content, room));
    const inSight = (height: number): ReturnType<Scroll["inSight"]> => {
      const last = Math.max(0, lines.length - height);
      const top = Math.min(node.top ?? (node.follow ? last : 0), last);
      return { top, lines: lines.slice(top, top + height) };
    };
    return { width, total: lines.length, left: node.left ?? 0, inSight };
  };
  const scrollable = { natural: content.natural, floor: content.floor, minWidth: () => content.minWidth(), layout };
  return viewportElement(node, scrollable, { scope, path, flow }, builder.context);
};
