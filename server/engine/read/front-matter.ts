const OPENER = /^---[ \t]*\n/;
const CLOSER = /^(?:---|\.\.\.)[ \t]*$/;
/** "Note: this" and "step one: that" are prose. */
const FIRST_KEY = /^["']?[a-z_$][\w.$-]*["']?:(?:\s|$)/;
const KEY = /^["']?[\w$-][\w .:$/-]{0,100}["']?:(?:\s|$)/;

/** Whether a line can follow `previous` in YAML. A heading or list that stands apart is taken for Markdown. */
function continues(line: string, previous: string): boolean {
  if (line === "") return !previous.startsWith("#");
  if (/^-(?: |$)/.test(line)) return previous !== "";
  return /^[\s#\]}]/.test(line) || KEY.test(line);
}

/** The length of a text's front matter, with its fences; 0 if there is none, and -1 if it has not ended. */
export function frontMatterLength(source: string): number {
  let position = OPENER.exec(source)?.[0].length ?? 0;
  if (position === 0) return 0;
  let hasKey = false;
  let previous = "";
  while (position < source.length) {
    const next = source.indexOf("\n", position) + 1 || source.length;
    const line = source.slice(position, next).trimEnd();
    if (hasKey && CLOSER.test(line)) return next;
    hasKey ||= FIRST_KEY.test(line);
    if (hasKey ? !continues(line, previous) : !line.startsWith("#")) return 0;
    previous = line;
    position = next;
  }
  return -1;
}
