import { singleLine } from "../text/escapes.js";
import { Items, LONGEST_ITEM } from "./items.js";
import type { Answer, FedList, Fields, PlainForm } from "./prompt.js";

const MOST_LISTED = 50;

/** A menu in plain lines: a numbered list, answered with numbers or narrowed with text. */
export class PlainMenu implements PlainForm, FedList {
  readonly list = this;
  hasMore: boolean;
  private selected: number[];
  private readonly items: Items;

  constructor(
    private readonly fields: Fields,
    { isFuzzy }: { isFuzzy: boolean },
  ) {
    this.items = new Items(fields.items ?? [], { isFuzzy, isSorted: true });
    this.hasMore = fields.kind === "filter" && fields.more === true;
    this.selected = [fields.selected ?? []].flat();
  }

  get total(): number {
    return this.items.labels.length;
  }

  add(items: string[], selected: number[]): void {
    this.items.add(items);
    this.selected = this.selected.concat(selected);
  }

  get bytes(): number {
    return this.items.bytes;
  }

  work(): Generator<void> {
    return this.items.work();
  }

  question(title: string): string {
    const { items } = this;
    const lines = title === "" ? [] : [title];
    for (let place = 0; place < Math.min(items.count, MOST_LISTED); place++) {
      const index = items.at(place) as number;
      const label = items.labels[index]?.slice(0, LONGEST_ITEM) ?? "";
      lines.push(`${index + 1}) ${singleLine(label)}`);
    }
    if (items.count > MOST_LISTED) lines.push(`and ${items.count - MOST_LISTED} more`);
    lines.push(`${this.fields.multiple ? "Numbers" : "A number"}, or text to search for: `);
    return lines.join("\n");
  }

  answer(line: string): Answer | undefined {
    const { multiple, limit } = this.fields;
    const text = line.trim();
    const typed = text.split(/[\s,]+/).map((word) => Number(word) - 1);
    const indexes = text === "" ? [...this.selected] : [...new Set(typed)];
    const isListed = indexes.every((index) => Object.hasOwn(this.items.labels, index));
    const isWithinLimit = !limit || indexes.length <= limit;
    if (isListed && multiple && isWithinLimit) return { value: indexes.sort((a, b) => a - b) };
    if (isListed && !multiple && indexes.length === 1) return { value: indexes[0] };
    this.items.search(isListed ? "" : text);
    return undefined;
  }
}
