// Keeps the keys that were typed ahead of a filter's items from acting on half a list.

import type { Key } from "./keys.js";
import { isEnter } from "./prompt.js";

const ACTS_ON_LIST = /^(enter|ctrl-[jpna]|up|down|page(up|down)|(shift-)?tab)$/;
const NEVER_WAITS = /^(escape|ctrl-[cz])$/;
const MOST_HELD = 4096;

/**
 * With `9⏎` typed ahead, the 9 goes into the query at once, and Enter waits for the last item, as do all keys after it.
 * A key that is pressed with items in sight drops those that wait, since the last item may never come.
 */
export class HeldKeys {
  private keys: Key[] = [];

  get isHolding(): boolean {
    return this.keys.length > 0;
  }

  /** Whether the key has to wait. With `holdsAll`, typing does too. */
  holds(key: Key, { isAhead, holdsAll }: { isAhead: boolean; holdsAll: boolean }): boolean {
    if (NEVER_WAITS.test(key.name)) return false;
    if (!isAhead) this.keys = [];
    if (!isAhead || !(holdsAll || this.isHolding || ACTS_ON_LIST.test(key.name))) return false;
    if (this.keys.length < MOST_HELD) this.keys.push(key);
    return true;
  }

  release(): Key | undefined {
    return this.keys.shift();
  }

  /** What is left, as text and Enters, for whatever reads next. */
  takeRest(): string {
    const typed = this.keys.splice(0).map((key) => (isEnter(key) ? "\r" : (key.text ?? "")));
    return typed.join("");
  }
}
