import { VALUE_SLOT } from "../protocol/names.js";
import type { Color } from "../protocol/schemas/color.js";
import type { Markup } from "../protocol/schemas/markup.js";
import type { Cell, ListNode, Node, ObjectNode, ProgressNode, TableNode, TextNode } from "../protocol/schemas/nodes.js";
import type { Style } from "../protocol/schemas/style.js";

type Kind<Type extends ObjectNode["type"]> = Extract<ObjectNode, { type: Type }>;
type Options<T, Given extends keyof T> = Omit<T, "type" | Given>;

/** What `condition && node` may give in place of a node. It is left out. */
type Absent = null | false | undefined;
type Row = readonly Cell[] | Readonly<Record<string, Cell>>;
type Listed<T> = T extends (infer Item)[] ? readonly Item[] : T;

const present = <T>(items: readonly (T | Absent)[]): T[] =>
  items.filter((item): item is T => item !== null && item !== false && item !== undefined);

function container<Type extends "row" | "column" | "layers">(type: Type) {
  return (
    children: readonly (Kind<Type>["children"][number] | Absent)[],
    options?: Options<Kind<Type>, "children">,
  ): Kind<Type> => ({ type, children: present(children), ...options }) as Kind<Type>;
}

/** A helper that takes a node's main field first, and its others as options. */
function helper<Type extends ObjectNode["type"], Main extends keyof Kind<Type>>(type: Type, main: Main) {
  return (value: Listed<Kind<Type>[Main]>, options?: Options<Kind<Type>, Main>): Kind<Type> =>
    ({ type, [main]: value, ...options }) as Kind<Type>;
}

/** Enough samples for the colour callback that each cell of any likely bar has its own. */
const BAR_SAMPLES = 200;

function table(
  given: readonly Row[],
  {
    cellStyle,
    ...options
  }: Options<TableNode, "rows" | "cellStyle"> & {
    cellStyle?: Style | ((row: number, column: number, cell: Cell) => Style | undefined);
  } = {},
): TableNode {
  const rows = given as (Cell[] | Record<string, Cell>)[];
  if (typeof cellStyle !== "function") return { type: "table", rows, cellStyle, ...options };
  const styled = (cell: Cell, row: number, column: number): Cell => {
    const style = cellStyle(row, column, cell);
    if (style === undefined) return cell;
    const isWrapped = typeof cell === "object" && cell !== null && !("type" in cell);
    if (isWrapped) return { ...cell, style: [style, cell.style ?? {}] };
    return { content: typeof cell === "boolean" ? String(cell) : (cell as Node | null), style };
  };
  const styledRow = (cells: (typeof rows)[number], row: number): typeof cells =>
    Array.isArray(cells)
      ? cells.map((cell, column) => styled(cell, row, column))
      : Object.fromEntries(Object.entries(cells).map(([key, cell], column) => [key, styled(cell, row, column)]));
  return {
    type: "table",
    ...options,
    rows: rows.map(styledRow),
    headers: options.headers?.map((cell, column) => styled(cell, -1, column)),
  };
}

function list(
  given: readonly (Node | Absent)[],
  {
    marker,
    ...options
  }: Options<ListNode, "items" | "marker"> & {
    marker?: ListNode["marker"] | ((index: number, item: Node) => string);
  } = {},
): ListNode {
  const items = present(given);
  if (typeof marker !== "function") return { type: "list", items, marker, ...options };
  const marked = items.filter((item) => typeof item !== "object" || !(item.hidden || item.type === "list"));
  return {
    type: "list",
    items,
    marker: marked.length > 0 ? marked.map((item, index) => marker(index, item)) : "",
    ...options,
  };
}

function progress(
  value: number,
  { color, ...options }: Options<ProgressNode, "value"> & { color?: (position: number, done: number) => Color } = {},
): ProgressNode {
  if (!color) return { type: "progress", value, ...options };
  const done = Math.min(1, Math.max(0, value / (options.total ?? 1) || 0));
  const cellColors = Array.from({ length: BAR_SAMPLES }, (_, index) => color(index / BAR_SAMPLES, done));
  return { type: "progress", value, cellColors, ...options };
}

/** Makes nodes. Callbacks are evaluated here, so what each returns is plain JSON. */
export const nodes = {
  text: helper("text", "content"),
  box: (content: Node, style?: Style): Kind<"box"> => ({ type: "box", content, style }),
  row: container("row"),
  column: container("column"),
  place: helper("place", "content"),
  layers: container("layers"),
  /** `cellStyle` may be a function of the row (-1 for the headers) and the cell's place in it. */
  table,
  /** `marker` may be a function of the item's index. */
  list,
  tree: (
    root: Node | undefined,
    children: readonly (NonNullable<Kind<"tree">["children"]>[number] | Absent)[] | undefined,
    options?: Options<Kind<"tree">, "root" | "children">,
  ): Kind<"tree"> => ({ type: "tree", root, children: children && present(children), ...options }),
  /** `color` is a function of the position along the bar and of how much is done, both from 0 to 1. */
  progress,
  rule: (title?: Node, options?: Options<Kind<"rule">, "title">): Kind<"rule"> => ({ type: "rule", title, ...options }),
  swatch: helper("swatch", "colors"),
  markdown: helper("markdown", "content"),
  code: helper("code", "content"),
  diff: (
    change: string | { before: string; after: string },
    options?: Options<Kind<"diff">, "content">,
  ): Kind<"diff"> => ({
    type: "diff",
    ...(typeof change === "string" ? { content: change } : change),
    ...options,
  }),
  data: helper("data", "value"),
  chart: helper("chart", "values"),
  viewport: helper("viewport", "content"),
  terminal: helper("terminal", "content"),
  spinner: helper("spinner", "label"),
  select: helper("select", "items"),
};

type Template = (strings: TemplateStringsArray, ...values: unknown[]) => TextNode;

/** Only what a template made is trusted as markup; an object that looks the same may have come from anywhere. */
const templates = new WeakSet<object>();

function templateIn(markup: Markup): Template {
  return (strings, ...given) => {
    let content = "";
    const values: NonNullable<TextNode["values"]> = [];
    for (const [index, part] of strings.entries()) {
      // A slot character in the template itself is given itself as its value, to keep the others in step.
      values.push(
        ...part
          .split(VALUE_SLOT)
          .slice(1)
          .map(() => VALUE_SLOT),
      );
      content += part;
      if (index === given.length) break;
      const inner = templates.has(given[index] as object) ? (given[index] as TextNode) : undefined;
      if (inner && inner.markup !== markup)
        throw new TypeError("a template can hold only templates of its own dialect");
      content += inner ? inner.content : VALUE_SLOT;
      values.push(...(inner?.values ?? [String(given[index])]));
    }
    const node: TextNode = { type: "text", content, markup, values };
    templates.add(node);
    return node;
  };
}

/** A tagged template whose values are never markup. It reads `tags`; `styled.in("chalk")` reads another dialect. */
export const styled: Template & { in(markup: Markup): Template } = Object.assign(templateIn("tags"), {
  in: templateIn,
});
