import { at } from "../../../protocol/errors.js";
import type { LayersNode } from "../../../protocol/schemas/nodes/layers.js";
import type { Context } from "../context.js";
import { type Block, type Element, heightOf, once, repainted, resolveSize } from "../layout/element.js";
import { croppedLine, taggedLine } from "../layout/regions.js";
import { type BuildKind, isShown } from "../layout/scope.js";
import { largest } from "../math.js";
import { fillerOf, type Pen } from "../style/pen.js";
import { cellsBefore } from "../style/rules.js";
import { MODAL } from "../style/tag.js";
import { EMPTY_LINE, joined, type Line, padded, sliceLine } from "../text/line.js";

type Offset = number | string;

const fixedPart = (offset: Offset): number => (typeof offset === "number" ? offset : 0);

function cellsOf(offset: Offset, size: number, whole: number): number {
  if (typeof offset === "number") return offset;
  return offset === "center" ? cellsBefore(whole - size, 0.5) : (resolveSize(offset, whole) ?? 0);
}

/** A layer keeps its shape at the right edge, and is cropped. Only one that would not fit anywhere wraps. */
function roomFor(element: Element, x: number, width: number): number {
  if (typeof element.width === "string") return width - x;
  return element.natural <= width
    ? Math.max(width, width - x)
    : Math.max(width - x, Math.min(width, element.minWidth()));
}

interface LaidOut {
  block: Block;
  x: Offset;
  y: Offset;
  left: number;
}

/** Each layer over those before it. */
function composed(layers: LaidOut[], most: number, filler: Pen, { ruler, budget }: Context): Block {
  const across = Math.min(
    most,
    largest(layers, ({ left, block }) => left + block.width),
  );
  const down = largest(layers, ({ y, block }) => fixedPart(y) + block.lines.length);
  const lines: Line[] = [];
  let width = 0;
  for (const { block, ...layer } of layers) {
    const x = cellsOf(layer.x, block.width, across);
    const y = cellsOf(layer.y, block.lines.length, down);
    width = Math.min(most, Math.max(width, x + block.width));
    budget.checkArea(width, Math.max(lines.length, y + block.lines.length));
    while (lines.length < y + block.lines.length) lines.push(EMPTY_LINE);
    for (const [row, line] of block.lines.entries()) {
      const under = lines[y + row];
      const over = croppedLine(line, -x, Math.min(line.width, most - x), ruler);
      if (!under || over.width === 0) continue;
      budget.claim(4 + (under.spans.length + over.spans.length) / 4);
      budget.work(under.width / 8);
      const start = Math.max(0, x);
      const before = padded(sliceLine(under, 0, start, ruler), 0, start - under.width, filler);
      lines[y + row] = joined(before, over, croppedLine(under, start + over.width, under.width, ruler));
    }
  }
  budget.claim(lines.length * 2);
  return { lines: lines.map((line) => padded(line, 0, width - line.width, filler)), width };
}

export const buildLayers: BuildKind<LayersNode> = (node, scope, path, builder) => {
  const { budget } = builder.context;
  const filler = fillerOf(scope.pen);
  const layers = node.children
    .flatMap(({ content, x = 0, y = 0, z = 0, modal }, index) => {
      if (!isShown(content)) return [];
      const element = builder.node(content, scope, at(at(at(path, "children"), index), "content"));
      budget.checkSize(fixedPart(y));
      return { element, x, y, z, modal, left: budget.checkSize(fixedPart(x)) };
    })
    // The sort is stable, so of two at one level the later is on top.
    .sort((a, b) => a.z - b.z);
  const top = layers.findLast(({ modal }) => modal);
  if (top && builder.context.input.regions) {
    const tag = (line: Line, row: number): Line => taggedLine(line, { id: MODAL, row }, budget);
    top.element = repainted(top.element, (lines) => lines.map(tag));
  }
  const extent = largest(layers, ({ element, left }) => left + element.natural);

  return {
    natural: largest(layers, ({ element, x }) => cellsOf(x, element.natural, extent) + element.natural),
    floor: largest(layers, ({ element, left }) => left + element.floor),
    minWidth: once(() => largest(layers, ({ element, left }) => left + element.minWidth())),
    fillsHeight: layers.some(({ element }) => element.fillsHeight),
    isPane: layers.some(({ element }) => element.isPane),
    layout(room) {
      const laidOut = layers
        .filter(({ left }) => left < room.width)
        .map((layer) => ({
          ...layer,
          block: layer.element.layout({ width: roomFor(layer.element, layer.left, room.width), height: room.height }),
        }));
      const atHeight = (height: number): Block => {
        const stretched = laidOut.map((layer) => {
          const { element, block, y } = layer;
          const room = height - fixedPart(y);
          const stretches = element.fillsHeight && room > heightOf(block);
          return stretches ? { ...layer, block: block.stretch?.(room) ?? block } : layer;
        });
        return { ...composed(stretched, room.width, filler, builder.context), stretch: atHeight };
      };
      return atHeight(largest(laidOut, ({ y, block }) => fixedPart(y) + heightOf(block)));
    },
  };
};
