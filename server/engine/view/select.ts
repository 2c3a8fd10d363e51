import type { ViewEvent } from "../../../protocol/schemas/events.js";
import type { SelectNode } from "../../../protocol/schemas/nodes/select.js";
import type { Element } from "../layout/element.js";
import type { Builder, Site } from "../layout/scope.js";
import { matchesOf } from "../nodes/select/entries.js";
import { scrollingSelect } from "../nodes/select/scrolling.js";
import { Cursor } from "../prompts/cursor.js";
import type { Key } from "../prompts/keys.js";
import { isEnter } from "../prompts/prompt.js";
import type { Tag, Window } from "../style/tag.js";
import type { Control } from "./control.js";

/** Letters, and left and right, are the application's. */
const MOVES = new Set(["up", "down", "ctrl-p", "ctrl-n", "home", "end", "wheel-up", "wheel-down"]);
const PAGES = new Map(Object.entries({ pageup: -1, pagedown: 1 }));

export class SelectControl implements Control {
  private readonly cursor = new Cursor(() => this.matches?.length ?? 0);
  /** Undefined until it is next built. */
  private matches: number[] | undefined;
  private top = 0;
  private height = 1;

  constructor(public node: SelectNode) {
    this.adopt(node, true);
  }

  get bytes(): number {
    return 8 * this.node.items.length;
  }

  get state(): Pick<SelectNode, "cursor" | "top"> {
    return { cursor: this.cursor.place, top: this.top };
  }

  adopt(node: SelectNode, isNamed: boolean): void {
    this.node = node;
    this.matches = undefined;
    if (!isNamed) return;
    this.cursor.place = node.cursor ?? this.cursor.place;
    this.top = node.top ?? this.top;
  }

  changed(): void {
    this.matches = undefined;
  }

  element(site: Site, builder: Builder): Element {
    this.matches ??= matchesOf(this.node, site.scope, site.path, builder);
    this.cursor.goTo(this.cursor.place);
    return scrollingSelect({ ...this.node, ...this.state }, this.matches, site, builder);
  }

  drawn({ top, height }: Window): void {
    this.top = top;
    this.height = Math.max(1, height);
  }

  press(key: Key): ViewEvent[] | undefined {
    const { cursor, height } = this;
    const before = cursor.place;
    const pages = PAGES.get(key.name);
    if (isEnter(key)) return this.events("submit");
    if (pages) cursor.goTo(before + pages * height);
    else if (MOVES.has(key.name)) cursor.move(key.name);
    else return undefined;
    return cursor.place === before ? [] : this.events("change");
  }

  /** A click goes to an item, and a click on the current one chooses it. */
  click({ item }: Tag): ViewEvent[] {
    if (item === undefined) return [];
    if (item === this.cursor.place) return this.events("submit");
    this.cursor.goTo(item);
    return this.events("change");
  }

  private events(type: "submit" | "change"): ViewEvent[] {
    const value = this.matches?.[this.cursor.place];
    return value === undefined ? [] : [{ type, id: this.node.id as string, value }];
  }
}
