import { type Ink, rgb } from "../color/ink.js";
import { ANY_UNDERLINE, ATTRIBUTES, type Attribute, DOUBLE_UNDERLINE, type Pen, penOf } from "../style/pen.js";

const SETS: (Attribute | undefined)[] = [];
const CLEARS: number[] = [];
for (const attribute of ATTRIBUTES) {
  if (!attribute.on.includes(":")) SETS[Number(attribute.on)] = attribute;
  CLEARS[attribute.off] = (CLEARS[attribute.off] ?? 0) | attribute.bit;
}
SETS[21] = ATTRIBUTES.find(({ bit }) => bit === DOUBLE_UNDERLINE);
const UNDERLINES = ATTRIBUTES.filter(({ group }) => group === ANY_UNDERLINE);

/** Takes attributes back to how the surrounding style has them. */
export function restoreAttributes(pen: Pen, bits: number, base: Pen): Pen {
  return pen.withAttributes((pen.attributes & ~bits) | (base.attributes & bits));
}

/** Applies one SGR code. A code that resets something goes back to `base`, the style around the text. */
export function applyCode(pen: Pen, code: number, base: Pen): Pen {
  if (code === 0)
    return pen.link === base.link ? base : penOf(base.fg, base.bg, base.attributes, base.underlineColor, pen.link);
  if (code >= 30 && code <= 37) return pen.withFg(code - 30);
  if (code === 39) return pen.withFg(base.fg);
  if (code >= 40 && code <= 47) return pen.withBg(code - 40);
  if (code === 49) return pen.withBg(base.bg);
  if (code >= 90 && code <= 97) return pen.withFg(code - 82);
  if (code >= 100 && code <= 107) return pen.withBg(code - 92);
  if (code === 59) return pen.withUnderlineColor(base.underlineColor);
  const attribute = SETS[code];
  if (attribute) return pen.withAttribute(attribute);
  const cleared = CLEARS[code];
  return cleared ? restoreAttributes(pen, cleared, base) : pen;
}

const MOST_PARAMETERS = 256;
const numbers = new Int32Array(MOST_PARAMETERS);
/** Whether each number came after a colon, and so belongs to the one before it. */
const isSub = new Uint8Array(MOST_PARAMETERS + 1);

/** Reads the parameters into the arrays above; 0 if this is not SGR after all, as with a private marker. */
function readParameters(text: string, start: number, end: number): number {
  let count = 0;
  let value = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x30 && code <= 0x39) value = Math.min(value * 10 + code - 0x30, 9999);
    else if ((code === 0x3a || code === 0x3b) && count < MOST_PARAMETERS - 1) {
      numbers[count++] = value;
      isSub[count] = code === 0x3a ? 1 : 0;
      value = 0;
    } else return 0;
  }
  numbers[count++] = value;
  isSub[count] = 0;
  return count;
}

function colorFrom(first: number, end: number): Ink | undefined {
  const last = numbers[end - 1] as number;
  if (numbers[first] === 5 && end - first === 2) return last < 256 ? last : undefined;
  if (numbers[first] !== 2 || end - first < 4) return undefined;
  // The colon form may have a colour space before the channels.
  const red = first + (end - first > 4 ? 2 : 1);
  const [r, g, b] = [numbers[red] as number, numbers[red + 1] as number, numbers[red + 2] as number];
  return (r | g | b) < 256 ? rgb(r, g, b) : undefined;
}

const isDigit = (value: number): boolean => value >= 0 && value <= 9;

/** Applies the parameters of an SGR sequence, which lie between `start` and `end`. */
export function applySgr(from: Pen, text: string, start: number, end: number, base: Pen): Pen {
  // Most are one code of one or two digits. Alone, the start of an extended colour does nothing.
  const tens = end - start === 2 ? text.charCodeAt(start) - 0x30 : 0;
  const ones = text.charCodeAt(end - 1) - 0x30;
  if (end - start <= 2 && isDigit(tens) && isDigit(ones)) return applyCode(from, tens * 10 + ones, base);
  const count = readParameters(text, start, end);
  let pen = from;
  for (let index = 0, next = 0; index < count; index = next) {
    const code = numbers[index] as number;
    for (next = index + 1; isSub[next]; ) next++;
    if (code === 38 || code === 48 || code === 58) {
      if (next === index + 1) next = Math.min(count, index + (numbers[next] === 2 ? 5 : 3));
      const ink = colorFrom(index + 1, next);
      if (ink !== undefined)
        pen = code === 38 ? pen.withFg(ink) : code === 48 ? pen.withBg(ink) : pen.withUnderlineColor(ink);
    } else if (code === 4 && next > index + 1) {
      const kind = UNDERLINES[(numbers[index + 1] as number) - 1];
      pen = kind ? pen.withAttribute(kind) : applyCode(pen, 24, base);
    } else pen = applyCode(pen, code, base);
  }
  return pen;
}
