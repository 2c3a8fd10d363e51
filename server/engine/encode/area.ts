/**
 * The live area hangs under the cursor's line, and each frame puts the cursor back where it was:
 *
 *   Password: █
 *   ⠋ Building
 *   Tests ███░░░ 50%
 *
 * So a frame needs to know nothing of the last one, and any process can write it. Whatever else is written goes on at
 * the cursor, as it would with no area: an unfinished line, a question from sudo, or the echo of a key.
 */

import { ERASE_AREA } from "../../../protocol/names.js";
import { BEGIN_UPDATE, END_UPDATE } from "./frame.js";

const ERASE_LINE = "\x1b[K";
const ERASE_BELOW = "\x1b[J";
/** Moves down, scrolling if it must, and keeps the column. */
const INDEX = "\x1bD";
/** These keep the pen too. */
const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";
/** A terminal may have become narrower than its client has said yet. */
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";

export function areaFrame(lines: readonly string[]): string {
  if (lines.length === 0) return ERASE_AREA;
  // Scrolling would move the text from under a saved cursor, so the room is made first.
  const makeRoom = `${INDEX.repeat(lines.length)}\x1b[${lines.length}A`;
  const rows = lines.map((line) => `\r\n${line}${ERASE_LINE}`).join("");
  const drawing = `${SAVE_CURSOR}\x1b[0m${ERASE_LINE}${WRAP_OFF}${rows}${ERASE_BELOW}${WRAP_ON}${RESTORE_CURSOR}`;
  return BEGIN_UPDATE + makeRoom + drawing + END_UPDATE;
}

/**
 * Moves to a new line unless the cursor is at the start of one. A line's worth of spaces just fills an empty line, so
 * the return comes back to it; after any text they wrap, and the return goes to the start of the next.
 */
export function freshLine(columns: number): string {
  return columns === 0 ? "" : `${BEGIN_UPDATE}${" ".repeat(columns)}\r${ERASE_LINE}${END_UPDATE}`;
}

/** Whether output is the area's own, rather than text that has to go above it. */
export const isAreaOutput = (output: string): boolean =>
  output.startsWith(BEGIN_UPDATE) || output.startsWith(ERASE_AREA);
