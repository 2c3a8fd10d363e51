/** Some lines of a source, with the text round them that decides their colours, as an open comment does. */
export interface Excerpt {
  before: string;
  shown: string;
  after: string;
}

/** Lines that begin further into a source than this are coloured as if it began with them. */
const MOST_BEFORE = 2 ** 20;
/** Enough to find the end of a comment or string that is open. */
const MOST_AFTER = 2 ** 16;

function skipLines(source: string, from: number, count: number): number {
  let index = from;
  for (let left = count; left > 0 && index < source.length; left--)
    index = source.indexOf("\n", index) + 1 || source.length;
  return index;
}

export function excerptOf(source: string, skipped: number, count: number): Excerpt {
  const start = skipLines(source, 0, skipped);
  const end = skipLines(source, start, count);
  return {
    before: start <= MOST_BEFORE ? source.slice(0, start) : "",
    shown: source.slice(start, end),
    after: source.slice(end, end + MOST_AFTER),
  };
}
