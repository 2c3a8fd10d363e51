// Only the daemon acts on keys. A client looks for Ctrl-C just so that it can give up on a daemon that is silent.

import { PASTE_START } from "../../protocol/names.js";

/** How long a Ctrl-C waits for the daemon. */
export const INTERRUPT_MS = 3000;

const MARKS = /\x1b\[20[01]~|\x03/g;

/** Tells a typed Ctrl-C from a pasted one, however the reads are cut. */
export class InterruptFinder {
  private tail = "";
  private isPasting = false;

  finds(read: string): boolean {
    const text = this.tail + read;
    let isFound = false;
    for (const [mark] of text.matchAll(MARKS)) {
      if (mark !== "\x03") this.isPasting = mark === PASTE_START;
      else if (!this.isPasting) isFound = true;
    }
    this.tail = text.slice(1 - PASTE_START.length).replace(/.*\x03/s, "");
    return isFound;
  }
}
