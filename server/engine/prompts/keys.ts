// Splits what a terminal sends into keys.

import { PASTE_END, PASTE_START } from "../../../protocol/names.js";
import { type Key, keyOfCharacter, keyOfSequence, withAlt } from "./key-names.js";

export type { Key };

/** How long an ESC at the end of a read waits for the rest of a sequence. */
const ESCAPE_MS = 50;
/** More than ESC is seldom a key by itself, so it can wait for a slower link. */
const SEQUENCE_MS = 500;

const PASTE_MS = 1000;
/** No terminal sends a longer sequence, so what has not ended by then is dropped. */
const LONGEST_SEQUENCE = 256;

/** An X10 mouse report, rxvt's Shift, the Linux console's function keys, CSI, SS3, and a terminal's answer to a question. */
const SEQUENCE =
  /^\x1b(?:\[M[^\x01-\x1f]{3}|\[\d+\$|\[\[[A-E]|(?!\[M)[[O][0-?]*[ -/]*[@-~]|(?:\]\d|P[\d>!])[^\0-\x1f]*(?:\x07|\x1b\\))/;
/** As much of a sequence as there is before its end. */
const BEGINNING = /^\x1b(?:\[M[^\x01-\x1f]{0,2}|\[\[|[[O][0-?]*[ -/]*|(?:\]\d|P[\d>!])[^\0-\x1f]*(?:\x1b$)?|[\]P])?/;
/** The beginning of a mouse report or of a paste. It never times out, since its end would then be typed. */
const AWAITED = /^\x1b\[(?:[<M2-9]|1\d)/;
/** The end of one of those, which was cut so early that its ESC, or `ESC [`, has timed out. */
const LATE_END = /^(?:\[?<\d+;\d+;\d+[Mm]|\[200~|200~(?=[^\x1b]*\x1b\[201~))/;

const isUnfinished = (text: string): boolean =>
  text === "\x1b[[" || (BEGINNING.exec(text)?.[0] === text && !SEQUENCE.test(text));

/** Turns what a terminal sends into keys, however its reads are cut. */
export class KeyReader {
  private index = 0;
  private isPasting = false;
  private isAfterReturn = false;
  private hasWaited = false;
  private isLoneEscape = false;

  constructor(private text = "") {}

  /** What has not been made into keys. */
  get rest(): string {
    const rest = this.text.slice(this.index);
    return this.isPasting ? PASTE_START + rest : this.isAfterReturn ? rest.replace(/^\n/, "") : rest;
  }

  /** After how many ms with no input an empty read should come, to settle what it holds. */
  get wait(): number | undefined {
    const held = this.text.slice(this.index).replace(/^\x1b(?=\x1b)/, "");
    if (this.isPasting) return this.hasWaited ? undefined : PASTE_MS;
    if (held === "" || AWAITED.test(held)) return undefined;
    return held === "\x1b" ? ESCAPE_MS : SEQUENCE_MS;
  }

  /** An empty read, or one that is only ESC, means that nothing more was on its way. */
  add(read: string): void {
    let held = this.text.slice(this.index);
    if (held === "" && !this.isPasting && LATE_END.test(read)) held = read.startsWith("[") ? "\x1b" : "\x1b[";
    // A paste that has stalled may never end, and Ctrl-C after the pause was typed.
    if (this.isPasting && this.hasWaited && read.startsWith("\x03")) {
      this.isPasting = false;
      held = "";
    }
    this.text = held + read;
    this.index = 0;
    this.hasWaited = read === "";
    this.isLoneEscape = read === "\x1b";
  }

  /** Takes the first match out of what has not been made into keys. */
  remove(pattern: RegExp): RegExpExecArray | undefined {
    const unread = this.text.slice(this.index);
    this.text = unread.replace(pattern, "");
    this.index = 0;
    return pattern.exec(unread) ?? undefined;
  }

  takeRest(): string {
    const { rest } = this;
    this.text = "";
    this.index = 0;
    this.isPasting = false;
    return rest;
  }

  /** Undefined once there is no whole key left. */
  next(): Key | undefined {
    while (this.index < this.text.length) {
      const from = this.index;
      const key = this.isPasting ? this.pasted() : this.typed();
      if (key || this.index === from) return key;
    }
    return undefined;
  }

  private pasted(): Key | undefined {
    const { text, index } = this;
    const closer = text.indexOf(PASTE_END, index);
    // The closer, or a CRLF, may have been cut in two.
    const held =
      /(\r|\x1b(\[(2(01?)?)?)?)$/.exec(text.slice(Math.max(index, text.length - PASTE_END.length)))?.[0] ?? "";
    const end = closer < 0 ? text.length - held.length : closer;
    this.index = closer < 0 ? end : closer + PASTE_END.length;
    this.isPasting = closer < 0;
    const pasted = text
      .slice(index, end)
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\n\t]|[\p{Surrogate}\u202a-\u202e\u2066-\u2069]/gu, "");
    return pasted === "" ? undefined : { name: "paste", text: pasted };
  }

  private character(): string {
    const character = String.fromCodePoint(this.text.codePointAt(this.index) as number);
    this.index += character.length;
    return character;
  }

  private typed(): Key | undefined {
    const { text, index } = this;
    const isLineFeedOfReturn = this.isAfterReturn && text[index] === "\n";
    this.isAfterReturn = text[index] === "\r";
    if (text[index] !== "\x1b") {
      const character = this.character();
      return isLineFeedOfReturn ? undefined : keyOfCharacter(character);
    }
    const ahead = text.slice(index, index + LONGEST_SEQUENCE);
    return ahead.startsWith("\x1b\x1b") ? this.afterTwoEscapes(ahead.slice(1)) : this.escaped(ahead);
  }

  private waitsFor(unfinished: string): boolean {
    if (unfinished === "\x1b" && this.isLoneEscape) return false;
    return !this.hasWaited || AWAITED.test(unfinished);
  }

  /** rxvt sends Alt as an ESC before the key's own sequence. Before anything else, that ESC is Escape. */
  private afterTwoEscapes(second: string): Key | undefined {
    const isTooLong = second.length === LONGEST_SEQUENCE - 1;
    if (isUnfinished(second) && !isTooLong && this.waitsFor(second)) return undefined;
    const [sequence = ""] = SEQUENCE.exec(second) ?? [];
    const key = keyOfSequence(sequence);
    this.index++;
    if (!key || key.x !== undefined) return { name: "escape" };
    this.index += sequence.length;
    return withAlt(key);
  }

  private escaped(ahead: string): Key | undefined {
    if (isUnfinished(ahead) && ahead.length < LONGEST_SEQUENCE && this.waitsFor(ahead)) return undefined;
    const [sequence] = SEQUENCE.exec(ahead) ?? [];
    if (sequence) {
      this.index += sequence.length;
      this.isPasting = sequence === PASTE_START;
      return keyOfSequence(sequence);
    }
    // Two characters are a key with Alt. More are a sequence that was broken off, by time or by a key such as Ctrl-C.
    const [beginning = ""] = BEGINNING.exec(ahead) ?? [];
    if (beginning.length > 2) {
      this.index += beginning.replace(/\x1b$/, "").length;
      return undefined;
    }
    this.index++;
    if (ahead.length === 1 || ahead[1] === "\x03") return { name: "escape" };
    const key = keyOfCharacter(this.character());
    return key && withAlt(key);
  }
}
