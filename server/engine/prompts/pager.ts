import { Field } from "../layout/field.js";
import type { Sheet } from "../layout/sheet.js";
import { clamp } from "../math.js";
import { PLAIN } from "../style/pen.js";
import { applyRules } from "../style/rules.js";
import { readAnsi } from "../text/ansi.js";
import { Editor } from "../text/editor.js";
import { stripControls } from "../text/escapes.js";
import { EMPTY_LINE, type Line, sliceLine } from "../text/line.js";
import { DEFAULT_TABS, toLines } from "../text/measure.js";
import type { Ruler } from "../text/ruler.js";
import { type Interval, plainText, restyled } from "../text/runs.js";
import { folded } from "./fuzzy.js";
import type { Key } from "./keys.js";
import {
  type Drawing,
  type Hint,
  invalidField,
  isEnter,
  type Outcome,
  type Prompt,
  type PromptKind,
} from "./prompt.js";

const SLICE = 1024;
const SIDEWAYS = 8;
const WHEEL_LINES = 3;
const LONGEST_LINE = 16 * 1024;
const QUERY_LIMITS = { length: 200, lines: 1 };

const byKeys = (rows: Record<string, number>): Map<string, number> =>
  new Map(Object.entries(rows).flatMap(([names, amount]) => names.split(" ").map((name) => [name, amount])));

const LINES = byKeys({
  "up k ctrl-p": -1,
  "down j ctrl-n enter": 1,
  "home g": -Infinity,
  "end G": Infinity,
  "wheel-up": -WHEEL_LINES,
  "wheel-down": WHEEL_LINES,
});
const PAGES = byKeys({ "pageup b ctrl-b": -1, "pagedown space f ctrl-f": 1, "u ctrl-u": -0.5, "d ctrl-d": 0.5 });
const COLUMNS = byKeys({
  "left h wheel-left shift-wheel-up": -SIDEWAYS,
  "right l wheel-right shift-wheel-down": SIDEWAYS,
});

/** Scrolls and searches lines that have been drawn already, so that a key costs a screen and not the whole text. */
class Pager implements Prompt {
  readonly isFullScreen = true;
  readonly lettersAreCommands = true;
  bytes = 0;
  private unread: string | undefined;
  private lines: string[] = [];
  private top = 0;
  private left = 0;
  private height = 1;
  private typing: Field | undefined;
  private query = "";
  /** The lines that hold the query; undefined until they have been looked for. */
  private found: number[] | undefined = [];
  private current = -1;
  private jumps = false;

  constructor(private readonly ruler: Ruler) {}

  /** The content as ANSI text, for the present width. */
  showContent(output: string): void {
    this.unread = output;
    this.found = undefined;
    this.bytes = output.length * 3;
  }

  *work(): Generator<void> {
    const { unread, query } = this;
    if (unread !== undefined) {
      const lines: string[] = [];
      for (let start = 0, end = 0; end >= 0; start = end + 1) {
        end = unread.indexOf("\n", start);
        if (lines.push(unread.slice(start, end < 0 ? undefined : end)) % SLICE === 0) yield;
      }
      this.top = Math.round((this.top * lines.length) / Math.max(1, this.lines.length));
      this.lines = lines;
      this.unread = undefined;
      this.current = -1;
    }
    if (this.found) return;
    const found: number[] = [];
    for (const [index, line] of query === "" ? [] : this.lines.entries()) {
      if (index % SLICE === SLICE - 1) yield;
      if (folded(stripControls(line.slice(0, LONGEST_LINE))).includes(query)) found.push(index);
    }
    this.found = found;
    if (this.jumps) {
      const firstInSight = found.findIndex((line) => line >= this.top);
      this.goToMatch(Math.max(0, firstInSight));
    }
    this.jumps = false;
  }

