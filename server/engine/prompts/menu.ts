// The cursor, ticks and rows that choose and filter share.

import { at } from "../../../protocol/errors.js";
import { drawable } from "../layout/border-sets.js";
import type { Sheet } from "../layout/sheet.js";
import { parse } from "../markup/parse.js";
import { clamp } from "../math.js";
import { applyRules } from "../style/rules.js";
import { visualLines } from "../text/bidi.js";
import { joined, type Line } from "../text/line.js";
import { DEFAULT_TABS, toLines } from "../text/measure.js";
import { type Interval, plainText, restyled } from "../text/runs.js";
import { Cursor } from "./cursor.js";
import { folded } from "./fuzzy.js";
import { Items, LONGEST_ITEM } from "./items.js";
import type { Answer, Fields } from "./prompt.js";
import { type CheckedFields, invalidField } from "./prompt.js";

const ITEMS = at(undefined, "items");

/** What choose and filter share: a cursor among the matches, and the items that are ticked. */
export class Menu {
  readonly items: Items;
  readonly cursor: Cursor;
  /** In the order in which they were ticked. */
  readonly ticked: Set<number>;

  constructor(
    private readonly fields: Fields,
    isFuzzy: boolean,
  ) {
    const { items = [], multiple, limit, sort = true } = fields;
    const selected = typeof fields.selected === "number" ? [fields.selected] : (fields.selected ?? []);
    this.items = new Items(items, { isFuzzy, isSorted: isFuzzy && sort });
    this.ticked = new Set(multiple ? selected.slice(0, limit || undefined) : []);
    this.cursor = new Cursor(() => this.items.count, multiple ? 0 : selected[0]);
  }

  search(query: string): void {
    this.items.search(query);
    this.cursor.place = 0;
  }

  tick(index = this.items.at(this.cursor.place)): void {
    const { limit, multiple } = this.fields;
    if (index === undefined || !multiple || this.ticked.delete(index)) return;
    if (!limit || this.ticked.size < limit) this.ticked.add(index);
  }

  /** Ticks all the matches; or if they are, none. */
  tickAll(): void {
    const unticked = Array.from({ length: this.items.count }, (_, place) => this.items.at(place) as number).filter(
      (index) => !this.ticked.has(index),
    );
    if (unticked.length === 0) this.ticked.clear();
    for (const index of unticked) this.tick(index);
  }

  /** Goes to a match, and chooses or ticks it. */
  click(place: number): Answer | undefined {
    if (place >= this.items.count) return undefined;
    this.cursor.goTo(place);
    this.tick();
    return this.fields.multiple ? undefined : this.answer(false);
  }

  /** Undefined if there is nothing to take. */
  answer(takesCursor: boolean): Answer | undefined {
    const current = this.items.at(this.cursor.place);
    if (!this.fields.multiple) return current === undefined ? undefined : { value: current };
    if (this.ticked.size === 0 && takesCursor) return current === undefined ? undefined : { value: [current] };
    return { value: this.fields.ordered ? [...this.ticked] : Array.from(Uint32Array.from(this.ticked).sort()) };
  }

  rows(first: number, count: number, sheet: Sheet): Line[] {
    const { fields, items } = this;
    const { ruler, profile } = sheet.context;
    const pointer = drawable(fields.pointer ?? "❯ ", "> ", profile.unicode);
    const [on, off] = fields.marks ?? [sheet.glyph("[✓] ", "[x] "), "[ ] "];
    const rows = Array.from({ length: clamp(items.count - first, 0, count) }, (_, row) => {
      const index = items.at(first + row) as number;
      const isCurrent = first + row === this.cursor.place;
      const isTicked = this.ticked.has(index);
      const mark = isTicked ? on : off;
      const head = joined(
        isCurrent ? sheet.text(pointer, "select.cursor") : sheet.text(" ".repeat(ruler.width(pointer)), "prompt.text"),
        sheet.text(fields.multiple ? mark : "", isTicked ? "select.ticked" : "select.status"),
      );
      return sheet.fit(joined(head, this.label(index, isCurrent, sheet.width - head.width, sheet)));
    });
    return items.count === 0 ? [sheet.fit(sheet.text("No matches", "select.status"))] : rows;
  }

  private label(index: number, isCurrent: boolean, width: number, sheet: Sheet): Line {
    const { context, scope, pens } = sheet;
    const { ruler, budget } = context;
    const label = (this.items.labels[index] as string).slice(0, LONGEST_ITEM).replace(/[\n\t]/g, " ");
    let runs = parse(
      label,
      { ...scope, pen: pens(isCurrent ? "select.selected" : "select.item") },
      at(ITEMS, index),
      context,
    );
    const found: Interval[] = [];
    this.items.matcher?.(folded(plainText(runs)), found);
    const match = sheet.rules("select.match");
    found.sort((a, b) => a.start - b.start);
    const apart = found.filter(({ start }, place) => start >= (found[place - 1]?.end ?? 0));
    if (apart.length > 0) runs = restyled(runs, apart, (pen) => applyRules(pen, match), budget);
    const line = sheet.fit(toLines(runs, DEFAULT_TABS, ruler, budget)[0] as Line, width);
    return context.isVisual ? (visualLines([line], ruler, budget)[0] as Line) : line;
  }
}

export function needsItems({ kind, itemCount }: CheckedFields): void {
  if (itemCount === undefined) throw invalidField("items", `${kind} needs items`);
}
