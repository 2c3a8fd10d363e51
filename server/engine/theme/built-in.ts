import { fromHex, type Ink } from "../color/ink.js";
import { type FlatTheme, NO_THEME, overlay } from "../style/theme.js";
import { withRoles } from "./roles.js";
import { SCHEMES } from "./schemes.js";

/** In `dark` and `light`, the names for log levels are styles too, as they are in Vargula. */
const LEVEL_STYLES = {
  error: "bold error",
  success: "bold success",
  warning: "bold warning",
  critical: "bold #ffffff on #b3261e",
};

const built = new Map<string, FlatTheme>();

export const BUILT_IN_NAMES: readonly string[] = [...SCHEMES.keys()];

/** Users could save themes under these names before they were built in, so theirs come first. */
const YIELDING = ["solarized-dark", "one-dark"];

/** Whether the name always means the built-in theme. */
export const isReserved = (name: string): boolean => SCHEMES.has(name) && !YIELDING.includes(name);

export function builtInTheme(name: string): FlatTheme | undefined {
  const scheme = SCHEMES.get(name);
  if (!scheme || built.has(name)) return built.get(name);
  const [background, foreground, ...slots] = scheme.colors.split(" ").map((hex) => fromHex(`#${hex}`)) as [
    Ink,
    Ink,
    ...Ink[],
  ];
  const theme = overlay(NO_THEME, {
    colors: withRoles({ background, foreground, slots }),
    styles: name === "dark" || name === "light" ? LEVEL_STYLES : {},
    meta: { name, source: scheme.source, ...(scheme.variant && { variant: scheme.variant }) },
  });
  built.set(name, theme);
  return theme;
}
