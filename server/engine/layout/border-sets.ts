import type { BorderName } from "../../../protocol/names.js";
import type { Border } from "../../../protocol/schemas/style.js";
import { singleLine } from "../text/escapes.js";

const PARTS = [
  "top",
  "bottom",
  "left",
  "right",
  "topLeft",
  "topRight",
  "bottomLeft",
  "bottomRight",
  "middleLeft",
  "middleRight",
  "middle",
  "middleTop",
  "middleBottom",
] as const;

export type BorderPart = (typeof PARTS)[number];
export type BorderSet = Readonly<Record<BorderPart, string>>;

function setOf(glyphs: string): BorderSet {
  return Object.fromEntries(PARTS.map((part, index) => [part, glyphs.charAt(index)])) as BorderSet;
}

/** In the order of PARTS. */
export const BORDER_SETS: Record<Exclude<BorderName, "none">, BorderSet> = {
  normal: setOf("──││┌┐└┘├┤┼┬┴"),
  rounded: setOf("──││╭╮╰╯├┤┼┬┴"),
  thick: setOf("━━┃┃┏┓┗┛┣┫╋┳┻"),
  double: setOf("══║║╔╗╚╝╠╣╬╦╩"),
  block: setOf("█████████████"),
  outerHalfBlock: setOf("▀▄▌▐▛▜▙▟▛▜▛▛▙"),
  innerHalfBlock: setOf("▄▀▐▌▗▖▝▘▐▌▟▄▀"),
  hidden: setOf("             "),
  ascii: setOf("--||+++++++++"),
  markdown: setOf("--|||||||||||"),
  minimal: setOf("──        ───"),
};
const ASCII_MINIMAL = setOf("--        ---");

function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/** A user's glyphs, unless they are more than an ASCII terminal can draw. */
export function drawable(given: string, ascii: string, unicode: boolean): string {
  const text = singleLine(given);
  return unicode || isAscii(text) ? text : ascii;
}

export function borderSet(border: Exclude<Border, "none">, unicode: boolean): BorderSet {
  if (typeof border === "string") {
    if (unicode || border === "hidden" || border === "markdown") return BORDER_SETS[border];
    return border === "minimal" ? ASCII_MINIMAL : BORDER_SETS.ascii;
  }
  const { top, bottom, left, right } = border;
  const parts = { middleLeft: left, middleRight: right, middle: top, middleTop: top, middleBottom: bottom, ...border };
  return Object.fromEntries(
    PARTS.map((part) => [part, drawable(parts[part] ?? "", BORDER_SETS.ascii[part], unicode) || " "]),
  ) as BorderSet;
}

export const [UP, RIGHT, DOWN, LEFT] = [1, 2, 4, 8];

/** The directions in which each part has a line. */
const ARMS: Record<BorderPart, number> = {
  top: LEFT | RIGHT,
  bottom: LEFT | RIGHT,
  left: UP | DOWN,
  right: UP | DOWN,
  topLeft: RIGHT | DOWN,
  topRight: LEFT | DOWN,
  bottomLeft: UP | RIGHT,
  bottomRight: UP | LEFT,
  middleLeft: UP | DOWN | RIGHT,
  middleRight: UP | DOWN | LEFT,
  middle: UP | DOWN | LEFT | RIGHT,
  middleTop: LEFT | RIGHT | DOWN,
  middleBottom: LEFT | RIGHT | UP,
};

const PARTS_BY_ARMS = Array.from({ length: 16 }, (_, arms) => PARTS.find((part) => ARMS[part] === arms));

export function partWithArms(arms: number): BorderPart {
  return PARTS_BY_ARMS[arms] ?? (arms & (UP | DOWN) ? "left" : "top");
}

export type LineKind = "normal" | "rounded" | "thick" | "double" | "ascii";

/** Each glyph that is made of lines: which lines, and from which set. */
export const LINE_GLYPHS = new Map<string, { arms: number; kind: LineKind }>();
for (const kind of ["ascii", "double", "thick", "rounded", "normal"] as const) {
  for (const part of PARTS) {
    const glyph = BORDER_SETS[kind][part];
    LINE_GLYPHS.set(glyph, { arms: glyph === "+" ? ARMS.middle : ARMS[part], kind });
  }
}

const WEIGHTS: LineKind[] = ["ascii", "rounded", "normal", "thick", "double"];

/** The glyph where two borders overlap, in the heavier one's set. */
export function junction(a: string, b: string): string | undefined {
  const [first, second] = [LINE_GLYPHS.get(a), LINE_GLYPHS.get(b)];
  if (!first || !second) return undefined;
  const kind = WEIGHTS[Math.max(WEIGHTS.indexOf(first.kind), WEIGHTS.indexOf(second.kind))] as LineKind;
  return BORDER_SETS[kind][partWithArms(first.arms | second.arms)];
}
