// The text and cursor of a prompt, and the keys that edit them.

import type { Ruler } from "./ruler.js";

export const LONGEST_TEXT = 100_000;
/** How far back to look for where a cluster begins. */
const WINDOW = 256;

type Reach = (editor: Editor) => number;

const WORD_BEFORE = /[\p{L}\p{M}\p{N}]*[^\p{L}\p{M}\p{N}]*$/u;
const back =
  (pattern: RegExp): Reach =>
  ({ before }) =>
    -(pattern.exec(before.slice(-WINDOW))?.[0].length ?? 0);

const cluster: Reach = (editor) => editor.clusterAfter;
const lastCluster: Reach = (editor) => -editor.clusterBefore;
const lineStart: Reach = ({ before }) => before.lastIndexOf("\n") + 1 - before.length;
const lineEnd: Reach = ({ after }) => (after.includes("\n") ? after.indexOf("\n") : after.length);
const word: Reach = ({ after }) => /^[^\p{L}\p{M}\p{N}]*[\p{L}\p{M}\p{N}]*/u.exec(after)?.[0].length ?? 0;

const byKeys = (rows: [string, Reach][]): Map<string, Reach> =>
  new Map(rows.flatMap(([names, reach]) => names.split(" ").map((name) => [name, reach])));

const MOVES = byKeys([
  ["left ctrl-b", lastCluster],
  ["right ctrl-f", cluster],
  ["home ctrl-a", lineStart],
  ["end ctrl-e", lineEnd],
  ["alt-b alt-left ctrl-left", back(WORD_BEFORE)],
  ["alt-f alt-right ctrl-right", word],
]);
const DELETIONS = byKeys([
  ["backspace", lastCluster],
  ["delete ctrl-d", cluster],
]);
/** What these take, Ctrl-Y puts back. */
const KILLS = byKeys([
  ["ctrl-u", lineStart],
  ["ctrl-k", (editor) => lineEnd(editor) || cluster(editor)],
  ["ctrl-w", back(/\S*\s*$/)],
  ["alt-backspace", back(WORD_BEFORE)],
  ["alt-d ctrl-delete", word],
]);

export interface EditorLimits {
  /** In code points. */
  length: number;
  lines: number;
}

function firstCodePoints(text: string, count: number): string {
  let end = 0;
  for (let taken = 0; taken < count && end < text.length; taken++)
    end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

/** Text and a cursor, with readline's keys. It moves and deletes by whole clusters. */
export class Editor {
  before = "";
  after = "";
  private killed = "";

  constructor(
    value: string,
    private readonly ruler: Ruler,
    private readonly limits: EditorLimits = { length: LONGEST_TEXT, lines: 1 },
  ) {
    this.insert(value);
  }

  get text(): string {
    return this.before + this.after;
  }

  get clusterAfter(): number {
    return this.after === "" ? 0 : this.ruler.next(this.after, 0);
  }

  get clusterBefore(): number {
    const tail = this.before.slice(-WINDOW);
    let start = 0;
    for (let end = 0; end < tail.length; end = this.ruler.next(tail, end)) start = end;
    return tail.length - start;
  }

  /** Whether it is a key for editing. */
  press({ name, text }: { name: string; text?: string }): boolean {
    const reach = MOVES.get(name) ?? DELETIONS.get(name) ?? KILLS.get(name);
    if (text !== undefined) this.insert(text);
    else if (name === "ctrl-y") this.insert(this.killed);
    else if (name === "ctrl-t") this.transpose();
    else if (!reach) return false;
    else if (MOVES.has(name)) this.moveBy(reach(this));
    else {
      const taken = this.take(reach(this));
      if (KILLS.has(name) && taken !== "") this.killed = taken;
    }
    return true;
  }

  setText(text: string): void {
    this.before = "";
    this.after = "";
    this.insert(text);
  }

  moveBy(units: number): void {
    const taken = this.take(units);
    if (units < 0) this.after = taken + this.after;
    else this.before += taken;
  }

  insert(given: string): void {
    const { length, lines } = this.limits;
    let text = given;
    if (text.includes("\n")) {
      const parts = (lines === 1 ? text.replace(/\n$/, "") : text).split("\n");
      const spare = Math.max(0, lines - this.text.split("\n").length);
      text = [...parts.slice(0, spare), ...(parts.length > spare ? [parts.slice(spare).join(" ")] : [])].join("\n");
    }
    const used = this.before.length + this.after.length;
    if (used + text.length > length) {
      const room = length - (length < LONGEST_TEXT ? [...this.text].length : used);
      text = firstCodePoints(text, room);
    }
    this.before += text;
  }

  private take(units: number): string {
    const { before, after } = this;
    if (units < 0) this.before = before.slice(0, units);
    else this.after = after.slice(units);
    return units < 0 ? before.slice(units) : after.slice(0, units);
  }

  private transpose(): void {
    if (this.after === "" && this.before.length > this.clusterBefore) this.moveBy(-this.clusterBefore);
    const moved = this.take(-this.clusterBefore);
    if (moved !== "") this.moveBy(this.clusterAfter);
    this.before += moved;
  }
}
