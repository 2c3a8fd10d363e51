import type { Mode } from "culori";
import { BLACK, blend, fromCulori, fromHex, type Ink, toCulori } from "../color/ink.js";
import { culori } from "../libraries.js";

/** What the colours inside a function are read against. */
export interface Surround {
  behind: Ink;
  isDark?: boolean;
  /** For a name that CSS does not have. */
  named?(name: string): Ink | undefined;
}

const MIX_SPACES = new Map<string, Mode>(
  Object.entries({
    srgb: "rgb",
    "srgb-linear": "lrgb",
    "display-p3": "p3",
    lab: "lab",
    oklab: "oklab",
    lch: "lch",
    oklch: "oklch",
    hsl: "hsl",
    hwb: "hwb",
    xyz: "xyz65",
    "xyz-d65": "xyz65",
    "xyz-d50": "xyz50",
  } as const),
);

/** Splits at a separator, but not inside parentheses. */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    else if (character === ")") depth = Math.max(0, depth - 1);
    if (depth === 0 && separator.test(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

function inner(text: string, surround: Surround): Ink | undefined {
  return cssColor(text, surround) ?? surround.named?.(text);
}

function mixed(parts: string[], surround: Surround): Ink | undefined {
  const [, space = "oklab"] = /^in\s+([\w-]+)(?:\s+shorter\s+hue)?$/i.exec(
    parts.length === 3 ? (parts[0] as string) : "in oklab",
  ) ?? [undefined, ""];
  const mode = MIX_SPACES.get(space.toLowerCase());
  const [first, second] = parts.slice(-2).map((part) => {
    const words = splitOutside(part, /\s/).filter(Boolean);
    const share = words.find((word) => /^\d*\.?\d+%$/.test(word));
    return {
      ink: inner(words.filter((word) => word !== share).join(" "), surround),
      share: share === undefined ? undefined : Number.parseFloat(share) / 100,
    };
  });
  if (!mode || parts.length > 3 || first?.ink === undefined || second?.ink === undefined) return undefined;
  const ofFirst = first.share ?? 1 - (second.share ?? 0.5);
  const ofSecond = second.share ?? 1 - ofFirst;
  if (Math.max(ofFirst, ofSecond) > 1 || ofFirst + ofSecond === 0) return undefined;
  const mix = culori().interpolate([toCulori(first.ink), toCulori(second.ink)], mode)(ofSecond / (ofFirst + ofSecond));
  // Shares that add up to less than the whole leave it translucent.
  return blend(surround.behind, fromCulori(mix), Math.min(1, ofFirst + ofSecond));
}

function fromHsv(text: string): Ink | undefined {
  const parts = text.trim().split(/[\s,]+/);
  if (parts.length !== 3 || !parts.every((part) => /^\d*\.?\d+(%|deg)?$/.test(part))) return undefined;
  const [h = 0, s = 0, v = 0] = parts.map((part) => Number.parseFloat(part) / (part.endsWith("%") ? 100 : 1));
  return s <= 1 && v <= 1 ? fromCulori({ mode: "hsv", h, s, v }) : undefined;
}

/** A CSS colour, or hsv(). One with alpha is laid over what is behind. */
export function cssColor(text: string, surround: Surround): Ink | undefined {
  const hex = fromHex(text);
  if (hex !== undefined) return hex;
  const [, name, body = ""] = /^(color-mix|light-dark|hsv)\((.*)\)$/is.exec(text) ?? [];
  if (name?.toLowerCase() === "hsv") return fromHsv(body);
  if (name) {
    const parts = splitOutside(body, /,/);
    if (name.toLowerCase() === "color-mix") return mixed(parts, surround);
    const [light, dark, ...more] = parts.map((part) => inner(part, surround));
    return light === undefined || dark === undefined || more.length > 0 ? undefined : surround.isDark ? dark : light;
  }
  try {
    // culori reads bare digits as hex, which would turn a mistyped index or word into a colour.
    const parsed = /^[0-9a-f]+$/i.test(text) ? undefined : culori().parse(text.toLowerCase());
    return parsed && blend(surround.behind, fromCulori(parsed), parsed.alpha ?? 1);
  } catch {
    return undefined;
  }
}

export function cssInk(text: string, behind: Ink = BLACK): Ink | undefined {
  return cssColor(text, { behind });
}
