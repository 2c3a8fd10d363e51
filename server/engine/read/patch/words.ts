/** The lines of git's word diffs: `a [-b-]{+c+}`, or the same with colours in place of the marks. */
import { meaningOf, uncolored } from "./colors.js";
import type { Segment, Sign } from "./types.js";

const CLOSERS = { "[-": "-]", "{+": "+}" } as const;
const RESET = "\x1b[m";

/** The marks stay in the text, since the file may have had them itself. */
export function markedSegments(line: string): Segment[] {
  const segments: Segment[] = [];
  const lastClosers = { "[-": line.lastIndexOf("-]"), "{+": line.lastIndexOf("+}") };
  let done = 0;
  for (const { 0: found, index } of line.matchAll(/\[-|\{\+/g)) {
    const opener = found as keyof typeof CLOSERS;
    if (index < done || lastClosers[opener] < index + 3) continue;
    const end = line.indexOf(CLOSERS[opener], index + 3) + 2;
    segments.push({ sign: " ", text: line.slice(done, index) });
    segments.push({ sign: opener[1] as Sign, text: line.slice(index, end) });
    done = end;
  }
  segments.push({ sign: " ", text: line.slice(done) });
  return segments.filter(({ text }) => text !== "");
}

export function coloredSegments(line: string): Segment[] {
  const segments = line.split(RESET).flatMap((piece): Segment[] => {
    const found = /\x1b\[[\d;:]+m/.exec(piece);
    if (!found) return [{ sign: " ", text: piece }];
    const color = found[0];
    const text = piece.slice(found.index + color.length);
    const sign = (["-", "+"] as const).find((each) => meaningOf(color, each) === "usual");
    return [{ sign: " ", text: piece.slice(0, found.index) }, sign ? { sign, text } : { sign: " ", text, color }];
  });
  return segments.filter(({ text }) => text !== "");
}

export const hasMarks = (line: string): boolean => markedSegments(uncolored(line)).some(({ sign }) => sign !== " ");

/** With `--word-diff --color`, git both marks and colours each change. */
export const hasColoredMarks = (line: string): boolean => /\x1b\[[\d;:]+m(\[-|\{\+)/.test(line);

export const hasColoredWords = (line: string): boolean => /\x1b\[[\d;:]*[1-9][\d;:]*m/.test(line.slice(0, 10_000));
