// Decodes what a terminal sends into named keys.

/** A key, such as `a`, `enter`, `ctrl-w` or `shift-tab`; or `paste`. */
export interface Key {
  name: string;
  /** What it types, if anything. */
  text?: string;
}

/** How long an ESC at the end of a read waits for the rest of a sequence. */
export const ESCAPE_MS = 50;

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
/** No terminal sends a longer sequence, so what has not ended by then is dropped. */
const LONGEST_SEQUENCE = 256;

const CONTROLS: Record<string, string> = {
  "\r": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  "\b": "backspace",
  "\x1b": "escape",
  "\0": "ctrl-space",
};
const BY_LETTER: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
  M: "enter",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "shift-tab",
};
const BY_NUMBER = " home insert delete end pageup pagedown home end   f1 f2 f3 f4 f5  f6 f7 f8 f9 f10  f11 f12".split(
  " ",
);

/** CSI, SS3, the Linux console's function keys, and a terminal's answer to a question. */
const SEQUENCE = /\x1b(?:\[\[[A-E]|[[O]([0-?]*)[ -/]*([@-~])|(?:\]\d|P[\d>!])[^\x07\x1b\r]*(?:\x07|\x1b\\))/y;
const UNFINISHED = /^\x1b(?:\[\[|[[O][0-?]*[ -/]*|[\]P]|(?:\]\d|P[\d>!])[^\x07\x1b\r]*\x1b?)?$/;

function keyOfCharacter(character: string): Key | undefined {
  const code = character.codePointAt(0) as number;
  if (Object.hasOwn(CONTROLS, character)) return { name: CONTROLS[character] as string };
  if (code < 0x20) return { name: `ctrl-${String.fromCharCode(code + 0x40).toLowerCase()}` };
  const isUnseen = code > 0x7f && /[\p{Cc}\p{Surrogate}\u202a-\u202e\u2066-\u2069]/u.test(character);
  return isUnseen ? undefined : { name: character === " " ? "space" : character, text: character };
}

function keyOfSequence(parameters: string, final: string): Key | undefined {
  const [number = 0, modifiers = 1] = parameters.split(";").map(Number);
  const name = final === "~" ? BY_NUMBER[number] : /^[\d;]*$/.test(parameters) ? BY_LETTER[final] : undefined;
  const held = ["shift", "alt", "ctrl"].filter((_name, bit) => Math.max(0, modifiers - 1) & (1 << bit)).reverse();
  return name ? { name: [...held, name].join("-") } : undefined;
}

/** Turns what a terminal sends into keys, however its reads are cut. */
export class KeyReader {
  private index = 0;
  private isPasting = false;
  private isAfterReturn = false;
  private hasWaited = false;

  constructor(private text = "") {}

  /** What has not been made into keys. */
  get rest(): string {
    const rest = this.text.slice(this.index);
    return this.isPasting ? PASTE_START + rest : this.isAfterReturn ? rest.replace(/^\n/, "") : rest;
  }

  /** Whether it holds an ESC that is Escape if nothing follows soon. */
  get isInDoubt(): boolean {
    return !this.isPasting && this.text.slice(this.index) === "\x1b";
  }

  /** An empty read, or one that is only ESC, means that nothing more was on its way. */
  add(read: string): void {
    this.text = this.text.slice(this.index) + read;
    this.index = 0;
    this.hasWaited = read === "" || read === "\x1b";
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
    SEQUENCE.lastIndex = 0;
    const ahead = text.slice(index, index + LONGEST_SEQUENCE);
    const [sequence, parameters, final] = SEQUENCE.exec(ahead) ?? [];
    const isUnfinished = UNFINISHED.test(ahead);
    if (sequence && !isUnfinished) {
      this.index += sequence.length;
      this.isPasting = sequence === PASTE_START;
      return final ? keyOfSequence(parameters ?? "", final) : undefined;
    }
    if (isUnfinished && !(ahead.length === 1 && this.hasWaited)) {
      if (ahead.length === LONGEST_SEQUENCE) this.index += ahead.length;
      return undefined;
    }
    this.index++;
    if (this.index === text.length || text[this.index] === "\x1b" || text[this.index] === "\x03")
      return { name: "escape" };
    const key = keyOfCharacter(this.character());
    return key && { name: `alt-${key.name}` };
  }
}
