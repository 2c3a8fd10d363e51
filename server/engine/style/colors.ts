import { at, invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import type { Color } from "../../../protocol/schemas/color.js";
import type { ResolvedProfile } from "../../../protocol/schemas/context.js";
import { didYouMean } from "../../../protocol/validate/suggest.js";
import type { Budget } from "../budget.js";
import { BoundedCache } from "../cache.js";
import { isDark, readableOn } from "../color/contrast.js";
import {
  AUTO,
  BLACK,
  blend,
  DEFAULT,
  fromHex,
  fromIndex,
  type Ink,
  isTrue,
  labelled,
  labelOf,
  MOST_LABELS,
  rgb,
  SLOT_NAMES,
  shade,
  trueInk,
  unlabelled,
  WHITE,
  XTERM_SLOTS,
} from "../color/ink.js";
import { culori } from "../libraries.js";
import { cssColor, cssInk } from "./css-color.js";
import { type FlatTheme, ROLE_SLOTS } from "./theme.js";

const SLOTS = new Map(SLOT_NAMES.map((name, slot) => [name.toLowerCase(), slot]));
/** How far each surface is from the background, when the theme does not say. */
const SURFACE_DEPTHS = new Map(Object.entries({ surface: 0.1, surface2: 0.15, surface3: 0.2, surface4: 0.25 }));
const LONGEST_CHAIN = 100;
/** Reading a colour function, and bringing it into gamut, in the budget's pieces. */
const FUNCTION_EFFORT = 100;

export function slotOf(name: string): Ink | undefined {
  return SLOTS.get(name.toLowerCase().replace(/[_-]/, ""));
}

/** `ff0000` or `(255, 0, 0)`. Neither is a tag in markup, where it is more likely to be text. */
export function bareColor(text: string): Ink | undefined {
  if (/^[0-9a-f]{6}$/i.test(text)) return fromHex(`#${text}`);
  const channels = /^\(\s*(\d{1,3})\s*,\s*(\d{1,3})\s*,\s*(\d{1,3})\s*\)$/.exec(text)?.slice(1).map(Number);
  return channels && Math.max(...channels) < 256 ? rgb(...(channels as [number, number, number])) : undefined;
}

export function hasDarkBackground({ background }: ResolvedProfile): boolean {
  return background === "dark" || (background !== "light" && isDark(cssInk(background) ?? BLACK));
}

/** Resolves every form of colour for one profile and theme. */
export class Colors {
  readonly dark: boolean;
  /** What the 16 look like: the theme's, else xterm's. */
  readonly slots: Ink[] = [...XTERM_SLOTS];
  /** The slots that the theme redefines. */
  readonly themedSlots = new Set<Ink>();
  /** The background in force in the terminal; its real colour is known better than any theme's. */
  background: Ink;
  /** The background of a picture, which has no terminal behind it. */
  readonly pageBackground: Ink;
  readonly foreground: Ink;
  /** The current call's, which pays for the colours that have to be worked out. */
  budget: Pick<Budget, "work"> | undefined;
  private readonly known = new BoundedCache<Ink>(256);
  /** Each of the theme's colours is resolved once, so colours made of colours cannot multiply the work. */
  private readonly ofTheme = new Map<string, Ink>();
  private readonly resolving: string[] = [];
  private labels: string[] | undefined;

  constructor(
    private readonly profile: ResolvedProfile,
    private readonly theme: FlatTheme,
    /** What a translucent colour is laid over, if that is not the background. */
    private readonly behind?: Ink,
  ) {
    this.dark = hasDarkBackground(profile);
    const real = fromHex(profile.background);
    this.background = real ?? (this.dark ? BLACK : WHITE);
    for (const [slot, name] of SLOT_NAMES.entries()) {
      const ink = this.themed(name);
      if (ink === undefined || ink < 0 || ink === slot) continue;
      this.slots[slot] = trueInk(ink, this.slots);
      this.themedSlots.add(slot);
    }
    const own = (name: string): Ink | undefined => {
      const ink = this.themed(name);
      return ink === undefined || ink < 0 ? undefined : trueInk(ink, this.slots);
    };
    this.pageBackground = own("background") ?? this.background;
    this.background = real ?? this.pageBackground;
    const darkPage = this.pageBackground === BLACK || (this.pageBackground !== WHITE && isDark(this.pageBackground));
    this.foreground = own("foreground") ?? (darkPage ? trueInk(7) : BLACK);
    // What was resolved above saw the slots and background before they were final.
    this.ofTheme.clear();
  }

  resolve(color: Color, path: Path): Ink {
    if (typeof color === "number") return color;
    if (typeof color === "string") {
      const ink = this.byName(color) ?? bareColor(color);
      if (ink !== undefined) return ink;
      throw invalidAt(path, `unknown colour ${quoted(color)}${this.hint(color)}`);
    }
    if (Array.isArray(color)) return rgb(...color);
    // The forms that this profile does not use are checked too: a mistake should not wait for another terminal.
    const forms: Record<string, Ink | undefined> = {};
    for (const [key, form] of Object.entries(color)) forms[key] = this.resolve(form as Color, at(path, key));
    const { truecolor, ansi256, ansi16, light, dark } = forms;
    const byDepth = { truecolor: truecolor ?? ansi256, ansi256: ansi256 ?? truecolor }[this.profile.color as string];
    const ink = (this.dark ? dark : light) ?? byDepth ?? ansi16 ?? ansi256 ?? truecolor;
    if (ink === undefined) throw invalidAt(path, "a colour needs one of truecolor, ansi256 and ansi16");
    return ink;
  }

  /** From now on, a colour that is asked for by one of the theme's names keeps that name. */
  keepNames(): void {
    this.labels = [];
  }

  nameOf(ink: Ink): string | undefined {
    return this.labels && (SLOT_NAMES[ink] ?? this.labels[labelOf(ink) - 1]);
  }

  defines(name: string): boolean {
    return this.theme.colors.has(name);
  }

  /** The same colours, as they are seen on another. */
  over(behind: Ink): Colors {
    this.budget?.work(FUNCTION_EFFORT);
    return new Colors(this.profile, this.theme, behind);
  }

  /** A colour as RGB, for arithmetic. */
  resolveTrue(color: Color, path: Path, asDefault = this.foreground): Ink {
    const ink = this.resolve(color, path);
    if (ink === AUTO) return readableOn(this.behind ?? this.background);
    return ink === DEFAULT ? asDefault : unlabelled(trueInk(ink, this.slots));
  }

  byName(name: string): Ink | undefined {
    const known = this.known.get(name);
    if (known !== undefined) return known;
    const ink = slotOf(name) ?? this.role(name) ?? this.literal(name.trim());
    return ink === undefined || this.resolving.length > 0 ? ink : this.known.set(name, ink);
  }

  /** A name that the theme defines, or a role, which resolves with no theme too; either may have a shade. */
  role(name: string): Ink | undefined {
    const ink = this.bareRole(name);
    const { labels } = this;
    if (!labels || ink === undefined || ink < 0 || this.resolving.length > 0) return ink;
    const label = labels.indexOf(name) + 1 || (labels.length < MOST_LABELS ? labels.push(name) : 0);
    return labelled(trueInk(ink, this.slots), label);
  }

  private bareRole(name: string): Ink | undefined {
    const ink = this.themed(name) ?? ROLE_SLOTS.get(name);
    if (ink !== undefined) return ink;
    if (name === "background" || name === "foreground") return this[name];
    const depth = SURFACE_DEPTHS.get(name);
    if (depth) return blend(this.background, readableOn(this.background), depth);
    const shaded = /^(.*[^\d+-]\d*)([+-][0-3])$/.exec(name);
    const base = shaded?.[1] === undefined ? undefined : (slotOf(shaded[1]) ?? this.bareRole(shaded[1]));
    if (base === undefined || base < 0) return undefined;
    return shade(isTrue(base) ? base : trueInk(base, this.slots), Number(shaded?.[2]));
  }

  roleNames(): string[] {
    return [...ROLE_SLOTS.keys(), ...SURFACE_DEPTHS.keys(), ...this.theme.colors.keys()];
  }

  hint(name: string, others: Iterable<string> = []): string {
    if (/^#/.test(name)) return "; a hex colour has 3, 4, 6 or 8 hex digits";
    if (/^\d{1,3}$/.test(name)) return "; an index is from 0 to 255";
    const unshaded = name.replace(/[+-][0-3]$/, "");
    if (unshaded === name && /[+-]\d+$/.test(name)) return "; shades of a theme's colours run from -3 to +3";
    return didYouMean(unshaded, [
      ...others,
      ...SLOT_NAMES,
      ...this.roleNames(),
      "default",
      "auto",
      ...Object.keys(culori().colorsNamed),
    ]);
  }

  private literal(text: string): Ink | undefined {
    if (text === "default") return DEFAULT;
    if (text === "auto") return AUTO;
    if (text.endsWith(")")) this.budget?.work(FUNCTION_EFFORT);
    const named = (name: string): Ink | undefined => {
      const ink = slotOf(name) ?? this.bareRole(name);
      return ink === undefined || ink < 0 ? undefined : trueInk(ink, this.slots);
    };
    return fromIndex(text) ?? cssColor(text, { behind: this.behind ?? this.background, isDark: this.dark, named });
  }

  private themed(name: string): Ink | undefined {
    const color = this.theme.colors.get(name);
    // In its own definition a name means what it would without the theme, as in {"orange": "orange"}.
    if (color === undefined || this.resolving.at(-1) === name) return undefined;
    const known = this.ofTheme.get(name);
    if (known !== undefined) return known;
    const path = at(at(at(undefined, "theme"), "colors"), name);
    if (this.resolving.includes(name) || this.resolving.length >= LONGEST_CHAIN) {
      throw invalidAt(path, `colours refer to each other in a cycle, or too long a chain, through ${quoted(name)}`);
    }
    this.resolving.push(name);
    try {
      const ink = this.resolve(color, path);
      this.ofTheme.set(name, ink);
      return ink;
    } finally {
      this.resolving.pop();
    }
  }
}
