/** What comes before a file's first hunk: its names, and what happened to it. */
import type { Cursor } from "./cursor.js";
import type { FilePatch } from "./types.js";

const ESCAPED: Record<string, string> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };
const USUAL_PREFIX = /^[abciwo12]\//;
const KINDS: Record<string, string> = { 100755: "executable", 120000: "symlink", 160000: "submodule" };
const LONGEST_NAMES = 10_000;

function decodedOctets(run: string): string {
  const octets = run.slice(1).split("\\");
  return new TextDecoder().decode(Uint8Array.from(octets, (octal) => Number.parseInt(octal, 8)));
}

/** Git quotes a name that has odd bytes in it, and other programs put a date after a tab. */
function nameIn(written: string): string {
  const quoted = /^"(.*)"(\t.*)?$/s.exec(written)?.[1];
  if (quoted === undefined) return written.replace(/\t.*/s, "");
  return quoted.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_all, run: string | undefined, letter: string) =>
    run ? decodedOctets(run) : (ESCAPED[letter] ?? letter),
  );
}

/** The one name in `a/NAME b/NAME`, whatever the prefixes, and whatever spaces it has. */
function sharedName(names: string): string | undefined {
  if (names.length > LONGEST_NAMES) return undefined;
  const unprefixed = (name: string): string => name.slice(name.indexOf("/") + 1);
  for (const { index } of names.matchAll(/ /g)) {
    const from = nameIn(names.slice(0, index));
    const to = nameIn(names.slice(index + 1));
    if (from === to) return to;
    if (from.includes("/") && to.includes("/") && unprefixed(from) === unprefixed(to)) return unprefixed(to);
  }
  return undefined;
}

export const isAtNames = (cursor: Cursor): boolean =>
  cursor.plain().startsWith("--- ") && cursor.plain(1).startsWith("+++ ");

/** Reads the --- and +++ lines. Names that git's own header gave are better, since they have no prefix. */
function readNames(cursor: Cursor, file: FilePatch, isNamed: boolean): void {
  const written = [cursor.plain(), cursor.plain(1)].map((line) => nameIn(line.slice(4)));
  const [from, to] = written.map((name) => (name === "/dev/null" ? undefined : name));
  const hasPrefix = from !== to && [from, to].every((name) => name === undefined || USUAL_PREFIX.test(name));
  const unprefixed = (name: string): string => (hasPrefix ? name.replace(USUAL_PREFIX, "") : name);
  file.from = from && (isNamed ? file.from : unprefixed(from));
  file.to = to && (isNamed ? file.to : unprefixed(to));
  cursor.index += 2;
}

/** Reads a line of git's extended header. False if it is not one. */
function readFact(line: string, previous: string, file: FilePatch): boolean {
  const [, fact, value = ""] =
    /^((?:rename|copy) (?:from|to)|(?:new file |deleted file |old |new )?mode|(?:(?:dis)?similarity )?index) (.*)/s.exec(
      line,
    ) ?? [];
  const kind = KINDS[value.slice(-6)];
  if (fact === "rename from" || fact === "copy from") file.from = nameIn(value);
  if (fact === "rename to" || fact === "copy to") {
    file.to = nameIn(value);
    file.notes.push(fact === "copy to" ? "copied" : "renamed");
  }
  if (fact === "new file mode") file.from = undefined;
  if (fact === "deleted file mode") file.to = undefined;
  if (fact === "new mode") file.notes.push(`mode ${previous.replace("old mode ", "")} to ${value}`);
  if (fact === "mode") file.notes.push(`mode ${value.replace("..", " to ")}`);
  if (fact === "dissimilarity index") file.notes.push("rewritten");
  if (kind && (fact?.endsWith("file mode") || (fact === "index" && kind !== "executable"))) file.notes.push(kind);
  return fact !== undefined;
}

/** Reads from `diff --git` on. False, with the cursor where it was, if that line is all there is. */
function readGitHeader(cursor: Cursor, file: FilePatch): boolean {
  const [, form, names = ""] = /^diff --(git|cc|combined) (.*)/s.exec(cursor.plain()) ?? [];
  if (form === undefined) return false;
  const name = form === "git" ? sharedName(names) : nameIn(names);
  file.from = name ?? names;
  file.to = name ?? names;
  cursor.index++;
  while (readFact(cursor.plain(), cursor.plain(-1), file)) cursor.index++;
  if (/^(Binary files .*differ|GIT binary patch)$/.test(cursor.plain())) {
    file.notes.push("binary");
    cursor.index++;
  }
  // With --combined-all-paths, each parent's name has a line.
  while (form !== "git" && cursor.plain().startsWith("--- ") && cursor.plain(1).startsWith("--- ")) cursor.index++;
  if (isAtNames(cursor)) readNames(cursor, file, name !== undefined || file.to !== names);
  if (cursor.index > file.at + 1 || cursor.plain().startsWith("@@")) return true;
  cursor.index = file.at;
  return false;
}

/** Undefined if no file begins here. A hunk may come with no header at all. */
export function readHeader(cursor: Cursor, isAtHunk: boolean): FilePatch | undefined {
  const at = cursor.index;
  const file: FilePatch = { at, bodyAt: at, graph: cursor.graph, from: undefined, to: undefined, notes: [], hunks: [] };
  if (isAtNames(cursor)) readNames(cursor, file, false);
  else if (!isAtHunk && !readGitHeader(cursor, file)) return undefined;
  file.bodyAt = cursor.index;
  if (cursor.plain(-1) !== "GIT binary patch") return file;
  while (cursor.raw() !== undefined && /^((literal|delta) \d+|[A-Za-z]\S{5,65}|)$/.test(cursor.plain())) cursor.index++;
  return file;
}
