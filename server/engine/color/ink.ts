import type { Color as CuloriColor, Rgb } from "culori";
import { culori } from "../libraries.js";
import { clamp } from "../math.js";

/** A colour as one small integer: a palette index (0-255), TRUE plus 24 bits of RGB, or one of the markers below. */
export type Ink = number;

export const DEFAULT: Ink = -1;
/** Whatever reads well on the cell's background, which is known only when the cell is painted. */
export const AUTO: Ink = -2;
/** Waits for the enclosing gradient, which is known only after layout. */
export const BLENDED: Ink = -3;

const TRUE = 0x1000000;
export const BLACK: Ink = TRUE;
export const WHITE: Ink = TRUE | 0xffffff;

const EIGHT = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
export const SLOT_NAMES = [...EIGHT, ...EIGHT.map((name) => `bright${name[0]?.toUpperCase()}${name.slice(1)}`)];

/** The index of black, red and so on to white; -1 for any other word. */
export function basicSlot(name: string): number {
  return EIGHT.indexOf(name);
}

export function rgb(red: number, green: number, blue: number): Ink {
  return TRUE | (red << 16) | (green << 8) | blue;
}

export function isTrue(ink: Ink): boolean {
  return ink >= TRUE;
}

export function channels(ink: Ink): [number, number, number] {
  return [(ink >> 16) & 255, (ink >> 8) & 255, ink & 255];
}

/** A true colour's spare bits can say which of a theme's names it came from. Any arithmetic drops that. */
export const MOST_LABELS = 63;
export const labelled = (ink: Ink, label: number): Ink => unlabelled(ink) | (label << 25);
export const unlabelled = (ink: Ink): Ink => ink & WHITE;
export const labelOf = (ink: Ink): number => (ink < 0 ? 0 : ink >> 25);

export function toHex(ink: Ink): string {
  return `#${unlabelled(ink).toString(16).slice(1)}`;
}

/** Reads #rgb or #rrggbb. */
export function fromHex(text: string): Ink | undefined {
  if (!/^#(?:[0-9a-f]{3}){1,2}$/i.test(text)) return undefined;
  const digits = text.length === 4 ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
  return TRUE | Number.parseInt(digits, 16);
}

export function fromIndex(text: string): Ink | undefined {
  return /^\d{1,3}$/.test(text) && Number(text) < 256 ? Number(text) : undefined;
}

export function toCulori(ink: Ink): Rgb {
  const [red, green, blue] = channels(ink);
  return { mode: "rgb", r: red / 255, g: green / 255, b: blue / 255 };
}

export function fromCulori(color: CuloriColor): Ink {
  const { r, g, b } = culori().rgb(color);
  const byte = (value: number): number => clamp(Math.round((value || 0) * 255), 0, 255);
  return rgb(byte(r), byte(g), byte(b));
}

/** xterm's defaults, which stand for a terminal's 16 colours when no theme says better. */
export const XTERM_SLOTS: readonly Ink[] = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
].map((value) => TRUE | value);

/** The RGB of an index or a true colour. */
export function trueInk(ink: Ink, slots: readonly Ink[] = XTERM_SLOTS): Ink {
  if (isTrue(ink)) return ink;
  if (ink < 16) return slots[ink] ?? BLACK;
  if (ink >= 232) return TRUE | ((8 + (ink - 232) * 10) * 0x010101);
  const level = (step: number): number => (step % 6 === 0 ? 0 : 55 + (step % 6) * 40);
  return rgb(level(Math.floor((ink - 16) / 36)), level(Math.floor((ink - 16) / 6)), level(ink - 16));
}

/** `share` of the way from one colour to another, in sRGB. */
export function blend(from: Ink, to: Ink, share: number, round = Math.round): Ink {
  const channel = (shift: number): number => {
    const start = (from >> shift) & 255;
    return round(start + (((to >> shift) & 255) - start) * share);
  };
  return rgb(channel(16), channel(8), channel(0));
}

/** Each step is a fifth of the way to white, or to black if negative. */
export function shade(ink: Ink, steps: number): Ink {
  return blend(ink, steps > 0 ? WHITE : BLACK, Math.abs(steps) * 0.2, Math.trunc);
}
