// An asciinema recording, of version 2 or 3: a line of JSON for the header, and one for each event.
//   {"version": 2, "width": 80, "height": 24}
//   [0.25, "o", "Hello\r\n"]
import { isObject } from "../../../../protocol/validate/explain.js";

export interface Size {
  cols: number;
  rows: number;
}

export type Event = { output: string } | { size: Size } | "other";

const FIRST_EVENT = /^[^\n]*\n(?:(?:#[^\n]*|\r)?\n)*\[\s*[\d.eE+-]+\s*,\s*"\w"\s*,/;

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** A recording that was made with no terminal has a size of 0. */
function sizeOf(cols: unknown, rows: unknown): Size | undefined {
  if (!Number.isInteger(cols) || !Number.isInteger(rows)) return undefined;
  return { cols: Math.max(2, (cols as number) || 80), rows: Math.max(1, (rows as number) || 24) };
}

/** Undefined if the line is no header. */
export function sizeInHeader(line: string): Size | undefined {
  const header = line.startsWith("{") ? parsed(line) : undefined;
  if (!isObject(header)) return undefined;
  if (header.version === 2) return sizeOf(header.width, header.height);
  return header.version === 3 && isObject(header.term) ? sizeOf(header.term.cols, header.term.rows) : undefined;
}

export const firstLineOf = (text: string): string => text.split("\n", 1)[0] as string;

export const isRecording = (head: string): boolean =>
  FIRST_EVENT.test(head) && sizeInHeader(firstLineOf(head)) !== undefined;

/** Undefined if the line is no part of a recording. Keys, markers and the exit status are `other`. */
export function eventOf(line: string): Event | undefined {
  if (line.startsWith("#") || line.trim() === "") return "other";
  const event = parsed(line);
  if (!Array.isArray(event) || typeof event[0] !== "number" || typeof event[1] !== "string") return undefined;
  const [, code, data] = event;
  if (code !== "o" && code !== "r") return "other";
  if (typeof data !== "string") return undefined;
  if (code === "o") return { output: data };
  const [, cols, rows] = /^(\d+)x(\d+)$/.exec(data) ?? [];
  const size = sizeOf(Number(cols), Number(rows));
  return size && { size };
}
