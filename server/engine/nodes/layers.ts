import { at } from "../../../protocol/errors.js";
import type { LayersNode } from "../../../protocol/schemas/nodes.js";
import { once } from "../layout/element.js";
import { type BuildKind, isShown } from "../layout/scope.js";
import { largest } from "../math.js";
import { fillerOf } from "../style/pen.js";
import { EMPTY_LINE, joined, type Line, padded, sliceLine } from "../text/line.js";

export const buildLayers: BuildKind<LayersNode> = (node, scope, path, builder) => {
  const { ruler, budget } = builder.context;
  const filler = fillerOf(scope.pen);
  const layers = node.children
    .flatMap(({ content, x = 0, y = 0, z = 0 }, index) => {
      if (!isShown(content)) return [];
      const element = builder.node(content, scope, at(at(at(path, "children"), index), "content"));
      return { element, x: budget.checkSize(x), y: budget.checkSize(y), z };
    })
    // The sort is stable, so of two at one level the later is on top.
    .sort((a, b) => a.z - b.z);

  return {
    natural: largest(layers, ({ element, x }) => x + element.natural),
    floor: largest(layers, ({ element, x }) => x + element.floor),
    minWidth: once(() => largest(layers, ({ element, x }) => x + element.minWidth())),
    layout(room) {
      const lines: Line[] = [];
      let width = 0;
      for (const { element, x, y } of layers) {
        if (x >= room.width) continue;
        const block = element.layout({ width: room.width - x, height: room.height });
        width = Math.max(width, x + block.width);
        budget.checkArea(width, Math.max(lines.length, y + block.lines.length));
        while (lines.length < y + block.lines.length) lines.push(EMPTY_LINE);
        for (const [row, line] of block.lines.entries()) {
          const under = lines[y + row];
          const over = sliceLine(line, -x, line.width, ruler);
          if (!under || over.width === 0) continue;
          budget.claim(4 + (under.spans.length + over.spans.length) / 4);
          budget.work(under.width / 8);
          const start = Math.max(0, x);
          const before = padded(sliceLine(under, 0, start, ruler), 0, start - under.width, filler);
          lines[y + row] = joined(before, over, sliceLine(under, start + over.width, under.width, ruler));
        }
      }
      budget.claim(lines.length * 2);
      return { lines: lines.map((line) => padded(line, 0, width - line.width, filler)), width };
    },
  };
};
