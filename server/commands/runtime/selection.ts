// Finds the items that --selected names.

import { toList } from "../../../protocol/commands/arguments.js";
import { stripControls } from "../../engine/text/escapes.js";

/** What an item can be named by. */
export interface Names {
  label: string;
  value: string;
}

const ALL = "*";
/** Stands for an escaped comma while the list is split. No argument can hold it. */
const COMMA = "\0";

export class Selection {
  private readonly whole: string;
  private names: Set<string>;
  private readonly found = new Set<string>();
  private readonly foundAsLabels = new Set<string>();

  constructor(given: string) {
    this.whole = given.trim();
    const names = toList(given.replaceAll("\\,", COMMA)).map((name) => name.replaceAll(COMMA, ","));
    this.names = new Set(names);
  }

  get isOneName(): boolean {
    return this.names.size === 1 && !this.names.has(ALL);
  }

  /** Those that no item has had so far. */
  get unknown(): string[] {
    return [...this.names].filter((name) => name !== ALL && name !== "" && !this.found.has(name));
  }

  /** The places of those that are named. A whole name wins over its parts, and a label over a value. */
  placesIn(items: Names[]): number[] {
    const labels = items.map(({ label }) => [label.trim(), stripControls(label).trim()]);
    const values = items.map(({ value }) => stripControls(value).trim());
    if (labels.some((each) => each.includes(this.whole)) || values.includes(this.whole))
      this.names = new Set([this.whole]);
    const { names, found, foundAsLabels } = this;
    if (names.has(ALL)) return [...items.keys()];
    const byLabel = labels.map((each) => each.find((label) => names.has(label)));
    for (const name of byLabel) if (name !== undefined) foundAsLabels.add(name);
    const byValue = values.map((value) => (names.has(value) && !foundAsLabels.has(value) ? value : undefined));
    for (const name of [...byLabel, ...byValue]) if (name !== undefined) found.add(name);
    return [...items.keys()].filter((place) => (byLabel[place] ?? byValue[place]) !== undefined);
  }
}
