// Names the characters and escape sequences that terminals send: xterm's, rxvt's, kitty's, and mouse reports.

/** A key, such as `a`, `enter`, `ctrl-w` or `shift-tab`; or `paste`; or a mouse event, such as `click`. */
export interface Key {
  name: string;
  /** What it types, if anything. */
  text?: string;
  /** Only a mouse event has a cell, counted from 0. */
  x?: number;
  y?: number;
}

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const CAPS_LOCK = 64;
const NUM_LOCK = 128;
const KEY_RELEASE = 3;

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
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "shift-tab",
};
const BY_NUMBER = " home insert delete end pageup pagedown home end   f1 f2 f3 f4 f5  f6 f7 f8 f9 f10  f11 f12".split(
  " ",
);
/** rxvt tells the modifiers by the last character. */
const NUMBER_ENDINGS: Record<string, number> = { "~": 0, $: SHIFT, "^": CTRL, "@": CTRL | SHIFT };
/** The application keypad sends a letter 64 above the character: `x` for `8`, and `M` for Enter. */
const KEYPAD_LETTER = /[j-yM]/;
const KEYPAD_OTHERS: Record<string, string> = { X: "=", I: "\t" };
/** kitty numbers the keypad from here, in Unicode's private use area, where it also has keys with no name here. */
const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD_CHARACTERS = "0123456789./*-+\r=,";
const KITTY_KEYPAD_NAMES = "left right up down pageup pagedown home end insert delete".split(" ");

const MOTION = 32;
const WHEEL = 64;
const EXTRA_BUTTONS = 128;
/** The older reports add this to a number, so that it can be sent as a character. */
const MOUSE_OFFSET = 32;
const BUTTONS = ["click", "middle-click", "right-click", "release"];
const WHEELS = ["wheel-up", "wheel-down", "wheel-left", "wheel-right"];

/** The name with these modifiers as well as its own, in the order ctrl, alt, shift. */
function modified(name: string, modifiers: number): string {
  const [own = ""] = /^(?:(?:ctrl|alt|shift)-)*/.exec(name) ?? [];
  const prefix = (word: string, bit: number): string => (modifiers & bit || own.includes(word) ? `${word}-` : "");
  return prefix("ctrl", CTRL) + prefix("alt", ALT) + prefix("shift", SHIFT) + name.slice(own.length);
}

export const withAlt = ({ name }: Key): Key => ({ name: modified(name, ALT) });

export function keyOfCharacter(character: string): Key | undefined {
  const code = character.codePointAt(0) as number;
  if (Object.hasOwn(CONTROLS, character)) return { name: CONTROLS[character] as string };
  if (code < 0x20) return { name: `ctrl-${String.fromCharCode(code + 0x40).toLowerCase()}` };
  const isUnseen = code > 0x7f && /[\p{Cc}\p{Surrogate}\u202a-\u202e\u2066-\u2069]/u.test(character);
  return isUnseen ? undefined : { name: character === " " ? "space" : character, text: character };
}

function named(name: string | undefined, modifiers: number): Key | undefined {
  return name ? { name: modified(name, modifiers) } : undefined;
}

/** A character's key, sent as a number. `shiftedCode` is what it types with Shift, if the terminal says. */
function keyOfCode(code: number, modifiers: number, shiftedCode = 0): Key | undefined {
  if (code === 0 || code > 0x10ffff || shiftedCode > 0x10ffff) return undefined;
  let character = String.fromCodePoint(code);
  if (code >= 0xe000 && code <= 0xf8ff) {
    const place = code - KITTY_KEYPAD_START;
    character = KITTY_KEYPAD_CHARACTERS.charAt(place);
    if (character === "") return named(KITTY_KEYPAD_NAMES[place - KITTY_KEYPAD_CHARACTERS.length], modifiers);
  }
  const key = keyOfCharacter(character);
  if (key?.text === undefined) return named(key?.name, modifiers);
  if (modifiers & CTRL) return named(key.name.toLowerCase(), modifiers);
  // Shift is part of the character, as it is when the character itself is sent.
  if (modifiers & SHIFT && shiftedCode) character = String.fromCodePoint(shiftedCode);
  else if (modifiers & (SHIFT | CAPS_LOCK)) character = character.toUpperCase();
  const typed = keyOfCharacter(character);
  return typed && modifiers & ALT ? withAlt(typed) : typed;
}

