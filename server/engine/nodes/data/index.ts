import type { Node as Parsed } from "jsonc-parser";
import { at, invalidAt, messageOf, type Path } from "../../../../protocol/errors.js";
import type { DataNode } from "../../../../protocol/schemas/nodes/data.js";
import type { Context } from "../../context.js";
import { type Element, once } from "../../layout/element.js";
import { type Listed, listing, overflowOf } from "../../layout/listing.js";
import type { BuildKind } from "../../layout/scope.js";
import { sum } from "../../math.js";
import { type PartPens, partPens } from "../../part-styles.js";
import { jsonTree } from "../../read/json.js";
import { JsonSize, WIDEST } from "../../read/json-size.js";
import { JsonValues } from "../../read/json-values.js";
import { ansiLines } from "../../text/ansi.js";
import { addSpaces, addSpan, EMPTY_LINE, type Line, newLine, type Span } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";

const SCALAR_PARTS: Record<string, PartName> = { string: "code.string", number: "code.number" };
/** What JSON may hold bare, and a terminal would obey or hide. */
const UNSEEN = /[\x7f-\x9f\xad\u202a-\u202e\u2066-\u2069\p{Surrogate}]/gu;

/** A scalar, or a bracket with its items and its closer. `width` is of all that on one line, key and all. */
interface Item {
  key: Span | undefined;
  head: Span;
  children: Item[];
  closer: Span | undefined;
  width: number;
}

/** A value, or the lines of some text between values. */
type Entry = Item | Line[];

const TEXT_TABS = { width: 8, stops: true };

class Printer {
  private lines: Line[] = [];
  private readonly marks: Map<string, Span>;

  constructor(
    private readonly pens: PartPens,
    private readonly indent: number,
    private readonly context: Context,
  ) {
    const pen = pens("code.punctuation");
    this.marks = new Map([..."[]{},", ", ", ": "].map((text) => [text, { text, pen, width: text.length }]));
  }

  itemOf(parsed: Parsed, source: string): Item {
    this.context.budget.claim(6);
    const [name, value = parsed] = parsed.type === "property" ? (parsed.children ?? []) : [];
    const key = name && this.written(name, source, "code.property");
    const [opener, closer] = value.type === "array" ? "[]" : value.type === "object" ? "{}" : "";
    const head = opener ? this.mark(opener) : this.written(value, source, SCALAR_PARTS[value.type] ?? "code.constant");
    const children = value.children?.map((child) => this.itemOf(child, source)) ?? [];
    const inside = Math.max(0, sum(children, (child) => child.width + 2) - 2);
    const width = (key ? key.width + 2 : 0) + head.width + inside + (closer ? 1 : 0);
    return { key, head, children, closer: closer ? this.mark(closer) : undefined, width };
  }

  /** A log's own colours stay. */
  textOf(text: string): Line[] {
    const { ruler, budget } = this.context;
    return ansiLines(text, this.pens("code.text"), TEXT_TABS, ruler, budget);
  }

  print(entries: Entry[], width: number): Line[] {
    this.lines = [];
    for (const entry of entries) {
      if (Array.isArray(entry)) for (const line of entry) this.lines.push(line);
      else this.addItem(entry, 0, width, false);
    }
    return this.lines;
  }

  private mark(text: string): Span {
    return this.marks.get(text) as Span;
  }

  private written({ offset, length }: Parsed, source: string, part: PartName): Span {
    const text = source
      .slice(offset, offset + length)
      .replace(UNSEEN, (unseen) => `\\u${unseen.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return { text, pen: this.pens(part), width: this.context.ruler.width(text) };
  }

  private startLine(depth: number): Line {
    this.context.budget.claim(4);
    const line = newLine();
    addSpaces(line, depth * this.indent, this.pens("code.text"));
    this.lines.push(line);
    return line;
  }

  private addHead(line: Line, { key, head }: Item): void {
    if (key) for (const span of [key, this.mark(": ")]) addSpan(line, span);
    addSpan(line, head);
  }

  private addFlat(line: Line, item: Item): void {
    this.addHead(line, item);
    for (const [index, child] of item.children.entries()) {
      if (index > 0) addSpan(line, this.mark(", "));
      this.addFlat(line, child);
    }
    if (item.closer) addSpan(line, item.closer);
  }

  private addItem(item: Item, depth: number, width: number, hasComma: boolean): void {
    const { children, closer } = item;
    let line = this.startLine(depth);
    if (!closer || children.length === 0 || line.width + item.width + Number(hasComma) <= width)
      this.addFlat(line, item);
    else {
      this.addHead(line, item);
      if (children.every(({ key, head }) => !key && /^[-\d]/.test(head.text)))
        this.addNumbers(children, depth + 1, width);
      else for (const child of children) this.addItem(child, depth + 1, width, child !== children.at(-1));
      line = this.startLine(depth);
      addSpan(line, closer);
    }
    if (hasComma) addSpan(line, this.mark(","));
  }

  /** As many on each line as fit. */
  private addNumbers(numbers: Item[], depth: number, width: number): void {
    let line = this.startLine(depth);
    for (const [index, { head }] of numbers.entries()) {
      const fits = line.width + head.width + 3 <= width;
      if (index > 0) addSpan(line, this.mark(fits ? ", " : ","));
      if (index > 0 && !fits) line = this.startLine(depth);
      addSpan(line, head);
    }
  }
}

function entriesOf({ content, value, mixed }: DataNode, printer: Printer, path: Path, { budget }: Context): Entry[] {
  if (content !== undefined && value !== undefined) throw invalidAt(path, "give value or content, not both");
  const source = content ?? JSON.stringify(value ?? null);
  budget.work(source.length * 2);
  budget.claim(source.length / 8);
  const size = new JsonSize(budget.limits, "all");
  const values = new JsonValues(false, { source: "", line: 1 }, { allowsText: mixed, size });
  const texts = values.read(source, true);
  const parsed = (text: string, line: number): Parsed => {
    try {
      return jsonTree(text, "", line, true);
    } catch (error) {
      throw invalidAt(at(path, "content"), messageOf(error).replace(/^: /, ""));
    }
  };
  return texts.map(({ text, line, isText }) =>
    isText ? printer.textOf(text) : printer.itemOf(parsed(text, line), text),
  );
}

export const buildData: BuildKind<DataNode> = (node, scope, path, { context }, flow) => {
  const printer = new Printer(partPens(scope.pen, node.themed, context), node.indent ?? 2, context);
  const entries = entriesOf(node, printer, path, context);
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
