/** Reads what git diff, git log -p and diff -u print, coloured or not, into files and the lines between them. */
import { uncolored } from "./colors.js";
import { Cursor } from "./cursor.js";
import { readHeader } from "./header.js";
import { type HunkOptions, isAtHunk, readHunk } from "./hunk.js";
import type { FilePatch, Part } from "./types.js";

export type PatchOptions = Pick<HunkOptions, "wordDiff" | "more">;

const GRAPH = /^(?:\x1b\[[\d;:]+m\|\x1b\[m|[| ]){0,2000}/;
const COMMIT_IN_GRAPH = /^[|\\/ _]{0,2000}\*[|\\/ _.-]{0,2000} (?=(commit )?[\da-f]{4})/;

export const patchLines = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

/** The width of the graph beside a commit, if this is the commit's first line. */
export function graphWidthAt(line: string): number | undefined {
  return line.includes("*") ? COMMIT_IN_GRAPH.exec(uncolored(line))?.[0].length : undefined;
}

/** A commit's message may quote a diff, but is four columns further in than the commit's own diff. */
function graphBefore(line: string, width: number | undefined): string {
  const graph = GRAPH.exec(line)?.[0] ?? "";
  const plain = uncolored(graph);
  const isGraph = width === undefined ? /\| {1,3}$|^ {2}$/.test(plain) : plain.length === width;
  return isGraph && uncolored(line).startsWith("diff --", plain.length) ? graph : "";
}

function readFile(cursor: Cursor, options: PatchOptions): FilePatch | undefined {
  const file = readHeader(cursor, isAtHunk(cursor));
  if (!file) return undefined;
  let isTrusted = false;
  for (let back = file.at - cursor.index; back < 0; back++) isTrusted ||= cursor.plain(back).startsWith("index ");
  const own = { ...options, isTrusted };
  for (let hunk = readHunk(cursor, own); hunk; hunk = readHunk(cursor, own)) file.hunks.push(hunk);
  return file;
}

export function readPatch(lines: readonly string[], options: PatchOptions): Part[] {
  const cursor = new Cursor(lines);
  const parts: Part[] = [];
  let graphWidth: number | undefined;
  while (cursor.remaining > 0) {
    const text = lines[cursor.index] as string;
    cursor.graph = graphBefore(text, graphWidth);
    const file = readFile(cursor, options);
    if (!file) graphWidth = graphWidthAt(text) ?? graphWidth;
    parts.push(file ?? { at: cursor.index++, text });
  }
  return parts;
}
