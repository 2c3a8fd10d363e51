import type { Place } from "./delimited.js";
import type { JsonSize } from "./json-size.js";

/** A string, a comment, a bracket or a bare value. One that reaches the end of the text may be unfinished. */
export const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*(?:"|\\?$)?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[[\]{}]|[^\s,:"[\]{}]+/g;

const SCALAR = /^(".*"|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null|NaN|-?Infinity)$/s;
const CLEARLY_JSON = /^[[\s]{0,200}([[{]\s*"|\{\s*\})/;
/** How much of a line tells whether it is JSON. */
const LINE_HEAD = 4096;
/** An unfinished token that is longer than this is scanned again only at a line's end, or when it has doubled. */
const LONG_TOKEN = 64 * 1024;

export interface JsonText {
  text: string;
  line: number;
  lastLine: number;
  /** It is no JSON, but a line of text, with any blank lines above it. */
  isText: boolean;
}

const isComment = (word: string): boolean => word[0] === "/" && (word[1] === "/" || word[1] === "*");
const isBracket = (word: string): boolean => word.length === 1 && "[]{}".includes(word);

/** Whether a line is meant as JSON, valid or not. Those of a log, such as `[1/3] build` and `200 OK`, are not. */
function opensJson(head: string): boolean {
  if (CLEARLY_JSON.test(head) || /^[[{]\s*\/[/*]/.test(head)) return true;
  const words: string[] = head.match(TOKEN) ?? [];
  // The last may have been cut short.
  if (head.length === LINE_HEAD) words.pop();
  if (/^[\]}]/.test(head) || /^[^"{]*:/.test(head)) return false;
  if (head.startsWith("{")) return words.length === 1;
  if (head.startsWith("[")) return words.every((word) => isBracket(word) || isComment(word) || SCALAR.test(word));
  // What is between bare values would be lost, as in 1,200.
  return (
    words.every((word) => SCALAR.test(word)) && (head.length === LINE_HEAD || head.replace(TOKEN, "").trim() === "")
  );
}

/** Finds where each value ends by its brackets, and leaves the parsing to others. With `isWrapped`, arrays' items. */
export class JsonValues {
  /** Whether a comment has been passed over. */
  hasComments = false;
  /** What has been scanned of the open value. It is not touched again until the value ends, so it is copied only once. */
  private open = "";
  /** What follows that, which may be an unfinished token. */
  private rest = "";
  private retryAt = 0;
  private depth = 0;
  private hasValues = false;

  constructor(
    private readonly isWrapped: boolean,
    private readonly place: Place,
    private readonly options: { allowsText?: boolean | undefined; size?: JsonSize } = {},
  ) {}

  /** How much text it keeps. */
  get held(): number {
    return this.open.length + this.rest.length;
  }

  read(piece: string, isLast: boolean): JsonText[] {
    this.rest += piece;
    if (!isLast && this.rest.length < this.retryAt && !piece.includes("\n")) return [];
    const { place, rest: text } = this;
    const rowDepth = this.isWrapped ? 1 : 0;
    const values: JsonText[] = [];
    // Where the open value begins, where the last token ended, and how far the lines have been counted.
    let start = 0;
    let scanned = 0;
    let counted = 0;
    const countLinesTo = (end: number): void => {
      place.line += lineBreaks(text.slice(counted, end));
      counted = end;
    };
    const take = (isText: boolean): void => {
      countLinesTo(start);
      const { line } = place;
      const whole = this.open + text.slice(start, scanned);
      place.line += lineBreaks(whole);
      values.push({ text: whole, line, lastLine: place.line, isText });
      counted = scanned;
      this.open = "";
      this.hasValues = true;
    };
    for (let token = tokenAt(text, 0); token; token = tokenAt(text, scanned)) {
      const { word, index } = token;
      const isOutside = this.depth <= rowDepth;
      if (isOutside && this.options.allowsText) {
        const gap = text.slice(scanned, index);
        const isStrayCloser = this.hasValues && (word === "]" || word === "}") && !gap.includes("\n");
        const textEnd = isStrayCloser ? undefined : endOfText(text, index, isLast);
        if (textEnd === UNDECIDED) break;
        if (textEnd !== undefined) {
          start = this.hasValues ? scanned + (gap.indexOf("\n") + 1 || gap.search(/\S|$/)) : scanned;
          scanned = textEnd;
          take(true);
          continue;
        }
      }
      if (!isLast && index + word.length === text.length) break;
      scanned = index + word.length;
      if (isComment(word)) {
        this.hasComments = true;
        continue;
      }
      this.options.size?.add(word);
      const isWrapper = isOutside && this.isWrapped && word === (this.depth === 0 ? "[" : "]");
      if (isOutside) start = index;
      if (word === "[" || word === "{") this.depth++;
      else if (word === "]" || word === "}") this.depth--;
      if (!isWrapper && this.depth <= rowDepth) take(false);
    }
    const isOpen = this.depth > rowDepth;
    // White space inside a value need not be scanned again.
    if (isOpen && (isLast || !tokenAt(text, scanned))) scanned = text.length;
    if (isOpen && isLast) take(false);
    else if (isOpen) {
      countLinesTo(start);
      this.open += text.slice(start, scanned);
    } else countLinesTo(scanned);
    if (isLast && this.isWrapped && this.depth === 1)
      throw new Error(`${place.source}: line ${place.line}: not valid JSON: close bracket expected`);
    this.rest = text.slice(scanned);
    this.retryAt = this.rest.length > LONG_TOKEN ? 2 * this.rest.length : 0;
    return values;
  }
}

/** TOKEN, but for strings with escapes: millions of those would overflow an expression's stack. */
const SCANNER = /"[^"\\\n]*"?|[[\]{}]|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[^\s,:"[\]{}]+/g;

function tokenAt(text: string, from: number): { word: string; index: number } | undefined {
  SCANNER.lastIndex = from;
  const match = SCANNER.exec(text);
  if (!match) return undefined;
  const { 0: word, index } = match;
  let end = index + word.length;
  const isCut = text[end] === "\\" && word[0] === '"' && (word.length === 1 || !word.endsWith('"'));
  if (!isCut) return { word, index };
  while (end < text.length && text[end] !== '"' && text[end] !== "\n")
    end += text[end] === "\\" && text[end + 1] !== "\n" ? 2 : 1;
  return { word: text.slice(index, text[end] === '"' ? end + 1 : end), index };
}

function lineBreaks(text: string): number {
  let count = 0;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) count++;
  return count;
}

const UNDECIDED = -1;

/** Where the line of text that begins at `start` ends. Undefined if it is JSON. */
function endOfText(text: string, start: number, isLast: boolean): number | undefined {
  const ahead = text.slice(start, start + LINE_HEAD);
  const length = ahead.indexOf("\n");
  const head = length < 0 ? ahead : ahead.slice(0, length);
  const isKnown = isLast || length >= 0 || head.length === LINE_HEAD || CLEARLY_JSON.test(head);
  if (!isKnown) return UNDECIDED;
  if (opensJson(head)) return undefined;
  const end = text.indexOf("\n", start);
  if (end >= 0) return end;
  return isLast ? text.length : UNDECIDED;
}

/** Whether the rows are the items of an array; the alternative is that each array is a row. */
export function isWrapped(head: string): boolean {
  let depth = 0;
  const words = (head.match(TOKEN) ?? []).filter((word) => !isComment(word));
  if (words[0] !== "[") return false;
  const end = words.findIndex((word) => {
    depth += word === "[" ? 1 : word === "]" ? -1 : 0;
    return depth === 0;
  });
  return words[1] === "{" || end < 0 || end === words.length - 1;
}
