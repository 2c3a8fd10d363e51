// What the rules that Gesso adds to markdown-it ask about a line of the source.
import type { StateBlock } from "markdown-it";

export type BlockRule = (state: StateBlock, start: number, end: number, isSilent: boolean) => boolean;

/** A line without its indentation, or the marks of the quotes and lists that it is in. */
export function lineAt({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] as number) + (tShift[line] as number), eMarks[line]);
}

export function firstCharacterAt({ src, bMarks, tShift }: StateBlock, line: number): string | undefined {
  return src[(bMarks[line] as number) + (tShift[line] as number)];
}

/** How far a line is indented within its block; below zero if it is outside it. */
export const indentAt = (state: StateBlock, line: number): number => (state.sCount[line] as number) - state.blkIndent;
