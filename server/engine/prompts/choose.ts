import type { Position } from "../encode/frame.js";
import type { Sheet } from "../layout/sheet.js";
import { Editor } from "../text/editor.js";
import type { Ruler } from "../text/ruler.js";
import { defaultItems } from "./defaults.js";
import type { Key } from "./keys.js";
import { Menu, needsItems } from "./menu.js";
import { pageStarts } from "./pages.js";
import { PlainMenu } from "./plain-menu.js";
import { type Drawing, type Fields, type Hint, isEnter, type Outcome, type Prompt, type PromptKind } from "./prompt.js";

const DEFAULT_HEIGHT = 100;
const PAGE_BACK = new Set(["[", "ctrl-b", "pageup", "left"]);
const PAGE_ON = new Set(["]", "ctrl-f", "pagedown", "right"]);
const QUERY_LIMITS = { length: 200, lines: 1 };

/** A menu in pages. `/` begins a filter. */
class Choose implements Prompt {
  private readonly menu: Menu;
  private query: Editor | undefined;
  private pageSize = 1;
  private origin: Position | undefined;
  /** How many lines were drawn above the items. */
  private headLines = 0;
  private paged = { version: 0, rows: 0, starts: [0] };

  constructor(
    private readonly fields: Fields,
    private readonly ruler: Ruler,
  ) {
    this.menu = new Menu(fields, false);
  }

  get bytes(): number {
    return this.menu.items.bytes;
  }

  get takesTab(): boolean {
    return Boolean(this.fields.multiple && this.query);
  }

  get lettersAreCommands(): boolean {
    return this.query === undefined;
  }

  work(): Generator<void> {
    return this.menu.work();
  }

  press(key: Key): Outcome {
    const { menu, query } = this;
    const { name } = key;
    const { multiple } = this.fields;
    if (name === "click") return this.click(key);
    if (query && (key.text !== undefined || name === "backspace")) {
      if (name === "backspace" && query.text === "") this.query = undefined;
      query.press(key);
      menu.search(query.text);
    } else if (isEnter(key) || (name === "space" && !multiple)) return menu.answer(false);
    else if (name === "escape" && query) {
      this.query = undefined;
      menu.search("");
    } else if (name === "escape" || name === "q" || name === "ctrl-d") return "cancelled";
    else if (name === "/") this.query = new Editor("", this.ruler, QUERY_LIMITS);
    else if (name === "space" || name === "tab" || name === "x") menu.tick();
    else if (multiple && (name === "a" || name === "ctrl-a")) menu.tickAll();
    else if (PAGE_BACK.has(name)) this.turnBack();
    else if (PAGE_ON.has(name)) this.turnOn();
    else menu.cursor.move(name);
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { menu, query } = this;
    const status = (text: string) => sheet.fit(sheet.text(text, "select.status"));
    const head = query && sheet.rows > 1 ? [status(`/${query.text}  (${menu.listing.tally})`)] : [];
    const asked = (this.fields.height ?? DEFAULT_HEIGHT) || Number.POSITIVE_INFINITY;
    const room = sheet.rows - head.length;
    const hasFoot = room > 1 && !this.fitsIn(Math.min(asked, room));
    this.pageSize = Math.max(1, Math.min(asked, room - Number(hasFoot)));
    this.headLines = head.length;
    const { starts, page } = this.pages();
    const rows = menu.rows(starts[page] as number, this.pageSize, sheet, starts[page + 1]);
    const foot = hasFoot ? [status(`[Page ${page + 1}/${starts.length}]`)] : [];
    const ticking: Hint[] = this.fields.multiple ? [[query ? "tab" : "space", "tick"]] : [];
    return {
      lines: [...head, ...rows, ...foot],
      hints: [[["↑↓", "up/down"], "move"], ...ticking, ["enter", "choose"], query ? ["esc", "clear"] : ["/", "filter"]],
    };
  }

  placeAt(origin: Position | undefined): void {
    this.origin = origin;
  }

  private fitsIn(rows: number): boolean {
    const { listing } = this.menu;
    let used = 0;
    for (let place = 0; place < listing.count && used <= rows; place++) used += listing.detailsAt(place).height;
    return used <= rows;
  }

  /** Where each page starts, and the one that has the cursor. */
  private pages(): { starts: number[]; page: number } {
    const { listing, cursor } = this.menu;
    const { version } = listing;
    const rows = this.pageSize;
    if (this.paged.version !== version || this.paged.rows !== rows)
      this.paged = { version, rows, starts: pageStarts(listing, rows) };
    const { starts } = this.paged;
    return { starts, page: starts.findLastIndex((start) => start <= cursor.place) };
  }

  /** To the top of the nearest earlier page that has something to choose. */
  private turnBack(): void {
    const { cursor } = this.menu;
    const pageStart = (): number => {
      const { starts, page } = this.pages();
      return starts[page] as number;
    };
    cursor.goTo(pageStart() - 1, -1);
    cursor.goTo(pageStart(), 1);
  }

  private turnOn(): void {
    const { starts, page } = this.pages();
    const next = starts[page + 1];
    if (next !== undefined) this.menu.cursor.goTo(next);
  }

  private click({ y = 0 }: Key): Outcome {
    return this.origin && this.menu.click(y - this.origin.y - this.headLines);
  }
}

export const choose: PromptKind = {
  open: (fields, ruler) => new Choose(fields, ruler),
  plain: (fields) => new PlainMenu(fields, { isFuzzy: false }),
  check: needsItems,
  byDefault: defaultItems,
};
