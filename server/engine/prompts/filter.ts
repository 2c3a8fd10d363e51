import type { MenuItem } from "../../../protocol/schemas/prompt-fields.js";
import type { Position } from "../encode/frame.js";
import { Field } from "../layout/field.js";
import type { Sheet } from "../layout/sheet.js";
import { clamp } from "../math.js";
import { Editor } from "../text/editor.js";
import { singleLine } from "../text/escapes.js";
import { EMPTY_LINE, joined, type Line } from "../text/line.js";
import type { Ruler } from "../text/ruler.js";
import { defaultItems } from "./defaults.js";
import type { Key } from "./keys.js";
import { Menu, needsItems } from "./menu.js";
import { scrolledTop } from "./pages.js";
import { PlainMenu } from "./plain-menu.js";
import { Preview, splitOf } from "./preview.js";
import {
  type Drawing,
  type FedList,
  type Fields,
  type Hint,
  isEnter,
  type Outcome,
  type Prompt,
  type PromptKind,
} from "./prompt.js";

const DEFAULT_HEIGHT = 10;
const QUERY_LIMITS = { length: 200, lines: 1 };

/** A query, and the items that match it, the best first. */
class Filter implements Prompt, FedList {
  readonly list = this;
  readonly pane: Preview | undefined;
  hasMore: boolean;
  isHolding = false;
  private readonly menu: Menu;
  private readonly field: Field;
  private top = 0;
  private height = 1;
  private mostRows = 1;
  private listWidth = 0;
  private origin: Position | undefined;
  /** The item that the cursor goes to, once new items have been searched. */
  private followed: number | undefined;
  /** What has decided where the cursor is. */
  private placedBy: "default" | "selected" | "typing" | "moving";

  constructor(
    private readonly fields: Fields,
    ruler: Ruler,
  ) {
    this.menu = new Menu(fields, fields.fuzzy ?? true, fields.reverse);
    this.field = new Field(new Editor(singleLine(fields.value ?? ""), ruler, QUERY_LIMITS), fields);
    this.pane = fields.preview ? new Preview() : undefined;
    this.hasMore = fields.more ?? false;
    this.placedBy = !fields.multiple && [fields.selected].flat()[0] ? "selected" : "default";
    if (fields.value) this.menu.search(this.field.editor.text);
  }

  get bytes(): number {
    return this.menu.items.bytes + (this.pane?.bytes ?? 0);
  }

  get takesTab(): boolean {
    return Boolean(this.fields.multiple);
  }

  get total(): number {
    return this.menu.items.labels.length;
  }

  get current(): number | undefined {
    return this.pane?.size.rows ? this.menu.current : undefined;
  }

  *add(items: MenuItem[], selected: number[]): Generator<void> {
    const { menu, fields, placedBy } = this;
    const wasEmpty = menu.items.count === 0;
    // Keys that wait are meant for the best match of the whole list.
    const stays = placedBy === "typing" ? !this.isHolding : placedBy !== "default";
    if (stays && items.length > 0) this.followed = menu.current;
    if (wasEmpty) menu.cursor.place = 0;
    yield* menu.items.add(items);
    if (fields.multiple) {
      for (const index of selected) if (!menu.ticked.has(index)) menu.tick(index);
    } else if (placedBy === "default" && selected.length > 0) {
      this.followed = selected[0];
      this.placedBy = "selected";
    }
  }

  *work(): Generator<void> {
    const { listing, cursor } = this.menu;
    yield* this.menu.work();
    if (this.followed === undefined) return;
    const place = listing.placeOf(this.followed);
    // A cursor that nobody has moved does not drag the best matches out of sight.
    cursor.goTo(this.placedBy === "typing" && place >= this.mostRows ? listing.best : place);
    this.followed = undefined;
  }

