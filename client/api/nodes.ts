import { VALUE_SLOT } from "../../protocol/names.js";
import type { Color } from "../../protocol/schemas/color.js";
import type { Markup } from "../../protocol/schemas/markup.js";
import type {
  Cell,
  ListNode,
  Node,
  ObjectNode,
  ProgressNode,
  TableNode,
  TextNode,
} from "../../protocol/schemas/nodes.js";
import type { Style } from "../../protocol/schemas/style.js";
import { type CellStyler, withCellStyles } from "./cell-styles.js";
import { warnOnce } from "./ignored.js";
import { errorsOf } from "./traceback.js";
import { cellOf, type Given } from "./values.js";

type Kind<Type extends ObjectNode["type"]> = Extract<ObjectNode, { type: Type }>;
type Options<T, Main extends keyof T> = Given<Omit<T, "type" | Main>>;

/** What `condition && node` may give in place of a node. It is left out. */
type Absent = null | false | undefined;
/** Any object but a list: an interface or a class has no index signature, so a Record alone would refuse it. */
type Fields = object & { [Symbol.iterator]?: never };
type Row = readonly (Given<Cell> | bigint | Date | undefined)[] | Readonly<Record<string, unknown>> | Fields;

const present = <T>(items: readonly (T | Absent)[]): T[] =>
  items.filter((item): item is T => item !== null && item !== false && item !== undefined);

type Container<Type extends "row" | "column" | "layers"> = (
  children: readonly (Given<Kind<Type>["children"][number]> | Absent)[],
  options?: Options<Kind<Type>, "children">,
) => Kind<Type>;

function container<Type extends "row" | "column" | "layers">(type: Type): Container<Type> {
  return (children, options) => ({ type, children: present(children), ...(options as object) }) as Kind<Type>;
}

/** Takes a node's main field first, and its others as options. */
type Helper<Type extends ObjectNode["type"], Main extends keyof Kind<Type>> = (
  value: Given<Kind<Type>[Main]>,
  options?: Options<Kind<Type>, Main>,
) => Kind<Type>;

function helper<Type extends ObjectNode["type"], Main extends keyof Kind<Type>>(
  type: Type,
  main: Main,
): Helper<Type, Main> {
  return (value, options) => ({ type, [main]: value, ...(options as object) }) as unknown as Kind<Type>;
}

/** Enough samples for the colour callback that each cell of any likely bar has its own. */
const BAR_SAMPLES = 200;

type TableOptions = Options<TableNode, "rows" | "cellStyle"> & {
  cellStyle?: Given<Style> | CellStyler;
};

function cellsOf(row: Row): Cell[] | Record<string, Cell> {
  if (Array.isArray(row)) return row.map(cellOf);
  const fields = Object.entries(row).filter(([, value]) => value !== undefined && typeof value !== "function");
  return Object.fromEntries(fields.map(([key, value]) => [key, cellOf(value)]));
}

function table(given: readonly Row[], { cellStyle, ...options }: TableOptions = {}): TableNode {
  const rows = given.map((row) => cellsOf((row as { toJSON?(): Row }).toJSON?.() ?? row));
  const node = { type: "table", rows, ...options } as TableNode;
  return typeof cellStyle === "function" ? withCellStyles(node, cellStyle) : { ...node, cellStyle: cellStyle as Style };
}

function list(
  given: readonly (Given<Node> | Absent)[],
  {
    marker,
    ...options
  }: Options<ListNode, "items" | "marker"> & {
    marker?: Given<ListNode["marker"]> | ((index: number, item: Node) => string);
  } = {},
): ListNode {
  const items = present(given) as Node[];
  if (typeof marker !== "function") return { type: "list", items, marker, ...options } as ListNode;
  const marked = items.filter((item) => typeof item !== "object" || !(item.hidden || item.type === "list"));
  const markers = marked.map((item, index) => marker(index, item));
  return { type: "list", items, marker: markers.length > 0 ? markers : "", ...options } as ListNode;
}

function progress(
  value: number,
  { color, ...options }: Options<ProgressNode, "value"> & { color?: (position: number, done: number) => Color } = {},
): ProgressNode {
  if (color && options.scaled)
    warnOnce("scaled has no effect when color is a function; the function receives the fraction that is done");
  if (!color) return { type: "progress", value, ...options } as ProgressNode;
  const done = Math.min(1, Math.max(0, value / (options.total ?? 1) || 0));
  const cellColors = Array.from({ length: BAR_SAMPLES }, (_, index) => color(index / BAR_SAMPLES, done));
  return { type: "progress", value, cellColors, ...options } as ProgressNode;
}

/** Makes nodes. Callbacks are evaluated here, so what each returns is plain JSON. */
export const nodes = {
  text: helper("text", "content"),
  box: (content: Given<Node>, style?: Given<Style>): Kind<"box"> => ({ type: "box", content, style }) as Kind<"box">,
  row: container("row"),
  column: container("column"),
  place: helper("place", "content"),
  layers: container("layers"),
  /** `cellStyle` may be a function of the row (-1 for the headers) and the cell's place in it. */
  table,
  /** `marker` may be a function of the item's index. */
  list,
  tree: (
    root: Given<Node> | undefined,
    children: readonly (Given<NonNullable<Kind<"tree">["children"]>[number]> | Absent)[] | undefined,
    options?: Options<Kind<"tree">, "root" | "children">,
  ): Kind<"tree"> => ({ type: "tree", root, children: children && present(children), ...options }) as Kind<"tree">,
  /** `color` is a function of the position along the bar and of how much is done, both from 0 to 1. */
  progress,
  rule: (title?: Given<Node>, options?: Options<Kind<"rule">, "title">): Kind<"rule"> =>
    ({ type: "rule", title, ...options }) as Kind<"rule">,
  swatch: helper("swatch", "colors"),
  markdown: helper("markdown", "content"),
  code: helper("code", "content"),
  diff: (
    change: string | { before: string; after: string },
    options?: Options<Kind<"diff">, "content">,
  ): Kind<"diff"> =>
    ({
      type: "diff",
      ...(typeof change === "string" ? { content: change } : change),
      ...options,
    }) as Kind<"diff">,
  data: helper("data", "value"),
  chart: helper("chart", "values"),
  viewport: helper("viewport", "content"),
  terminal: helper("terminal", "content"),
  log: helper("log", "content"),
  /** Takes an error, or anything else that was thrown, and reads the source round each of its calls. */
  traceback: (error: unknown, options?: Options<Kind<"traceback">, "errors">): Kind<"traceback"> =>
    ({ type: "traceback", errors: errorsOf(error), ...options }) as Kind<"traceback">,
  spinner: helper("spinner", "label"),
  select: helper("select", "items"),
  input: (options?: Options<Kind<"input">, never>): Kind<"input"> => ({ type: "input", ...options }) as Kind<"input">,
} satisfies { [Type in ObjectNode["type"]]: (...given: never[]) => Kind<Type> };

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
      if (inner && inner.markup !== markup) throw new TypeError("nested templates must use the same markup dialect");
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
