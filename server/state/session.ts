import type { Limits } from "../../protocol/limits.js";
import { LONGEST_TERMINAL_VALUE, TERMINAL_VARIABLES } from "../../protocol/names.js";
import type { Profile, ResolvedProfile, ThemeChoice } from "../../protocol/schemas/context.js";
import type { Setting } from "../engine/context.js";
import type { Screen } from "../engine/encode/frame.js";
import { DEFAULT_PROFILE, overlayProfile } from "../engine/profile.js";
import type { ThemePatch } from "../engine/style/theme.js";
import type { ResolvedTheme } from "./themes.js";

export interface SessionOwner {
  /** The anonymous sessions that end with it. */
  readonly owned: Set<Session>;
}

/** One client's terminal, theme and frames. */
export class Session {
  profile: ResolvedProfile = DEFAULT_PROFILE;
  /** What the profile was last detected from, so that either can change without the other. */
  terminal: Pick<Profile, "env" | "tty"> | undefined = undefined;
  themeChoice: ThemeChoice | null = null;
  /** What theme.define has laid over the choice. */
  defined: ThemePatch | undefined = undefined;
  /** The profile and theme as they were last resolved. */
  resolved: (Setting & ResolvedTheme) | undefined = undefined;
  frames: Map<string, Screen> | undefined = undefined;
  /** The ids of its open prompts. */
  prompts: Set<string> | undefined = undefined;
  themeBytes = 0;
  closed = false;
  lastUsed = 0;

  /** A connection's own session has no id; only an anonymous one has an owner. */
  constructor(
    readonly id: string | undefined,
    readonly owner: SessionOwner | undefined,
  ) {}

  profileWith(changes: Profile | undefined, limits: Limits): ResolvedProfile {
    if (!changes) return this.profile;
    const detects = changes.env !== undefined || changes.tty !== undefined;
    return overlayProfile(this.profile, detects ? { ...this.terminal, ...changes } : changes, limits);
  }

  /** Only what detection reads is kept of an environment, and only so much of that. */
  rememberTerminal({ env, tty }: Profile): void {
    const kept = TERMINAL_VARIABLES.flatMap((name) =>
      env?.[name] === undefined ? [] : [[name, env[name].slice(0, LONGEST_TERMINAL_VALUE)]],
    );
    if (env) this.terminal = { ...this.terminal, env: structuredClone(Object.fromEntries(kept)) };
    if (tty !== undefined) this.terminal = { ...this.terminal, tty };
  }
}