  press(key: Key): Outcome {
    const { menu, fields } = this;
    const { editor } = this.field;
    const { name } = key;
    const query = editor.text;
    const down = fields.reverse ? -1 : 1;
    if (isEnter(key)) return menu.answer(true) ?? (fields.strict === false ? { value: null, query } : undefined);
    if (name === "escape" || (name === "ctrl-d" && query === "")) return "cancelled";
    if (this.pane?.press(key)) return undefined;
    const { place } = menu.cursor;
    if (name === "ctrl-x" && fields.strict === false) return { value: null, query };
    if (name === "click") return this.click(key);
    if (name === "up" || name === "ctrl-p") menu.cursor.step(-down);
    else if (name === "down" || name === "ctrl-n") menu.cursor.step(down);
    else if (name === "wheel-up") menu.cursor.goTo(menu.cursor.place - down);
    else if (name === "wheel-down") menu.cursor.goTo(menu.cursor.place + down);
    else if (name === "pageup" || name === "pagedown")
      menu.cursor.goTo(menu.cursor.place + this.height * (name === "pageup" ? -down : down));
    else if (name === "tab" || name === "shift-tab") {
      menu.tick();
      menu.cursor.step(name === "tab" ? 1 : -1);
    } else if (name === "ctrl-a" && fields.multiple) menu.tickAll();
    else if (editor.press(key) && editor.text !== query) menu.search(editor.text);
    if (editor.text !== query) this.placedBy = "typing";
    else if (menu.cursor.place !== place) this.placedBy = "moving";
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { menu, fields } = this;
    const ticked = menu.ticked.size > 0 ? ` (${menu.ticked.size})` : "";
    const more = this.hasMore ? sheet.glyph("…", "...") : "";
    const waiting = this.isHolding ? " waiting" : "";
    const tally = sheet.text(`  ${menu.listing.tally}${more}${ticked}${waiting}`, "select.status");
    const hasTally = sheet.width >= tally.width + 12;
    const { line, x } = this.field.draw(sheet, sheet.width - (hasTally ? tally.width : 0));
    const wanted = fields.height || DEFAULT_HEIGHT;
    const split = this.pane && splitOf(sheet.width, sheet.rows - 1, wanted);
    const most = split?.list.rows ?? Math.min(wanted, sheet.rows - 1);
    const height = split?.isBeside ? most : clamp(most, 0, Math.max(1, menu.items.lineCount));
    this.mostRows = most;
    this.listWidth = split?.list.width ?? sheet.width;
    this.height = height;
    this.top = scrolledTop(menu.listing, this.top, menu.cursor.place, height);
    const rows = menu.rows(this.top, height, sheet.sized(this.listWidth, height));
    // The list keeps its height, so that nothing jumps while the query is typed.
    const list = Array.from({ length: height }, (_, row): Line => rows[row] ?? EMPTY_LINE);
    if (fields.reverse) list.reverse();
    const query = hasTally ? joined(line, tally) : line;
    // A pane below goes under the query too, so that the list and its query stay together.
    const body = split && this.pane ? this.pane.draw(list, menu.current, split, sheet) : list;
    const scrolling: Hint[] = split?.pane.rows ? [[["shift-↑↓", "shift-up/down"], "scroll"]] : [];
    const asTyped: Hint[] = fields.strict === false ? [["ctrl-x", "as typed"]] : [];
    const ticking: Hint[] = fields.multiple ? [["tab", "tick"]] : [];
    return {
      lines: body.toSpliced(fields.reverse ? height : 0, 0, query),
      cursor: { x, y: fields.reverse ? height : 0 },
      hints: [
        [["↑↓", "up/down"], "move"],
        ...ticking,
        ["enter", "choose"],
        ...asTyped,
        ["esc", "cancel"],
        ...scrolling,
      ],
    };
  }

  placeAt(origin: Position | undefined): void {
    this.origin = origin;
  }

  private click({ x = 0, y = 0 }: Key): Outcome {
    const { origin, height } = this;
    if (!origin || (this.pane && x - origin.x >= this.listWidth)) return undefined;
    const line = y - origin.y;
    const row = this.fields.reverse ? height - 1 - line : line - 1;
    return this.menu.click(row);
  }
}

export const filter: PromptKind = {
  open: (fields, ruler) => new Filter(fields, ruler),
  plain: (fields) => new PlainMenu(fields, { isFuzzy: true }),
  check: needsItems,
  byDefault: defaultItems,
};
