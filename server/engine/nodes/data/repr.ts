// Reads a value as a language writes it for a programmer, such as Python's repr. Only its brackets, strings and commas
// are understood, so any class is shown as it names itself:
//   Job(name='a', tags={'x', 'y'})   has the head  Job(  and two children, of which the second has the head  tags={
import { codeLines, visible } from "../../code/highlight.js";
import type { Context } from "../../context.js";
import type { PartPens } from "../../part-styles.js";
import type { Span } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";
import { type Entry, type Item, itemOf } from "./printer.js";

/** `<Color.RED: 1>` is one token, since anything may be inside it. */
const TOKEN =
  /(?<string>b?(?:'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"))|(?<opaque><\w(?:[^<>]|<[^<>]*>){0,500}>)|(?<number>-?\d[\w.]*(?:(?<=e)[+-]\d+)?)|(?<name>[\p{L}_][\p{L}\p{M}\p{N}_.]*(?:'(?=\w))?)|, |\.\.\.|./gsu;
const CONSTANTS = new Set(["True", "False", "None", "true", "false", "null", "undefined", "nil", "nan", "inf"]);
const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

function partOf({ 0: text, groups = {}, index, input }: RegExpExecArray): PartName {
  const next = input.charAt(index + text.length);
  if (groups.string) return next === ":" ? "code.property" : "code.string";
  if (groups.opaque) return "code.type";
  if (groups.number) return "code.number";
  if (!groups.name) return "code.punctuation";
  if (next === "(") return "code.type";
  if (next === "=" || next === ":") return "code.property";
  return CONSTANTS.has(text) ? "code.constant" : "code.text";
}

class Parser {
  private index = 0;
  isBalanced = true;

  constructor(
    private readonly spans: readonly Span[],
    private readonly mostDepth: number,
  ) {}

  /** Reads up to a comma or the `closer`. Of several brackets in an item, only the last can be broken into lines. */
  item(closer: string | undefined, depth: number): Item {
    const { spans } = this;
    const start = this.index;
    let group: { opened: number; closed: number; children: Item[] } | undefined;
    for (let span = spans[start]; span && this.isBalanced; span = spans[this.index]) {
      if (closer !== undefined && (span.text === closer || span.text === ", ")) break;
      const inner = CLOSERS.get(span.text);
      const opened = ++this.index;
      if (inner !== undefined) group = { opened, children: this.items(inner, depth + 1), closed: this.index - 1 };
    }
    if (!group) return itemOf(spans.slice(start, this.index), [], []);
    return itemOf(spans.slice(start, group.opened), group.children, spans.slice(group.closed, this.index));
  }

  /** Reads past the `closer`. */
  private items(closer: string, depth: number): Item[] {
    const items: Item[] = [];
    this.isBalanced &&= depth <= this.mostDepth;
    while (this.isBalanced) {
      const item = this.item(closer, depth);
      const ending = this.spans[this.index++];
      if (item.width > 0 || items.length > 0 || ending?.text !== closer) items.push(item);
      if (ending?.text === closer) break;
      this.isBalanced &&= ending !== undefined;
    }
    return items;
  }
}

/** Text that has lines of its own, or whose brackets do not match, keeps its shape. */
export function reprEntry(source: string, pens: PartPens, context: Context): Entry {
  const { ruler, budget } = context;
  const text = visible(source, context);
  const spans = Array.from(text.matchAll(TOKEN), (token): Span => {
    budget.claim(3);
    return { text: token[0], pen: pens(partOf(token)), width: ruler.width(token[0]) };
  });
  if (/[\n\t]/.test(text)) return codeLines(spans, undefined, context);
  const parser = new Parser(spans, budget.limits.depth);
  const item = parser.item(undefined, 0);
  return parser.isBalanced ? item : codeLines(spans, undefined, context);
}
