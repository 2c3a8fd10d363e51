import type { Color } from "../../../protocol/schemas/color.js";
import type { Theme } from "../../../protocol/schemas/context.js";
import type { Style } from "../../../protocol/schemas/style.js";
import { isObject } from "../../../protocol/validate/explain.js";
import { outweighs } from "../../../protocol/wire/weight.js";
import { type Ink, SLOT_NAMES } from "../color/ink.js";

/** A theme with what it extends merged in. It is never changed, and can be sent to a worker. */
export interface FlatTheme {
  /** Tells themes apart in caches. */
  readonly id: number;
  readonly colors: ReadonlyMap<string, Color>;
  readonly styles: ReadonlyMap<string, Style>;
  /** The styles that were removed by name, in lower case. Such a name is no alias of a dialect either. */
  readonly removed?: ReadonlySet<string> | undefined;
  readonly meta?: Theme["meta"];
  /** It, or one that it extends, is too large to be checked whole for each change. */
  readonly isLarge?: boolean;
}

export const NO_THEME: FlatTheme = { id: 0, colors: new Map(), styles: new Map() };

/** The roles that always resolve, and the terminal colour of each when no theme defines it. */
export const ROLE_SLOTS: ReadonlyMap<string, Ink> = new Map(
  Object.entries({
    primary: 4,
    secondary: 5,
    accent: 6,
    success: 2,
    warning: 3,
    error: 1,
    info: 6,
    debug: 8,
    critical: 9,
    header: 6,
    emphasis: 4,
    muted: 8,
    border: 8,
  }),
);

/** Changes to a theme, in which `null` removes a name. */
export interface ThemePatch {
  colors?: Record<string, Color | null> | undefined;
  styles?: Record<string, Style | null> | undefined;
  meta?: Theme["meta"];
}

/** About 150 styles: resolving that many takes a millisecond or two. */
const LARGE_THEME = 1000;

/** Whether a theme, as a call gives it, has to be checked on a budget. */
export function isLarge(given: unknown): boolean {
  return isObject(given) && outweighs([given.colors, given.styles], LARGE_THEME);
}

let lastId = 0;

function patched<T>(base: ReadonlyMap<string, T>, changes: [string, T | null][]): ReadonlyMap<string, T> {
  if (changes.length === 0) return base;
  const entries = new Map(base);
  for (const [name, value] of changes) {
    if (value === null) entries.delete(name);
    else entries.set(name, value);
  }
  return entries;
}

/** bright_red is another spelling of brightRed. */
function canonical(name: string): string {
  const camel = name.replace(/^bright[_-](.)/, (_, letter: string) => `bright${letter.toUpperCase()}`);
  return SLOT_NAMES.includes(camel) ? camel : name;
}

export function overlay(base: FlatTheme, patch: ThemePatch): FlatTheme {
  const colors = Object.entries(patch.colors ?? {}).map(([name, color]): [string, Color | null] => [
    canonical(name),
    color,
  ]);
  const styles = Object.entries(patch.styles ?? {});
  const removed = styles.flatMap(([name, style]) => (style === null ? name.toLowerCase() : []));
  return {
    id: ++lastId,
    colors: patched(base.colors, colors),
    styles: patched(base.styles, styles),
    removed: removed.length > 0 ? new Set([...(base.removed ?? []), ...removed]) : base.removed,
    meta: patch.meta ?? base.meta,
    isLarge: base.isLarge || isLarge(patch),
  };
}

export function toTheme({ colors, styles, meta }: FlatTheme): Theme {
  return { colors: Object.fromEntries(colors), styles: Object.fromEntries(styles), ...(meta && { meta }) };
}

/** Whether components take their colours from the theme: it is more than a few named styles. */
export function hasRoles(theme: FlatTheme): boolean {
  const slots = theme.meta?.paletteOnly === true ? [] : SLOT_NAMES;
  for (const name of theme.colors.keys()) if (ROLE_SLOTS.has(name) || slots.includes(name)) return true;
  return false;
}
