import type { Cell, TableNode } from "../../../../protocol/schemas/nodes/table.js";
import type { TextNode } from "../../../../protocol/schemas/nodes/text.js";
import { clamp } from "../../math.js";
import { type Content, type Tag, tagsIn } from "../../read/html-tree.js";

export type Alignment = "left" | "center" | "right";

/** The most that a browser lets a cell span. */
const WIDEST_SPAN = 1000;

function spanOf(given: string | undefined): number {
  return given === undefined ? 1 : clamp(Number.parseInt(given, 10) || 1, 1, WIDEST_SPAN);
}

export function alignmentOf({ name, attributes: { align, style } }: Tag): Alignment | undefined {
  if (name === "center") return name;
  const ofStyle = style === undefined ? undefined : /text-align:\s*(\w+)/.exec(style)?.[1];
  const given = ofStyle ?? align?.toLowerCase();
  return given === "left" || given === "center" || given === "right" ? given : undefined;
}

const HOLDS: Record<string, string[] | undefined> = {
  table: ["caption", "thead", "tbody", "tfoot", "tr"],
  thead: ["tr"],
  tbody: ["tr"],
  tfoot: ["tr"],
  tr: ["th", "td"],
};

/** What is in a table, but in none of its rows' cells. */
export function strayIn({ name, children }: Tag): Content[] {
  const parts = HOLDS[name];
  if (!parts) return [];
  return children.flatMap((child) =>
    typeof child !== "string" && parts.includes(child.name) ? strayIn(child) : child,
  );
}

export function tableOf(
  table: Tag,
  themed: boolean | undefined,
  phrase: (contents: Content[]) => TextNode | undefined,
): TableNode | undefined {
  const rows = tagsIn(table, "thead", "tbody", "tfoot", "tr")
    .flatMap((part) => (part.name === "tr" ? [part] : tagsIn(part, "tr")))
    .map((row) => tagsIn(row, "th", "td"))
    .filter((cells) => cells.length > 0);
  const [first] = rows;
  if (!first) return undefined;
  const hasHeaders = first.every(({ name }) => name === "th");
  const columns = first.map(alignmentOf);
  const cellOf = (cell: Tag, column: number): Cell => {
    const content = phrase(cell.children) ?? "";
    const colSpan = spanOf(cell.attributes.colspan);
    const rowSpan = spanOf(cell.attributes.rowspan);
    const align = alignmentOf(cell);
    if (colSpan === 1 && rowSpan === 1 && align === columns[column]) return content;
    return { content, colSpan, rowSpan, style: { align: align ?? "left" } };
  };
  const cells = rows.map((row) => row.map(cellOf));
  return {
    type: "table",
    themed,
    title: phrase(tagsIn(table, "caption")),
    headers: hasHeaders ? cells[0] : undefined,
    rows: hasHeaders ? cells.slice(1) : cells,
    columns: columns.map((align) => (align ? { align } : null)),
  };
}
