/**
 * The part of Go's text/template that styles text. These two give the same:
 *
 *   {{ Color "212" (Bold "Hi") }}
 *   {{ "Hi" | Bold | Color "212" }}
 *
 * gum gives a template no data, so every value is a string that is known as soon as it has been read.
 */
import { quoted } from "../../../protocol/errors.js";
import { didYouMean } from "../../../protocol/validate/suggest.js";
import { TEMPLATE_FUNCTIONS } from "./template-functions.js";

const DEEPEST = 100;
const SPACE = /[ \t\r\n]*/y;
const OPENING = /\{\{(-[ \t\r\n])?/y;
const CLOSING = /[ \t\r\n]+-\}\}[ \t\r\n]*|[ \t\r\n]*\}\}/y;
const END_OF_COMMAND = /[ \t\r\n]*(?:[|)]|\}\}|$)|[ \t\r\n]+-\}\}/y;
const NAME = /[A-Za-z_]\w*/y;
const WORD = /[^\s()|}]+|./y;
const PLAIN_TEXT = /[^"\\\n]+/y;
const BYTE_ESCAPES = /(?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2}){1,4096}/y;
const UNICODE_ESCAPE = /\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y;
const LETTER_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\\": "\\", '"': '"' }),
);

/** Escapes such as `\xc3\251` are the bytes of UTF-8. */
function fromByteEscapes(escapes: string): string {
  const codes = escapes.split("\\").slice(1);
  const bytes = codes.map((code) => (code[0] === "x" ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8)));
  return Buffer.from(bytes).toString();
}

function withoutFinalSpace(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\r\n".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

class Template {
  private index = 0;

  constructor(private readonly source: string) {}

  fill(): string {
    const { source } = this;
    let output = "";
    for (let start = source.indexOf("{{"); start >= 0; start = source.indexOf("{{", this.index)) {
      const text = source.slice(this.index, start);
      this.index = start;
      output += this.take(OPENING) === "{{" ? text : withoutFinalSpace(text);
      output += source.startsWith("/*", this.index) ? this.comment() : this.pipeline(0);
      if (this.take(CLOSING)) continue;
      this.take(SPACE);
      throw this.index < source.length ? this.mistake('expected "}}"') : this.mistake('this "{{" has no "}}"', start);
    }
    return output + source.slice(this.index);
  }

  private comment(): string {
    const end = this.source.indexOf("*/", this.index + 2);
    if (end < 0) throw this.mistake("this comment has no end");
    this.index = end + 2;
    return "";
  }

  /** Each command's result is the last argument of the next. */
  private pipeline(depth: number): string {
    if (depth > DEEPEST) throw this.mistake(`calls are nested more than ${DEEPEST} deep`);
    let value = this.command(depth, []);
    while (this.take(/[ \t\r\n]*\|/y)) value = this.command(depth, [value]);
    return value;
  }

  private command(depth: number, piped: string[]): string {
    if (this.isAt(END_OF_COMMAND)) throw this.mistake("expected a string or a function");
    this.take(SPACE);
    const start = this.index;
    const name = this.take(NAME);
    const values: string[] = [];
    const call = name ? this.functionNamed(name, start) : undefined;
    while (!this.isAt(END_OF_COMMAND)) values.push(this.argument(depth));
    values.push(...piped);
    if (values.length === 0) throw this.mistake(`${name} needs a text`, start);
    if (call) return call(values);
    if (values.length > 1) throw this.mistake("only a function takes arguments", start);
    return values[0] as string;
  }

  private functionNamed(name: string, start: number): (values: string[]) => string {
    const found = TEMPLATE_FUNCTIONS.get(name);
    if (found) return found;
    const names = [...TEMPLATE_FUNCTIONS.keys()];
    const hint = didYouMean(name, names) || `; the functions are ${names.join(", ")}`;
    throw this.mistake(`${quoted(name)} is not supported${hint}`, start);
  }

  private argument(depth: number): string {
    this.take(SPACE);
    const start = this.index;
    if (this.take(/"/y)) return this.quotedString(start);
    if (this.take(/`/y)) return this.rawString(start);
    if (!this.take(/\(/y))
      throw this.mistake(`${quoted(this.peek(WORD))} is not supported here; write a string in quotes, or (a call)`);
    const value = this.pipeline(depth + 1);
    if (!this.take(/[ \t\r\n]*\)/y)) throw this.mistake('this "(" has no ")"', start);
    return value;
  }

  private rawString(start: number): string {
    const end = this.source.indexOf("`", this.index);
    if (end < 0) throw this.mistake("this string has no end", start);
    this.index = end + 1;
    return this.source.slice(start + 1, end).replaceAll("\r", "");
  }

  private quotedString(start: number): string {
    let text = "";
    while (!this.take(/"/y)) {
      if (this.peek(/\\/y)) text += this.escape();
      else if (this.peek(PLAIN_TEXT)) text += this.take(PLAIN_TEXT);
      else throw this.mistake("this string has no end", start);
    }
    return text;
  }

  private escape(): string {
    const bytes = this.take(BYTE_ESCAPES);
    if (bytes) return fromByteEscapes(bytes);
    const unicode = this.take(UNICODE_ESCAPE);
    if (unicode) return String.fromCodePoint(Number.parseInt(unicode.slice(2), 16));
    const letter = this.source.charAt(this.index + 1);
    const character = LETTER_ESCAPES.get(letter);
    if (character === undefined) throw this.mistake(`a backslash before ${quoted(letter)} is not a valid escape here`);
    this.index += 2;
    return character;
  }

  private isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.index;
    return pattern.test(this.source);
  }

  /** What a sticky pattern matches here, or nothing. */
  private peek(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.source);
    return found?.[0] ?? "";
  }

  private take(pattern: RegExp): string {
    const found = this.peek(pattern);
    this.index += found.length;
    return found;
  }

  private mistake(message: string, at = this.index): Error {
    const lines = this.source.slice(0, at).split("\n");
    const column = [...(lines.at(-1) ?? "")].length + 1;
    return new Error(`template, line ${lines.length}, column ${column}: ${message}`);
  }
}

/** The template's text, with ANSI styles. */
export const fillTemplate = (source: string): string => new Template(source).fill();
