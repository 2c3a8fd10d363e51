import { singleLine } from "../text/escapes.js";
import type { Ruler } from "../text/ruler.js";
import { Editor } from "./editor.js";
import { Items, LONGEST_ITEM } from "./items.js";
import type { Key } from "./keys.js";
import { type Answer, type Fields, isEnter, type Outcome } from "./prompt.js";

const MOST_LISTED = 50;
/** A terminal that cannot move its cursor can still take back what was typed last. */
const TAKES_BACK = /^(backspace|ctrl-[uw])$/;

/** Any kind of prompt, as a question and a line in answer, for a terminal that obeys no escape sequence. */
export class PlainPrompt {
  private output = "";
  private isAsking = true;
  private editor: Editor;
  private readonly written: string[] = [];
  private readonly items: Items;

  constructor(
    private readonly fields: Fields,
    private readonly ruler: Ruler,
  ) {
    this.editor = new Editor("", ruler);
    this.items = new Items(fields.items ?? [], { isFuzzy: fields.kind === "filter", isSorted: true });
  }

  get bytes(): number {
    return this.items.bytes + 4 * (this.editor.text.length + this.written.join().length);
  }

  work(): Generator<void> {
    return this.items.work();
  }

  /** What there is to write since the last time. A line ends in LF. */
  takeOutput(title: string, isOver: boolean): string {
    const output = this.output + (this.isAsking && !isOver ? this.question(title) : "");
    [this.output, this.isAsking] = ["", false];
    return output;
  }

  refuse(message: string): void {
    this.output += `${singleLine(message)}\n`;
    this.isAsking = true;
  }

  press(key: Key): Outcome {
    const { editor, fields, ruler } = this;
    const typed = editor.text;
    const isEnd = key.name === "ctrl-d" && typed === "";
    if (isEnter(key) || isEnd || key.name === "escape") {
      [this.output, this.editor] = [`${this.output}\n`, new Editor("", ruler)];
      if (isEnter(key)) return this.answer(typed);
      return isEnd && fields.kind === "write" ? this.answer(".") : "cancelled";
    }
    if (key.text === undefined && !TAKES_BACK.test(key.name)) return undefined;
    editor.press(key);
    const erased = "\b \b".repeat(ruler.width(typed.slice(editor.text.length)));
    if (!fields.password) this.output += erased + singleLine(editor.text.slice(typed.length));
    return undefined;
  }

  private question(title: string): string {
    const { kind, value, password, multiple } = this.fields;
    const { items } = this;
    const head = title && `${title} `;
    if (kind === "confirm") return `${head}[${this.fields.default === false ? "y/N" : "Y/n"}] `;
    if (kind === "input") return `${head}${value && !password ? `[${singleLine(value)}] ` : ""}> `;
    if (kind === "write") return `${head}(end with a line that is only a dot)\n`;
    const listed = Array.from({ length: Math.min(items.count, MOST_LISTED) }, (_, place) => items.at(place) as number);
    const rows = listed.map(
      (index) => `${index + 1}) ${singleLine(items.labels[index]?.slice(0, LONGEST_ITEM) ?? "")}\n`,
    );
    const more = items.count > MOST_LISTED ? `and ${items.count - MOST_LISTED} more\n` : "";
    return `${title && `${title}\n`}${rows.join("")}${more}${multiple ? "Numbers" : "A number"}, or text to search for: `;
  }

  private answer(typed: string): Answer | undefined {
    const { fields, written } = this;
    if (fields.kind === "input") return { value: typed || singleLine(fields.value ?? "") };
    if (fields.kind === "write") {
      if (typed === ".") return { value: written.length > 0 ? written.splice(0).join("\n") : (fields.value ?? "") };
      written.push(typed);
      return undefined;
    }
    const answer = fields.kind === "confirm" ? this.confirmed(typed.trim()) : this.chosen(typed.trim());
    this.isAsking = answer === undefined;
    return answer;
  }

  private confirmed(word: string): Answer | undefined {
    if (word === "") return { value: this.fields.default ?? true };
    return /^(y|yes|n|no)$/i.test(word) ? { value: /^y/i.test(word) } : undefined;
  }

  private chosen(text: string): Answer | undefined {
    const { multiple, limit, selected = [] } = this.fields;
    const indexes =
      text === "" ? [selected].flat() : [...new Set(text.split(/[\s,]+/).map((word) => Number(word) - 1))];
    const isListed = indexes.every((index) => Object.hasOwn(this.items.labels, index));
    if (isListed && multiple && indexes.length <= (limit || indexes.length))
      return { value: indexes.sort((a, b) => a - b) };
    if (isListed && !multiple && indexes.length === 1) return { value: indexes[0] };
    this.items.search(isListed ? "" : text);
    return undefined;
  }
}
