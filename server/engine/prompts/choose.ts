import type { Position } from "../encode/frame.js";
import type { Sheet } from "../layout/sheet.js";
import { Editor } from "../text/editor.js";
import type { Ruler } from "../text/ruler.js";
import { defaultItems } from "./defaults.js";
import type { Key } from "./keys.js";
import { Menu, needsItems } from "./menu.js";
import { PlainMenu } from "./plain-menu.js";
import { type Drawing, type Fields, type Hint, isEnter, type Outcome, type Prompt, type PromptKind } from "./prompt.js";

const DEFAULT_HEIGHT = 100;
const QUERY_LIMITS = { length: 200, lines: 1 };

/** A menu in pages. `/` begins a filter. */
class Choose implements Prompt {
  private readonly menu: Menu;
  private query: Editor | undefined;
  private pageSize = 1;
  private origin: Position | undefined;
  /** The first item that was drawn, and its line. */
  private first = { place: 0, line: 0 };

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

  work(): Generator<void> {
    return this.menu.items.work();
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
    else menu.cursor.move(name, this.pageSize);
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { menu, query } = this;
    const { count, labels } = menu.items;
    const status = (text: string) => sheet.fit(sheet.text(text, "select.status"));
    const head = query && sheet.rows > 1 ? [status(`/${query.text}  (${count}/${labels.length})`)] : [];
    const asked = (this.fields.height ?? DEFAULT_HEIGHT) || count;
    const room = sheet.rows - head.length;
    const hasFoot = count > Math.min(asked, room) && room > 1;
    this.pageSize = Math.max(1, Math.min(asked, room - Number(hasFoot)));
    const page = Math.floor(menu.cursor.place / this.pageSize);
    this.first = { place: page * this.pageSize, line: head.length };
    const foot = hasFoot ? [status(`[Page ${page + 1}/${Math.ceil(count / this.pageSize)}]`)] : [];
    const ticking: Hint[] = this.fields.multiple ? [[query ? "tab" : "space", "tick"]] : [];
    return {
      lines: [...head, ...menu.rows(this.first.place, this.pageSize, sheet), ...foot],
      hints: [[["↑↓", "up/down"], "move"], ...ticking, ["enter", "choose"], query ? ["esc", "clear"] : ["/", "filter"]],
    };
  }

  placeAt(origin: Position | undefined): void {
    this.origin = origin;
  }

  private click({ y = 0 }: Key): Outcome {
    const { origin, first } = this;
    if (!origin) return undefined;
    const row = y - origin.y - first.line;
    return row >= 0 && row < this.pageSize ? this.menu.click(first.place + row) : undefined;
  }
}

export const choose: PromptKind = {
  open: (fields, ruler) => new Choose(fields, ruler),
  plain: (fields) => new PlainMenu(fields, { isFuzzy: false }),
  check: needsItems,
  byDefault: defaultItems,
};
