import { contrast, ensureContrast, toOklch } from "../color/contrast.js";
import { blend, type Ink, SLOT_NAMES, toHex } from "../color/ink.js";
import { ROLE_SLOTS } from "../style/theme.js";

export const TEXT_RATIO = 4.5;
/** WCAG's ratio for graphics, such as borders, and for large text. */
export const LINE_RATIO = 3;

/** OKLCH hues that people expect of the roles that carry a meaning. */
export const MEANINGFUL_HUES = new Map(Object.entries({ success: 148, warning: 85, error: 25, critical: 15 }));

type Lch = ReturnType<typeof toOklch>;

/** Degrees by which a bright colour may differ and still be the same one. */
const TWIN_HUES = 35;

export interface TerminalColors {
  background: Ink;
  foreground: Ink;
  slots: readonly Ink[];
}

function hueDistance(a: number, b: number): number {
  return Math.abs(((a - b + 540) % 360) - 180);
}

/** A slot's other one, of the normal and the bright; unless it is another colour, as Solarized's greys are. */
function twinOf(slot: number, slots: readonly Ink[]): Ink | undefined {
  const [own, other] = [slot, slot ^ 8].map((each) => toOklch(slots[each] as Ink)) as [Lch, Lch];
  return hueDistance(own.h, other.h) > TWIN_HUES || other.c < own.c / 3 ? undefined : slots[slot ^ 8];
}

/** Gives a terminal's colours every role: the published colour if it has 3:1, else its twin, else the least lift. */
export function withRoles(terminal: TerminalColors): Record<string, string> {
  const { background, foreground, slots } = terminal;
  const colors: Record<string, string> = { background: toHex(background), foreground: toHex(foreground) };
  for (const [slot, name] of SLOT_NAMES.entries()) colors[name] = toHex(slots[slot] as Ink);
  const brightBlack = slots[8] as Ink;
  const isQuiet = contrast(brightBlack, background) < contrast(foreground, background);
  const quiet = isQuiet ? brightBlack : blend(foreground, background, 0.45);
  for (const [role, slot] of ROLE_SLOTS) {
    const published = slot === 8 ? quiet : (slots[slot] as Ink);
    const candidates = [published, slot === 8 ? undefined : twinOf(slot, slots)];
    const readable = candidates.find((ink) => ink !== undefined && contrast(ink, background) >= LINE_RATIO);
    colors[role] = toHex(readable ?? ensureContrast(published, [background], LINE_RATIO));
  }
  colors.surface = toHex(blend(background, foreground, 0.08));
  return colors;
}
