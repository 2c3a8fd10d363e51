import type { MenuItem } from "../../../protocol/schemas/prompt-fields.js";
import { singleLine } from "../text/escapes.js";
import { shownPart } from "./item-details.js";
import { Items } from "./items.js";
import { Listing } from "./listing.js";
import type { Answer, FedList, Fields, PlainForm, Refusal } from "./prompt.js";

const MOST_LISTED = 50;

/** A menu in plain lines: a numbered list, answered with numbers or narrowed with text. */
export class PlainMenu implements PlainForm, FedList {
  readonly list = this;
  hasMore: boolean;
  private selected: number[];
  private readonly items: Items;
  private readonly listing: Listing;
  /** The options and disabled items, by their numbers less one. Headings have no number. */
  private readonly numbered: number[] = [];
  private read = 0;

  constructor(
    private readonly fields: Fields,
    { isFuzzy }: { isFuzzy: boolean },
  ) {
    this.items = new Items(fields.items ?? [], { isFuzzy, isSorted: true });
    this.listing = new Listing(this.items);
    this.hasMore = fields.kind === "filter" && fields.more === true;
    this.selected = [fields.selected ?? []].flat();
  }

  get total(): number {
    return this.items.labels.length;
  }

  *add(items: MenuItem[], selected: number[]): Generator<void> {
    yield* this.items.add(items);
    this.selected = this.selected.concat(selected);
  }

  get bytes(): number {
    return this.items.bytes;
  }

  *work(): Generator<void> {
    const { items } = this;
    yield* this.listing.work();
    for (; this.read < items.labels.length; this.read++)
      if (items.detailsOf(this.read).role !== "heading") this.numbered.push(this.read);
  }

  private entry(index: number): string {
    const { role, hint } = this.items.detailsOf(index);
    const lines = shownPart(this.items.labels[index] as string)
      .split("\n")
      .map(singleLine);
    if (role === "heading") return lines.join("\n");
    const number = `${this.numbered.lastIndexOf(index, index) + 1}) `;
    const notes = [singleLine(hint), role === "disabled" ? "disabled" : ""].filter(Boolean);
    if (notes.length > 0) lines[0] += ` (${notes.join("; ")})`;
    return number + lines.join(`\n${" ".repeat(number.length)}`);
  }

  private whyNot(areOptions: boolean): string {
    const { multiple, limit } = this.fields;
    if (!areOptions) return "That item is disabled";
    return multiple ? `Choose at most ${limit}` : "Choose only one";
  }

  question(title: string): string {
    const { listing } = this;
    const lines = title === "" ? [] : [title];
    for (let place = 0; place < Math.min(listing.count, MOST_LISTED); place++)
      lines.push(this.entry(listing.at(place) as number));
    if (listing.count > MOST_LISTED) lines.push(`and ${listing.count - MOST_LISTED} more`);
    lines.push(`${this.fields.multiple ? "Numbers" : "A number"}, or text to search for: `);
    return lines.join("\n");
  }

  answer(line: string): Answer | Refusal | undefined {
    const { multiple, limit } = this.fields;
    const text = line.trim();
    const typed = text.split(/[\s,]+/).map((word) => this.numbered[Number(word) - 1] ?? -1);
    const isOption = (index: number): boolean => this.items.detailsOf(index).role === "option";
    const indexes = text === "" ? this.selected.filter(isOption) : [...new Set(typed)];
    const isListed = indexes.every((index) => Object.hasOwn(this.items.labels, index));
    const isAllowed = isListed && indexes.every(isOption) && (!multiple || !limit || indexes.length <= limit);
    if (isAllowed && multiple) return { value: indexes.sort((a, b) => a - b) };
    if (isAllowed && indexes.length === 1) return { value: indexes[0] };
    if (isListed && indexes.length > 0) return { refusal: this.whyNot(indexes.every(isOption)) };
    this.items.search(isListed ? "" : text);
    return undefined;
  }
}
