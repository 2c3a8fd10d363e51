// Stands between a terminal's keys and a prompt, and gives mouse events a place in the prompt's frame.
//
// A report names a cell of the screen, and an inline frame may be anywhere on that. So the terminal is asked where its
// cursor is. If it says row 14, and the cursor is on the frame's row 3, a click on row 12 was on the frame's row 1.

import { type Key, KeyReader } from "./keys.js";

export const MOUSE_ON = "\x1b[?1000h\x1b[?1006h";
export const MOUSE_OFF = "\x1b[?1006l\x1b[?1000l";

const ASK_POSITION = "\x1b[6n";
const POSITION = /\x1b\[(\d{1,5});\d{1,5}R/;
/** Mouse reports, and the positions that cannot be F3. */
const REPORTS = /\x1b\[(?:M[^\x01-\x1f]{3}|<\d+;\d+;\d+[Mm]|\d+;\d+;\d+M|(?!1;)\d+;\d+R)/g;
const PATIENCE_MS = 500;
/** With more characters than this behind it, an event is dropped and not held. */
const MOST_HELD = 16 * 1024;

/** Where a prompt is: on the whole screen, or with the terminal's cursor on this row of its frame. */
export type Placement = "full" | { cursorRow: number };

type Awaited = "release" | "position";

const isPress = ({ name }: Key): boolean => name.endsWith("click");
const isRelease = ({ name }: Key): boolean => name.endsWith("release");
const isMotion = ({ name }: Key): boolean => name.endsWith("move") || name.endsWith("drag");

/** To move off before letting go takes a click back. A hand may slip a cell sideways. */
const hasMovedOff = (press: Key, release: Key): boolean =>
  press.y !== release.y || Math.abs((press.x ?? 0) - (release.x ?? 0)) > 1;

/** The keys for a prompt. A mouse event that has to wait keeps the keys after it waiting too. */
export class MouseReader {
  private readonly reader = new KeyReader();
  private held: { event: Key; awaits: Awaited } | undefined;
  /** What the present read has given up on. */
  private timedOut: Awaited | undefined;
  /** The screen's row at which the frame begins. It holds for one read, since the screen may scroll. */
  private top: number | undefined;
  private question: { cursorRow: number } | undefined;
  private releaseAhead: Key | undefined;
  private mustAsk = false;

  /** After how many ms with no input an empty read should come. */
  get wait(): number | undefined {
    return this.held ? PATIENCE_MS : this.reader.wait;
  }

  /** Whether `next` has more to give. */
  get hasKeys(): boolean {
    return this.isAhead((key) => !isRelease(key));
  }

  /** The characters that have not been made into keys. */
  get unread(): number {
    return this.reader.rest.length;
  }

  add(read: string): void {
    const { reader, question, held } = this;
    reader.add(read);
    this.timedOut = read === "" ? held?.awaits : undefined;
    this.top = undefined;
    const reply = question && reader.remove(POSITION);
    if (!reply) return;
    this.question = undefined;
    // A late reply is only taken out of the keys.
    if (held?.awaits === "position") this.top = Number(reply[1]) - 1 - question.cursorRow;
  }

  /** With no placement, mouse events are passed over. */
  next(placement: Placement | undefined): Key | undefined {
    for (;;) {
      const { held } = this;
      const key = held?.event ?? this.reader.next();
      this.held = undefined;
      if (key?.y === undefined) return key;
      if (isRelease(key)) this.releaseAhead = undefined;
      if (!placement || isRelease(key) || isMotion(key) || this.timedOut === "position") continue;
      const top = placement === "full" ? 0 : this.top;
      // A click counts once the button is up. If it ended the prompt sooner, the shell would get the release.
      const needsRelease = isPress(key) && held?.awaits !== "position" && !this.hasRelease();
      if (isPress(key) && this.releaseAhead && hasMovedOff(key, this.releaseAhead)) continue;
      if (!needsRelease && top !== undefined) return { ...key, y: key.y - top };
      if (this.reader.rest.length > MOST_HELD || this.isAhead(({ name }) => name === "ctrl-c")) {
        this.timedOut = "position";
        continue;
      }
      this.held = { event: key, awaits: needsRelease ? "release" : "position" };
      this.mustAsk = !needsRelease && held?.awaits !== "position";
      return undefined;
    }
  }

  /** What to write after the frame, which has this placement. */
  takeQuestion(placement: Placement | undefined): string {
    const { mustAsk } = this;
    this.mustAsk = false;
    if (!mustAsk || !placement || placement === "full") return "";
    this.question = placement;
    return ASK_POSITION;
  }

  /** The keys that no prompt has taken, for whatever reads next. */
  takeRest(): string {
    this.releaseAhead = undefined;
    return this.reader.takeRest().replace(REPORTS, "");
  }

  private hasRelease(): boolean {
    if (this.timedOut === "release") return true;
    this.releaseAhead ??= this.findAhead(isRelease);
    // A release can be lost, and typing must not wait for it.
    return this.releaseAhead !== undefined || this.isAhead(({ x }) => x === undefined);
  }

  private isAhead(isSought: (key: Key) => boolean): boolean {
    return this.findAhead(isSought) !== undefined;
  }

  private findAhead(isSought: (key: Key) => boolean): Key | undefined {
    const ahead = new KeyReader(this.reader.rest);
    for (let key = ahead.next(); key; key = ahead.next()) if (isSought(key)) return key;
    return undefined;
  }
}
