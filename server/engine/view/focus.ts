// Which node has the focus, and which nodes can be reached while a modal layer is open.

import { at, invalidAt, quoted } from "../../../protocol/errors.js";
import { isFocusable, isHidden, type Modal, type Place, type Tree } from "./tree.js";

const MOST_EARLIER = 100;
const FOCUS = at(undefined, "focus");

function isInside({ parent }: Place, holder: Place): boolean {
  return parent !== undefined && (parent === holder || isInside(parent, holder));
}

export class Focus {
  id: string | undefined;
  /** Where it was when a modal layer took it, the latest last. */
  earlier: string[] = [];
  private order: { version: number; places: Place[] } | undefined;
  private settledAt = -1;

  constructor(private readonly tree: Tree) {}

  get place(): Place | undefined {
    return this.tree.find(this.id);
  }

  /** Whether keys and clicks can get to it. */
  reaches(place: Place): boolean {
    const { modal } = this.tree;
    let within: Modal | undefined = place.modal;
    while (within && within !== modal) within = within.outer;
    return within === modal && !isHidden(place);
  }

  canHold(place: Place | undefined): boolean {
    return place !== undefined && isFocusable(place.node) && this.reaches(place);
  }

  /** Goes where an application asks. */
  set(id: string): void {
    const place = this.tree.get(id, FOCUS);
    if (!isFocusable(place.node)) throw invalidAt(FOCUS, `${quoted(id)} is not focusable`);
    if (!this.reaches(place)) throw invalidAt(FOCUS, `${quoted(id)} is hidden, or under a modal layer`);
    this.leave();
    this.id = id;
  }

  /** After an update: if its node can no longer hold it, it goes back to where it was, or else to the nearest. */
  settle(before?: Place): void {
    const { tree } = this;
    if (this.settledAt === tree.version) return;
    this.settledAt = tree.version;
    if (this.canHold(this.place)) return;
    this.leave();
    const index = this.earlier.findLastIndex((id) => this.canHold(tree.find(id)));
    if (index >= 0) {
      this.id = this.earlier.splice(index)[0];
      return;
    }
    const places = this.placesNear(before);
    // A viewport takes the paging keys without it.
    this.id = (places.find(({ node }) => node.type !== "viewport") ?? places[0])?.node.id;
  }

  /** The node that Tab goes to, or with -1 Shift-Tab. Undefined if there is no other. */
  next(step: 1 | -1): string | undefined {
    const { places, place } = this;
    const index = place ? places.indexOf(place) : -1;
    const next = places.at((index + step) % places.length);
    return next === place ? undefined : next?.node.id;
  }

  /** Those in the innermost node round `before` that still has any. */
  private placesNear(before: Place | undefined): Place[] {
    const { tree, places } = this;
    for (let old = before?.parent; old; old = old.parent) {
      const holder = tree.find(old.node.id) ?? tree.placeOf(old.node);
      const inside = holder ? places.filter((place) => isInside(place, holder)) : [];
      if (inside.length > 0) return inside;
    }
    return places;
  }

  /** Remembers a node that is only out of reach for now. */
  private leave(): void {
    const { id, place, tree } = this;
    if (id === undefined || !place || isHidden(place) || this.reaches(place)) return;
    this.earlier = [...this.earlier.filter((other) => other !== id && tree.find(other)), id].slice(-MOST_EARLIER);
  }

  private get places(): Place[] {
    const { version } = this.tree;
    if (this.order?.version !== version)
      this.order = { version, places: this.tree.focusables().filter((place) => this.canHold(place)) };
    return this.order.places;
  }
}
