import { basicSlot, fromHex, fromIndex, SLOT_NAMES } from "../../color/ink.js";
import type { MarkupBuilder, Scanner } from "../builder.js";

const CODES = new Map(Object.entries({ f: 39, k: 49, B: 1, b: 22, U: 4, u: 24, S: 7, s: 27 }));
const LONGEST_ARGUMENT = 256;

interface Argument {
  text: string;
  end: number;
  closed: boolean;
}

/** The `{...}` at `start`, in which % makes the next character literal. */
function argumentAt(source: string, start: number, longest: number): Argument | undefined {
  if (source[start] !== "{") return undefined;
  const limit = Math.min(source.length, start + longest);
  let index = start + 1;
  while (index < limit && source[index] !== "}") index += source[index] === "%" ? 2 : 1;
  const closed = index < limit;
  return {
    text: source.slice(start + 1, index).replace(/%(.)/gs, "$1"),
    end: Math.min(index + 1, source.length),
    closed,
  };
}

function setColor(letter: string, source: string, start: number, out: MarkupBuilder): number {
  const argument = argumentAt(source, start + 2, source.length);
  const end = argument?.end ?? start + 2;
  const name = argument?.closed ? argument.text : "default";
  const slot = basicSlot(name.toLowerCase());
  const index = /^0\d/.test(name) ? undefined : fromIndex(name);
  const ink = slot >= 0 ? slot : (index ?? fromHex(name) ?? out.roleColor(name));
  const restyle = letter === "F" ? out.themeStyle(name) : undefined;
  out.token("style", `%${letter}`, start, end, argument?.text);
  if (restyle) out.pen = restyle(out.pen);
  else if (ink !== undefined) out.pen = letter === "F" ? out.pen.withFg(ink) : out.pen.withBg(ink);
  else {
    out.code(letter === "F" ? 39 : 49);
    if (argument && !argument.closed) out.problem("this argument is never closed", start, end);
    else if (name !== "default") out.unknown("colour", name, start + 3, end - 1, SLOT_NAMES.slice(0, 8));
  }
  return end;
}

/** A custom directive takes the braces after it only if `vars` has it with that argument. */
function writeCustom(letter: string, source: string, start: number, out: MarkupBuilder): number {
  const after = start + 1 + letter.length;
  const argument = argumentAt(source, after, LONGEST_ARGUMENT);
  const withArgument = argument?.closed ? out.variable(letter, argument.text, start, argument.end) : undefined;
  const text = withArgument ?? (argument?.closed ? out.lookUp(letter) : out.variable(letter, undefined, start, after));
  if (text === undefined) out.text(letter);
  else out.literal(text);
  return argument && withArgument !== undefined ? argument.end : after;
}

export const scanZsh: Scanner = (source, out, { builtIns = true }) => {
  let from = 0;
  for (let start = source.indexOf("%"); start >= 0; start = source.indexOf("%", from)) {
    out.text(source.slice(from, start));
    const point = source.codePointAt(start + 1);
    const letter = point === undefined ? "" : String.fromCodePoint(point);
    const code = CODES.get(letter);
    from = start + 1 + letter.length;
    if (letter === "%" || letter === "") out.text(letter);
    else if (!builtIns) from = writeCustom(letter, source, start, out);
    else if (letter === "F" || letter === "K") from = setColor(letter, source, start, out);
    else if (code === undefined || out.lookUp(letter) !== undefined) from = writeCustom(letter, source, start, out);
    else {
      out.token("style", `%${letter}`, start, from);
      out.code(code);
    }
  }
  out.text(source.slice(from));
};
