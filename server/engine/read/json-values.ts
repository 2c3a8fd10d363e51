import type { Place } from "./delimited.js";

/** A string, a comment, a bracket or a bare value. One that reaches the end of the text may be unfinished. */
export const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*(?:"|\\?$)?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[[\]{}]|[^\s,:"[\]{}]+/g;

export interface JsonText {
  text: string;
  line: number;
}

/** Finds where each value ends by its brackets, and leaves the parsing to others. With `isWrapped`, arrays' items. */
export class JsonValues {
  deepest = 0;
  /** What has been read of the open value. */
  rest = "";
  /** How much of the rest has been scanned, and where in it the open value begins. */
  private scanned = 0;
  private start = 0;
  private depth = 0;

  constructor(
    private readonly isWrapped: boolean,
    private readonly place: Place,
  ) {}

  read(piece: string, isLast: boolean): JsonText[] {
    const text = this.rest + piece;
    const { place } = this;
    const rowDepth = this.isWrapped ? 1 : 0;
    const values: JsonText[] = [];
    let counted = 0;
    const countLinesTo = (end: number): void => {
      for (; counted < end; counted++) if (text.charCodeAt(counted) === 0x0a) place.line++;
    };
    const take = (end: number): void => {
      countLinesTo(this.start);
      values.push({ text: text.slice(this.start, end), line: place.line });
    };
    TOKEN.lastIndex = this.scanned;
    for (let token = TOKEN.exec(text); token && (isLast || TOKEN.lastIndex < text.length); token = TOKEN.exec(text)) {
      const { 0: word, index } = token;
      this.scanned = TOKEN.lastIndex;
      if (/^\/[/*]/.test(word)) continue;
      const isOutside = this.depth <= rowDepth;
      const isWrapper = isOutside && this.isWrapped && word === (this.depth === 0 ? "[" : "]");
      if (isOutside) this.start = index;
      if (word === "[" || word === "{") this.deepest = Math.max(this.deepest, ++this.depth);
      else if (word === "]" || word === "}") this.depth--;
      if (!isWrapper && this.depth <= rowDepth) take(this.scanned);
    }
    if (isLast && this.depth > rowDepth) take(text.length);
    const kept = this.depth > rowDepth ? this.start : this.scanned;
    countLinesTo(kept);
    if (isLast && this.isWrapped && this.depth === 1)
      throw new Error(`${place.source}: line ${place.line}: not valid JSON: close bracket expected`);
    [this.rest, this.scanned, this.start] = [text.slice(kept), this.scanned - kept, 0];
    return values;
  }
}

/** Whether the rows are the items of an array; the alternative is that each array is a row. */
export function isWrapped(head: string): boolean {
  let depth = 0;
  const words = [...head.matchAll(TOKEN)].map(([word]) => word).filter((word) => !/^\/[/*]/.test(word));
  if (words[0] !== "[") return false;
  const end = words.findIndex((word) => {
    depth += word === "[" ? 1 : word === "]" ? -1 : 0;
    return depth === 0;
  });
  return words[1] === "{" || end < 0 || end === words.length - 1;
}
