// The parts of a log entry, written so that no text can pass for another field or another entry.
import { jsonText } from "../../../protocol/commands/output.js";
import { nextControl, sequenceEnd } from "../../engine/text/escapes.js";
import { isRedraw } from "../../engine/text/redraw.js";

export type Field = [key: string, value: string];

/** JSON may hold these bare, but some readers end a line at them, or reorder what follows. */
const MISLEADING = /[\u2028-\u202e\u2066-\u2069]/g;
const NOT_BARE = /[\s"=\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
/** It ends an unfinished sequence before it, as what it replaces did, and is then dropped. */
const CANCEL = "\x18";

export const INDENT = "  ";

function inQuotes(text: string): string {
  return jsonText(text, 0)
    .trimEnd()
    .replace(MISLEADING, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** logfmt has no quotes for a key. */
export const logfmtKey = (key: string): string => key.replace(NOT_BARE, "_") || "_";

export const logfmtValue = (value: string): string =>
  value === "" || value.search(NOT_BARE) >= 0 ? inQuotes(value) : value;

/** A reader keeps one value for a key, so a key that is taken gets a number: level, level_2, level_3. */
function withDistinctKeys(fields: Field[]): Field[] {
  const uses = new Map<string, number>();
  return fields.map(([key, value]) => {
    let distinct = key;
    while (uses.has(distinct)) {
      const count = (uses.get(key) as number) + 1;
      uses.set(key, count);
      distinct = `${key}_${count}`;
    }
    uses.set(distinct, 1);
    return [distinct, value];
  });
}

export function jsonEntry(fields: Field[]): string {
  const members = withDistinctKeys(fields).map(([key, value]) => `${inQuotes(key)}:${inQuotes(value)}`);
  return `{${members.join(",")}}\n`;
}

export function logfmtEntry(fields: Field[]): string {
  const distinct = withDistinctKeys(fields.map(([key, value]) => [logfmtKey(key), value]));
  return `${distinct.map(([key, value]) => `${key}=${logfmtValue(value)}`).join(" ")}\n`;
}

/** Text that writes over none of itself. Every kind of line break is a newline, and its styles stay. */
export function withoutOverwriting(given: string): string {
  const source = given.replace(/\r$/, "").replace(/\r\n|[\r\v\f\x85\u2028\u2029]/g, "\n");
  let text = "";
  let index = 0;
  for (let control = nextControl(source, 0); control < source.length; control = nextControl(source, index)) {
    const end = Math.min(sequenceEnd(source, control), source.length);
    text += source.slice(index, control) + (isRedraw(source, control, end) ? CANCEL : source.slice(control, end));
    index = end;
  }
  return text + source.slice(index);
}

/** Of drawn text. Markup can make line breaks that its source does not hold. */
export const linesOf = (output: string): string[] => output.split(/\r?\n|[\u2028\u2029]/);
