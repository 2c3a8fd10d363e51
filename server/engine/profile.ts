import { at, invalidAt, quoted } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Profile, ResolvedProfile } from "../../protocol/schemas/context.js";
import { withSuggestionFirst } from "../../protocol/validate/suggest.js";
import { backgroundFrom } from "./corrections.js";
import { detect } from "./detect.js";

export const DEFAULT_PROFILE: ResolvedProfile = Object.freeze({
  color: "truecolor",
  background: "dark",
  columns: 0,
  rows: 0,
  unicode: true,
  hyperlinks: true,
  styledUnderline: true,
  widthMode: "grapheme",
  ambiguousWidth: 1,
  newline: "lf",
});

function realBackground(text: string): string {
  const background = backgroundFrom(text);
  if (background) return background;
  const expected = `expected dark, light or a CSS colour, got ${quoted(text)}`;
  const message = withSuggestionFirst(expected, text, ["dark", "light"]);
  throw invalidAt(at(at(undefined, "profile"), "background"), message);
}

export function overlayProfile(base: ResolvedProfile, changes: Profile, limits: Limits): ResolvedProfile {
  const { env, tty, ...explicit } = changes;
  const detected = env || tty === false ? detect(env ?? {}, tty ?? true) : undefined;
  const profile: ResolvedProfile = { ...base, ...detected, ...explicit };
  if (explicit.background !== undefined) profile.background = realBackground(explicit.background);
  if (profile.minContrast === null) delete profile.minContrast;
  if (profile.vision === null) delete profile.vision;
  if (Math.max(profile.columns, profile.rows) > limits.size) throw overLimit("size", limits);
  return profile;
}