  press(key: Key): Outcome {
    const { name } = key;
    if (this.typing && key.x === undefined) this.type(key, this.typing.editor);
    else if (name === "escape" && this.query !== "") [this.query, this.found] = ["", []];
    else if (name === "q" || name === "escape") return { value: null };
    else if (name === "/") this.typing = new Field(new Editor("", this.ruler, QUERY_LIMITS), { prefix: "/" });
    else if (name === "n" || name === "N") this.goToMatch(this.current + (name === "n" ? 1 : -1));
    else {
      this.scrollTo(this.top + (LINES.get(name) ?? Math.round((PAGES.get(name) ?? 0) * this.height)));
      this.left = Math.max(0, this.left + (COLUMNS.get(name) ?? 0));
    }
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { ruler } = this;
    const isAtEnd = this.top > 0 && this.top + this.height >= this.lines.length;
    this.height = Math.max(1, sheet.rows - 1);
    this.scrollTo(isAtEnd ? this.lines.length : this.top);
    const whole = Array.from({ length: this.height }, (_, row) => this.lineAt(this.top + row, sheet));
    this.left = Math.min(this.left, Math.max(0, ...whole.map(({ width }) => width - sheet.width)));
    const lines = whole.map((line) => sliceLine(line, this.left, this.left + sheet.width, ruler));
    const field = this.typing?.draw(sheet);
    const hints: Hint[] = [
      ["q", "quit"],
      [["↑↓", "up/down"], "scroll"],
      this.query === "" ? ["/", "search"] : ["n/N", "next/previous"],
    ];
    if (sheet.rows > 1) lines.push(field?.line ?? sheet.fit(sheet.text(this.status, "select.status")));
    return { lines, cursor: field && { x: field.x, y: this.height }, hints };
  }

  private get status(): string {
    const { lines, top, query, found = [], current } = this;
    const last = Math.min(lines.length, top + this.height);
    const matches = found.length === 0 ? "not found" : `${Math.max(0, current) + 1} of ${found.length}`;
    const search = query === "" ? "" : `  /${query}: ${matches}`;
    return `${top + 1}-${last} of ${lines.length} (${Math.floor((last / lines.length) * 100)}%)${search}`;
  }

  private lineAt(index: number, sheet: Sheet): Line {
    const { query, ruler } = this;
    const { budget } = sheet.context;
    const written = this.lines[index];
    if (!written) return EMPTY_LINE;
    const { runs } = readAnsi(written.slice(0, LONGEST_LINE), PLAIN, ruler, budget);
    const text = query === "" ? "" : folded(plainText(runs));
    const matches: Interval[] = [];
    let start = query === "" ? -1 : text.indexOf(query);
    while (start >= 0) {
      const end = start + query.length;
      matches.push({ start, end });
      start = text.indexOf(query, end);
    }
    const rules = sheet.rules(this.found?.[this.current] === index ? "pager.current" : "pager.match");
    return toLines(
      restyled(runs, matches, (pen) => applyRules(pen, rules), budget),
      DEFAULT_TABS,
      ruler,
      budget,
    )[0] as Line;
  }

  private type(key: Key, editor: Editor): void {
    if (isEnter(key)) [this.query, this.found, this.jumps] = [folded(editor.text), undefined, true];
    if (isEnter(key) || key.name === "escape" || (key.name === "backspace" && editor.text === ""))
      this.typing = undefined;
    else editor.press(key);
  }

  private scrollTo(top: number): void {
    this.top = clamp(top, 0, Math.max(0, this.lines.length - this.height));
  }

  private goToMatch(place: number): void {
    const { found = [] } = this;
    if (found.length === 0) return;
    this.current = (place + found.length) % found.length;
    const line = found[this.current] as number;
    if (line < this.top || line >= this.top + this.height) this.scrollTo(line - Math.floor(this.height / 3));
  }
}

export const pager: PromptKind = {
  open: (_fields, ruler) => new Pager(ruler),
  plain: "print content",
  check({ content }) {
    if (content === undefined) throw invalidField("content", "a pager needs content");
  },
};
