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
import { PlainMenu } from "./plain-menu.js";
import { type Drawing, type Fields, type Hint, isEnter, type Outcome, type Prompt, type PromptKind } from "./prompt.js";

const DEFAULT_HEIGHT = 10;
const QUERY_LIMITS = { length: 200, lines: 1 };

/** A query, and the items that match it, the best first. */
class Filter implements Prompt {
  private readonly menu: Menu;
  private readonly field: Field;
  private top = 0;
  private height = 1;
  private origin: Position | undefined;

  constructor(
    private readonly fields: Fields,
    ruler: Ruler,
  ) {
    this.menu = new Menu(fields, fields.fuzzy ?? true);
    this.field = new Field(new Editor(singleLine(fields.value ?? ""), ruler, QUERY_LIMITS), fields);
    if (fields.value) this.menu.search(this.field.editor.text);
  }

  get bytes(): number {
    return this.menu.items.bytes;
  }

  work(): Generator<void> {
    return this.menu.items.work();
  }

  press(key: Key): Outcome {
    const { menu, fields } = this;
    const { editor } = this.field;
    const { name } = key;
    const query = editor.text;
    const down = fields.reverse ? -1 : 1;
    if (isEnter(key)) return menu.answer(true) ?? (fields.strict === false ? { value: null, query } : undefined);
    if (name === "escape" || (name === "ctrl-d" && query === "")) return "cancelled";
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
    return undefined;
  }

  draw(sheet: Sheet): Drawing {
    const { menu, fields } = this;
    const { count, labels } = menu.items;
    const ticked = menu.ticked.size > 0 ? ` (${menu.ticked.size})` : "";
    const tally = sheet.text(`  ${count}/${labels.length}${ticked}`, "select.status");
    const hasTally = sheet.width >= tally.width + 12;
    const { line, x } = this.field.draw(sheet, sheet.width - (hasTally ? tally.width : 0));
    const height = clamp(Math.min(fields.height || DEFAULT_HEIGHT, sheet.rows - 1), 0, Math.max(1, labels.length));
    this.height = height;
    this.top = clamp(this.top, Math.max(0, menu.cursor.place + 1 - height), menu.cursor.place);
    const rows = menu.rows(this.top, height, sheet);
    // The list keeps its height, so that nothing jumps while the query is typed.
    const list = Array.from({ length: height }, (_, row): Line => rows[row] ?? EMPTY_LINE);
    const lines = [hasTally ? joined(line, tally) : line, ...list];
    const ticking: Hint[] = fields.multiple ? [["tab", "tick"]] : [];
    return {
      lines: fields.reverse ? lines.reverse() : lines,
      cursor: { x, y: fields.reverse ? height : 0 },
      hints: [[["↑↓", "up/down"], "move"], ...ticking, ["enter", "choose"], ["esc", "cancel"]],
    };
  }

  placeAt(origin: Position | undefined): void {
    this.origin = origin;
  }

  private click({ y = 0 }: Key): Outcome {
    const { origin, height } = this;
    if (!origin) return undefined;
    const line = y - origin.y;
    const row = this.fields.reverse ? height - 1 - line : line - 1;
    return row >= 0 && row < height ? this.menu.click(this.top + row) : undefined;
  }
}

export const filter: PromptKind = {
  open: (fields, ruler) => new Filter(fields, ruler),
  plain: (fields) => new PlainMenu(fields, { isFuzzy: true }),
  check: needsItems,
  byDefault: defaultItems,
};
