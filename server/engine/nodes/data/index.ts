import { invalidAt, type Path } from "../../../../protocol/errors.js";
import type { DataNode } from "../../../../protocol/schemas/nodes/data.js";
import type { Context } from "../../context.js";
import { type Element, once } from "../../layout/element.js";
import { type Listed, listing, overflowOf } from "../../layout/listing.js";
import type { BuildKind } from "../../layout/scope.js";
import { type PartPens, partPens } from "../../part-styles.js";
import { WIDEST } from "../../read/json-size.js";
import { EMPTY_LINE, type Line } from "../../text/line.js";
import { jsonEntries } from "./json.js";
import { type Entry, Printer } from "./printer.js";
import { reprEntry } from "./repr.js";

function entriesOf({ content, value, mixed, syntax }: DataNode, pens: PartPens, path: Path, context: Context): Entry[] {
  if (content !== undefined && value !== undefined) throw invalidAt(path, "give value or content, not both");
  const source = content ?? JSON.stringify(value ?? null);
  context.budget.work(source.length * 2);
  context.budget.claim(source.length / 8);
  return syntax === "repr" ? [reprEntry(source, pens, context)] : jsonEntries(source, mixed, pens, path, context);
}

export const buildData: BuildKind<DataNode> = (node, scope, path, { context }, flow) => {
  const pens = partPens(scope.pen, node.themed, context);
  const printer = new Printer(pens, node.indent ?? 2, context);
  const entries = entriesOf(node, pens, path, context);
  const listed = (text: Line): Listed => ({ gutter: EMPTY_LINE, rest: EMPTY_LINE, text, pen: scope.pen });
  const within = (width: number): Element =>
    listing(printer.print(entries, width).map(listed), overflowOf(node, flow), context);
  const widest = within(WIDEST);
  return {
    ...widest,
    minWidth: once(() => Math.min(widest.natural, within(0).natural)),
    layout: (room) => (room.width >= Math.min(WIDEST, widest.natural) ? widest : within(room.width)).layout(room),
  };
};
