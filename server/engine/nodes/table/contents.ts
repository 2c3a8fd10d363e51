import type { Path } from "../../../../protocol/errors.js";
import type { Builder, Scope } from "../../layout/scope.js";
import { contentMaker } from "./cells.js";
import { type CellContent, type Grid, gridOf, type MakeContent } from "./grid.js";
import { alignNumbers } from "./numbers.js";
import { asRecords } from "./rearrange.js";
import type { PlainTable } from "./shape.js";

/** The cells that are drawn, and those that size the columns. They are the same unless the table has a sample. */
export interface Contents {
  shown: Grid;
  sizing: Grid;
}

/** The cells that lie wholly in a column. */
export function cellsIn({ rows }: Grid, column: number, areHeaders: boolean): CellContent[] {
  return rows.flatMap(({ section, slots }) => {
    const cell = slots[column];
    return cell?.colSpan === 1 && (section === "headers") === areHeaders ? cell.content : [];
  });
}

function recordsOf({ shown, sizing }: Contents, table: PlainTable, make: MakeContent, path: Path): Contents {
  const [first] = shown.rows;
  const names = Array.from({ length: shown.columns }, (_, column) =>
    first?.section === "headers"
      ? (first.slots[column]?.content as CellContent)
      : make(column + 1, "headers", 0, column, path),
  );
  const blankHeader = table.border === "markdown" ? make(null, "headers", 0, 0, path) : undefined;
  const all = asRecords(sizing, names, blankHeader);
  const hasFooter = table.part === undefined || table.part === "last";
  const rows = shown.rows
    .filter(({ section }) => section === "rows" || (hasFooter && section === "footer"))
    .slice(table.offset);
  return { shown: asRecords({ ...shown, rows }, names, blankHeader), sizing: all };
}

export function contentsOf(table: PlainTable, scope: Scope, path: Path, builder: Builder): Contents {
  const { budget, ruler } = builder.context;
  const make = contentMaker(table, scope, path, builder);
  const sampled = table.sample && gridOf(table, "sample", 0, path, make, budget);
  const shown = gridOf(table, "rows", sampled?.columns ?? 0, path, make, budget);
  const sizing =
    sampled && sampled.columns < shown.columns
      ? gridOf(table, "sample", shown.columns, path, make, budget)
      : (sampled ?? shown);
  if (table.layout === "records") return recordsOf({ shown, sizing }, table, make, path);
  for (const [column, spec] of (table.columns ?? []).slice(0, shown.columns).entries()) {
    if (spec?.align !== "decimal" && spec?.align !== "auto") continue;
    budget.work(5 * (shown.rows.length + sizing.rows.length));
    if (!alignNumbers(spec.align, cellsIn(sizing, column, false), cellsIn(shown, column, false), ruler)) continue;
    for (const header of cellsIn(shown, column, true)) header.align ||= 1;
  }
  return { shown, sizing };
}
