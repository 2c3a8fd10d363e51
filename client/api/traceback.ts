// Turns an error into the fields of a traceback node. The daemon opens no file, so the source is read here.
import { readFileSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import type { TracebackError, TracebackFrame } from "../../protocol/schemas/nodes/traceback.js";

/** Such as `    at async main (file:///app/main.js:3:9)` or `    at /app/main.js:3:9`. */
const CALL = /^\s+at (?:(.+?) \((.*)\)|(?:async )?(.*))$/;
const PLACE = /^(.*):(\d+):(\d+)$/;
/** Node puts the place of a syntax error, its line and a caret before the stack. */
const SYNTAX_PLACE = /^(.+):(\d+)\n(.*)\n\s*\^*\n\nSyntaxError/;
/** A stack is only text, and a message may imitate one. So nothing but a script is read. */
const SCRIPT = /\.[cm]?[jt]sx?$/;
const LIBRARY = /^node:|[/\\]node_modules[/\\]/;
/** As JavaScript counts lines. */
const LINE_END = /\r\n|[\r\n\u2028\u2029]/;
const LINES_AROUND = 2;
const LONGEST_LINE = 400;
const LARGEST_FILE = 8 * 1024 * 1024;
const MOST_ERRORS = 100;
const DEEPEST_GROUP = 10;

/** Nothing where the file is gone, or is minified. */
function excerpt(file: string, line: number): Pick<TracebackFrame, "source" | "firstLine"> {
  try {
    if (!isAbsolute(file) || !SCRIPT.test(file)) return {};
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > LARGEST_FILE) return {};
    const all = readFileSync(file, "utf8")
      .replace(/\r?\n$/, "")
      .split(LINE_END);
    const firstLine = Math.max(1, line - LINES_AROUND);
    const lines = all.slice(firstLine - 1, line + LINES_AROUND);
    if (line > all.length || lines.some(({ length }) => length > LONGEST_LINE)) return {};
    return { source: lines.join("\n"), firstLine };
  } catch {
    return {};
  }
}

function pathOf(place: string): string {
  try {
    return place.startsWith("file:") ? fileURLToPath(place) : place;
  } catch {
    return place;
  }
}

function frameOf([, name, inBrackets, bare]: RegExpExecArray): TracebackFrame {
  const whole = inBrackets ?? bare ?? "";
  const [, place, line, column] = PLACE.exec(whole) ?? [];
  if (place === undefined) return { file: whole, function: name, library: true };
  const file = pathOf(place);
  const library = LIBRARY.test(file);
  return { file, line: Number(line), column: Number(column), function: name, library, ...excerpt(file, Number(line)) };
}

/** An error from another realm is no instance of this one's Error. */
const isError = (value: unknown): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";

function described(error: unknown): TracebackError {
  if (!isError(error)) return { name: "Thrown", message: inspect(error) };
  const message = String(error.message);
  const stack = typeof error.stack === "string" ? error.stack : "";
  // The message may quote another stack.
  const start = stack.indexOf(message);
  const isQuoted = start >= 0 && message.includes("\n");
  const lines = stack.slice(isQuoted ? start + message.length : 0).split("\n");
  const calls = lines.map((line) => CALL.exec(line)).filter((call) => call !== null);
  const frames = calls.map(frameOf).reverse();
  const [, file, line, source] = SYNTAX_PLACE.exec(stack) ?? [];
  if (file) frames.push({ file: pathOf(file), line: Number(line), source: source?.slice(0, LONGEST_LINE) });
  const name = String(error.name === "Error" ? error.constructor?.name || error.name : error.name);
  const { code } = error as { code?: unknown };
  const hasCode = (typeof code === "string" || typeof code === "number") && !message.includes(String(code));
  return { name: hasCode ? `${name} [${code}]` : name, message, frames };
}

/** The error, after its causes and before the members of an AggregateError. One that comes again is only named. */
export function errorsOf(thrown: unknown): TracebackError[] {
  const errors: TracebackError[] = [];
  const seen = new Set<unknown>();

  function add(error: unknown, depth: number): void {
    const isNew = !seen.has(error);
    seen.add(error);
    const { cause, errors: members } = (isError(error) && isNew ? error : {}) as Partial<AggregateError>;
    const hasCause = cause !== undefined && seen.size < MOST_ERRORS;
    if (hasCause) add(cause, depth);
    const own: TracebackError = { ...described(error), depth, follows: hasCause ? "cause" : undefined, notes: [] };
    errors.push(isNew ? own : { ...own, frames: [] });
    if (cause !== undefined && !hasCause) own.notes?.push("(its cause is not shown)");
    const all: unknown[] = Array.isArray(members) ? members : [];
    const shown = depth < DEEPEST_GROUP ? all.slice(0, Math.max(0, MOST_ERRORS - errors.length)) : [];
    if (shown.length < all.length) own.notes?.push(`(${all.length - shown.length} of its errors are not shown)`);
    for (const member of shown) add(member, depth + 1);
  }

  add(thrown, 0);
  return errors;
}
