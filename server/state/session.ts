import type { ResolvedProfile, ThemeChoice } from "../../protocol/schemas/context.js";
import type { Setting } from "../engine/context.js";
import type { Screen } from "../engine/encode/frame.js";
import { DEFAULT_PROFILE } from "../engine/profile.js";
import type { ThemePatch } from "../engine/theme/theme.js";
import type { Peer } from "./peer.js";
import type { ResolvedTheme } from "./themes.js";

/** One client's terminal, theme and frames. */
export class Session {
  profile: ResolvedProfile = DEFAULT_PROFILE;
  themeChoice: ThemeChoice | null = null;
  /** What theme.define has laid over the choice. */
  defined: ThemePatch | undefined = undefined;
  /** The profile and theme as they were last resolved. */
  resolved: (Setting & ResolvedTheme) | undefined = undefined;
  frames: Map<string, Screen> | undefined = undefined;
  themeBytes = 0;
  closed = false;
  lastUsed = 0;

  /** A connection's own session has no id; only an anonymous one has an owner. */
  constructor(
    readonly id: string | undefined,
    readonly owner: Peer | undefined,
  ) {}
}