function mouseName(code: number, isRelease: boolean): string | undefined {
  const button = code & 3;
  if (code & WHEEL) return isRelease ? undefined : WHEELS[button];
  if (code & MOTION) return button === 3 ? "move" : "drag";
  return isRelease ? "release" : BUTTONS[button];
}

/** The column and the row count from 1. */
function mouseEvent(code: number, column: number, row: number, isRelease = false): Key | undefined {
  const isCell = [column, row].every((number) => number >= 1 && number <= 0xffff);
  if (!isCell || code < 0 || code >= EXTRA_BUTTONS) return undefined;
  const key = named(mouseName(code, isRelease), code >> 2);
  return key && { ...key, x: column - 1, y: row - 1 };
}

/** The three characters after `ESC [ M`. Past column 95 they are bytes that are no UTF-8, and the cell is lost. */
function keyOfX10(report: string): Key | undefined {
  const [code = 0, column = 0, row = 0] = [...report].map((character) => character.charCodeAt(0) - MOUSE_OFFSET);
  return report.includes("\ufffd") ? undefined : mouseEvent(code, column, row);
}

function keyOfMouseReport(parameters: string, final: string): Key | undefined {
  if (!/^<?\d+;\d+;\d+$/.test(parameters)) return undefined;
  const [code = 0, column = 0, row = 0] = parameters.replace("<", "").split(";").map(Number);
  if (parameters.startsWith("<")) return mouseEvent(code, column, row, final === "m");
  return final === "M" ? mouseEvent(code - MOUSE_OFFSET, column, row) : undefined;
}

function keyOfCsi(parameters: string, final: string): Key | undefined {
  if (final === "M" || final === "m") return keyOfMouseReport(parameters, final);
  if (!/^[\d;:]*$/.test(parameters)) return undefined;
  const [first = [], second = [], third = []] = parameters.split(";").map((field) => field.split(":").map(Number));
  const [number = 0, shiftedCode] = first;
  const [modifiersPlusOne = 1, event] = second;
  const modifiers = Math.max(0, modifiersPlusOne - 1);
  if (event === KEY_RELEASE) return undefined;
  if (final === "u") {
    // Super, Hyper and Meta have no names, and what is pressed with them is not text.
    const hasOtherModifier = modifiers & ~(SHIFT | ALT | CTRL | CAPS_LOCK | NUM_LOCK);
    return hasOtherModifier ? undefined : keyOfCode(number, modifiers, shiftedCode || third[0]);
  }
  // xterm's modifyOtherKeys.
  if (final === "~" && number === 27) return keyOfCode(third[0] ?? 0, modifiers);
  if (Object.hasOwn(NUMBER_ENDINGS, final))
    return named(BY_NUMBER[number], modifiers | (NUMBER_ENDINGS[final] as number));
  // Such as a cursor position report, which on the first row cannot be told from F3.
  if (final === "R" && number > 1) return undefined;
  if (parameters === "" && /[a-d]/.test(final)) return named(BY_LETTER[final.toUpperCase()], SHIFT);
  return named(BY_LETTER[final], modifiers);
}

function keyOfSs3(parameters: string, final: string): Key | undefined {
  if (!/^[\d;]*$/.test(parameters)) return undefined;
  const modifiers = Math.max(0, Number(parameters.split(";").at(-1)) - 1);
  if (/[a-d]/.test(final)) return named(BY_LETTER[final.toUpperCase()], CTRL);
  if (KEYPAD_LETTER.test(final)) return keyOfCode(final.charCodeAt(0) - 64, modifiers);
  const character = KEYPAD_OTHERS[final];
  return character ? keyOfCode(character.charCodeAt(0), modifiers) : named(BY_LETTER[final], modifiers);
}

/** Undefined for a whole sequence that is no key, such as a terminal's answer to a question. */
export function keyOfSequence(sequence: string): Key | undefined {
  const parameters = sequence.slice(2, -1);
  const final = sequence.slice(-1);
  if (sequence.startsWith("\x1b[M")) return keyOfX10(sequence.slice(3));
  // The Linux console's F1 to F5.
  if (sequence.startsWith("\x1b[["))
    return sequence.length > 3 ? { name: `f${"ABCDE".indexOf(final) + 1}` } : undefined;
  if (sequence.startsWith("\x1b[")) return keyOfCsi(parameters, final);
  return sequence.startsWith("\x1bO") ? keyOfSs3(parameters, final) : undefined;
}
