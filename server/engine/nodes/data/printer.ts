// Fits nested values to a width. What fits stays on one line; anything else has a line for each of its items.
import type { Context } from "../../context.js";
import { sum } from "../../math.js";
import type { PartPens } from "../../part-styles.js";
import { addSpaces, addSpan, type Line, newLine, type Span } from "../../text/line.js";

/** In `"a": [1, 2]`, the head is `"a": [` and the tail is `]`. A scalar has only a head. */
export interface Item {
  head: Span[];
  children: Item[];
  tail: Span[];
  /** Of all that on one line. */
  width: number;
}

/** A value, or the lines of some text between values. */
export type Entry = Item | Line[];

const widthOf = ({ width }: { width: number }): number => width;

export function itemOf(head: Span[], children: Item[], tail: Span[]): Item {
  const inside = Math.max(0, sum(children, widthOf) + 2 * children.length - 2);
  return { head, children, tail, width: sum(head, widthOf) + inside + sum(tail, widthOf) };
}

const isNumber = ({ head }: Item): boolean => head.length === 1 && /^[-\d]/.test(head[0]?.text ?? "");

export class Printer {
  private lines: Line[] = [];
  private readonly comma: Span;
  private readonly separator: Span;

  constructor(
    private readonly pens: PartPens,
    private readonly indent: number,
    private readonly context: Context,
  ) {
    const pen = pens("code.punctuation");
    this.comma = { text: ",", pen, width: 1 };
    this.separator = { text: ", ", pen, width: 2 };
  }

  print(entries: Entry[], width: number): Line[] {
    this.lines = [];
    for (const entry of entries) {
      if (Array.isArray(entry)) for (const line of entry) this.lines.push(line);
      else this.addItem(entry, 0, width, false);
    }
    return this.lines;
  }

  private startLine(depth: number): Line {
    this.context.budget.claim(4);
    const line = newLine();
    addSpaces(line, depth * this.indent, this.pens("code.text"));
    this.lines.push(line);
    return line;
  }

  private addFlat(line: Line, { head, children, tail }: Item): void {
    for (const span of head) addSpan(line, span);
    for (const [index, child] of children.entries()) {
      if (index > 0) addSpan(line, this.separator);
      this.addFlat(line, child);
    }
    for (const span of tail) addSpan(line, span);
  }

  private addItem(item: Item, depth: number, width: number, hasComma: boolean): void {
    const { head, children, tail } = item;
    let line = this.startLine(depth);
    if (children.length === 0 || line.width + item.width + Number(hasComma) <= width) this.addFlat(line, item);
    else {
      for (const span of head) addSpan(line, span);
      if (children.every(isNumber)) this.addNumbers(children, depth + 1, width);
      else for (const child of children) this.addItem(child, depth + 1, width, child !== children.at(-1));
      line = this.startLine(depth);
      for (const span of tail) addSpan(line, span);
    }
    if (hasComma) addSpan(line, this.comma);
  }

  /** As many on each line as fit. */
  private addNumbers(numbers: Item[], depth: number, width: number): void {
    let line = this.startLine(depth);
    for (const [index, number] of numbers.entries()) {
      const fits = line.width + number.width + 3 <= width;
      if (index > 0) addSpan(line, fits ? this.separator : this.comma);
      if (index > 0 && !fits) line = this.startLine(depth);
      this.addFlat(line, number);
    }
  }
}
