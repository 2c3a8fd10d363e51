import type { DiffNode } from "../../../../protocol/schemas/nodes.js";

export type Sign = " " | "+" | "-";

export type WordDiff = NonNullable<DiffNode["wordDiff"]>;

/** Part of a line of a word diff. */
export interface Segment {
  sign: Sign;
  text: string;
  /** Git's escape for it, where that is not a colour whose meaning is known. */
  color?: string;
}

export interface PatchLine {
  /** Its index among the lines of the input. */
  at: number;
  /** A column for each parent. A word diff has none. */
  signs: string;
  /** What the columns come to: removed from any parent, added to any, or neither. */
  sign: Sign;
  text: string;
  /** The escape that git coloured it with. */
  color?: string;
  segments?: Segment[];
  lacksNewline?: boolean;
}

export interface Range {
  start: number;
  count: number;
}

export interface Hunk {
  at: number;
  /** One for each parent, and then the result's. */
  ranges: Range[];
  /** What follows the second @@, such as a function's name. */
  heading: string;
  wordDiff: WordDiff;
  lines: PatchLine[];
  /** Whether it has fewer lines than its header promises. */
  isShort: boolean;
}

export interface FilePatch {
  at: number;
  /** The index of the first line after its header. */
  bodyAt: number;
  /** What git log --graph puts before each line, with its colours. */
  graph: string;
  /** Undefined for a file that did not exist before, or does not after. */
  from: string | undefined;
  to: string | undefined;
  notes: string[];
  hunks: Hunk[];
}

/** A line that belongs to no file, such as one of a commit's message. */
export interface LooseLine {
  at: number;
  text: string;
}

export type Part = FilePatch | LooseLine;

export const isFile = (part: Part): part is FilePatch => "hunks" in part;

/** Whether a line is in the file of the hunk's range at `index`. The last range is the result's. */
export function isIn({ sign, signs }: PatchLine, index: number): boolean {
  if (index === signs.length) return sign !== "-";
  return signs[index] === (sign === "-" ? "-" : " ");
}
