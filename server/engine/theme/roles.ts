import { contrast, ensureContrast, toOklch } from "../color/contrast.js";
import { blend, type Ink, SLOT_NAMES, toHex } from "../color/ink.js";
import { ROLE_SLOTS } from "../style/theme.js";

export const TEXT_RATIO = 4.5;
/** WCAG's ratio for graphics, such as borders. */
export const LINE_RATIO = 3;

/** OKLCH hues that people expect of the roles that carry a meaning. */
export const MEANINGFUL_HUES = new Map(Object.entries({ success: 148, warning: 85, error: 25, critical: 15 }));

export interface TerminalColors {
  background: Ink;
  foreground: Ink;
  slots: readonly Ink[];
}

function hueDistance(a: number, b: number): number {
  return Math.abs(((a - b + 540) % 360) - 180);
}

/** Some schemes put orange or grey in a bright slot, so the bright one serves only if it has the same hue. */
function slotColor(slot: number, { slots, background }: TerminalColors): Ink {
  const normal = slots[slot & 7] as Ink;
  const bright = slots[slot | 8] as Ink;
  const [ofNormal, ofBright] = [toOklch(normal), toOklch(bright)];
  if (hueDistance(ofNormal.h, ofBright.h) > 20 || ofBright.c < ofNormal.c / 2) return normal;
  const helps =
    contrast(normal, background) < TEXT_RATIO && contrast(bright, background) > contrast(normal, background);
  return slot >= 8 || helps ? bright : normal;
}

/** Gives a terminal's colours every role, each readable on its background. */
export function withRoles(terminal: TerminalColors): Record<string, string> {
  const { background, foreground, slots } = terminal;
  const colors: Record<string, string> = { background: toHex(background), foreground: toHex(foreground) };
  for (const [slot, name] of SLOT_NAMES.entries()) colors[name] = toHex(slots[slot] as Ink);
  const brightBlack = slots[8] as Ink;
  const isQuiet = contrast(brightBlack, background) < contrast(foreground, background);
  const quiet = isQuiet ? brightBlack : blend(foreground, background, 0.45);
  for (const [role, slot] of ROLE_SLOTS) {
    const ink = slot === 8 ? quiet : slotColor(slot, terminal);
    colors[role] = toHex(ensureContrast(ink, [background], role === "border" ? LINE_RATIO : TEXT_RATIO));
  }
  colors.surface = toHex(blend(background, foreground, 0.08));
  return colors;
}
