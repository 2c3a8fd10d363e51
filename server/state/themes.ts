import { join } from "node:path";
import { at, invalidAt, quoted } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { ResolvedProfile, Theme, ThemeChoice } from "../../protocol/schemas/context.js";
import { didYouMean } from "../../protocol/validate/suggest.js";
import { BoundedCache } from "../engine/cache.js";
import type { FindTheme, Setting } from "../engine/context.js";
import { DEFAULT_PROFILE } from "../engine/profile.js";
import { Colors, hasDarkBackground } from "../engine/style/colors.js";
import { Styles } from "../engine/style/styles.js";
import { type FlatTheme, isLarge, NO_THEME, overlay, type ThemePatch } from "../engine/style/theme.js";
import { BUILT_IN_NAMES, builtInTheme, isReserved } from "../engine/theme/built-in.js";
import { readGesso } from "../engine/theme/import/json.js";
import { Store } from "./store.js";

/** A flat theme, and the saved files that it was made from, each with its stamp at the time. */
export interface ResolvedTheme {
  readonly theme: FlatTheme;
  readonly files: readonly (readonly [name: string, stamp: string])[];
}

const NOTHING: ResolvedTheme = { theme: NO_THEME, files: [] };
const EXTENDS = at(at(undefined, "theme"), "extends");

/** Finds themes by name, and merges what they extend. */
export class Themes {
  readonly store: Store<Theme>;
  private readonly saved = new BoundedCache<ResolvedTheme>(64);

  constructor(
    dataDir: string,
    private readonly limits: Limits,
  ) {
    this.store = new Store(join(dataDir, "themes"), "theme", readGesso, limits);
  }

  /** For a node's own theme. */
  readonly find: FindTheme = (choice, profile, theme) => this.resolve(choice, profile, { theme, files: [] }).theme;

  isCurrent({ files }: ResolvedTheme): boolean {
    return files.length === 0 || files.every(([name, stamp]) => this.store.stamp(name) === stamp);
  }

  /** A theme given whole and without `extends` lies over `base`. */
  resolve(
    choice: ThemeChoice | null,
    profile: ResolvedProfile,
    base = NOTHING,
    chain: readonly string[] = [],
  ): ResolvedTheme {
    if (choice === null) return NOTHING;
    if (typeof choice === "string") return this.byName(choice, profile, chain);
    if ("light" in choice) return this.byName(hasDarkBackground(profile) ? choice.dark : choice.light, profile, chain);
    return this.patched(
      choice.extends === undefined ? base : this.resolve(choice.extends, profile, NOTHING, chain),
      choice,
      profile,
    );
  }

  /**
   * Entries are resolved now, so that a mistake is reported where it is made rather than where it is used. A large
   * patch is left to `Context.checkTheme`, which can move to a worker.
   */
  patched(base: ResolvedTheme, patch: ThemePatch, profile: ResolvedProfile): ResolvedTheme {
    const theme = overlay(base.theme, patch);
    if (theme.colors.size + theme.styles.size > this.limits.themeEntries) throw overLimit("themeEntries", this.limits);
    if (!isLarge(patch))
      new Styles(new Colors(profile, theme), theme).check(theme.isLarge ? overlay(NO_THEME, patch) : theme);
    return { theme, files: base.files };
  }

  /** Gives the theme as it would be on each background. */
  checkForSaving(name: string, theme: Theme): Setting[] {
    return ["dark", "light"].map((background) => {
      const profile = { ...DEFAULT_PROFILE, background };
      return { profile, theme: this.resolve(theme, profile, NOTHING, [name]).theme };
    });
  }

  private byName(name: string, profile: ResolvedProfile, chain: readonly string[]): ResolvedTheme {
    const builtIn = builtInTheme(name);
    if (builtIn && isReserved(name)) return { theme: builtIn, files: [] };
    // A saved theme of this name may extend the built-in one.
    if (builtIn && (chain.at(-1) === name || this.store.stamp(name) === ""))
      return { theme: builtIn, files: chain.at(-1) === name ? [] : [[name, ""]] };
    if (chain.includes(name))
      throw invalidAt(EXTENDS, `themes extend each other in a cycle: ${[...chain, name].map(quoted).join(" -> ")}`);
    if (chain.length >= this.limits.depth) throw overLimit("depth", this.limits);
    const key = `${hasDarkBackground(profile)} ${name}`;
    const known = this.saved.get(key);
    if (known && this.isCurrent(known) && !known.files.some(([file]) => chain.includes(file))) return known;
    const stamp = this.store.stamp(name);
    const loaded = this.store.load(name, stamp === "" ? didYouMean(name, BUILT_IN_NAMES) : "");
    const { theme, files } = this.resolve(loaded, profile, NOTHING, [...chain, name]);
    return this.saved.set(key, { theme, files: [[name, stamp], ...files] });
  }
}
