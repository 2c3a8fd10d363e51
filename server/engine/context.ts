import type { ResolvedProfile } from "../../protocol/schemas/context.js";
import type { Diagnostic, MarkupInput } from "../../protocol/schemas/markup.js";
import type { Budget } from "./budget.js";
import { BoundedCache } from "./cache.js";
import { Colors } from "./style/colors.js";
import { Painter } from "./style/painter.js";
import { Styles } from "./style/styles.js";
import { type FlatTheme, hasRoles } from "./style/theme.js";
import { type Ruler, rulerFor } from "./text/ruler.js";

/** Everything outside the params that decides a result. It is plain data, and can be sent to a worker. */
export interface Setting {
  readonly profile: ResolvedProfile;
  readonly theme: FlatTheme;
}

/** What is worth keeping between calls with the same colours. Sessions share these, and so stay small. */
class Look {
  readonly colors: Colors;
  readonly styles: Styles;
  readonly themed: boolean;
  readonly terminalPainter: Painter;
  readonly pagePainter: Painter;

  constructor({ profile, theme }: Setting) {
    this.colors = new Colors(profile, theme);
    this.styles = new Styles(this.colors, theme);
    this.themed = hasRoles(theme);
    this.terminalPainter = new Painter(profile, this.colors, this.colors.background);
    this.pagePainter = new Painter(profile, this.colors, this.colors.pageBackground);
  }
}

const looks = new BoundedCache<Look>(64);
let latest: { setting: Setting; look: Look } | undefined;

export function lookFor(setting: Setting): Look {
  if (latest?.setting !== setting) {
    const { color, background, hyperlinks, styledUnderline, minContrast, vision } = setting.profile;
    const key = `${setting.theme.id} ${color} ${background} ${hyperlinks} ${styledUnderline} ${minContrast} ${vision}`;
    latest = { setting, look: looks.get(key) ?? looks.set(key, new Look(setting)) };
  }
  return latest.look;
}

export const MOST_DIAGNOSTICS = 100;

/** One call's view of the world. */
export class Context {
  readonly profile: ResolvedProfile;
  readonly theme: FlatTheme;
  readonly look: Look;
  readonly colors: Colors;
  readonly styles: Styles;
  readonly ruler: Ruler;
  /** Whether right-to-left text is put in the order in which it is seen. */
  readonly isVisual: boolean;
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    setting: Setting,
    readonly budget: Budget,
    readonly input: MarkupInput & { format?: string | undefined },
    /** The time, for a call that gives no `now`, and the seed for one that gives none. */
    readonly clock: () => number,
  ) {
    this.profile = setting.profile;
    this.theme = setting.theme;
    this.look = lookFor(setting);
    this.colors = this.look.colors;
    this.styles = this.look.styles;
    this.ruler = rulerFor(setting.profile);
    this.isVisual = setting.profile.bidi === "visual" || input.format === "html" || input.format === "svg";
    this.ruler.budget = budget;
  }

  notify(diagnostic: Diagnostic): void {
    if (this.diagnostics.length < MOST_DIAGNOSTICS) this.diagnostics.push(diagnostic);
  }

  get ellipsis(): string {
    return this.profile.unicode ? "…" : "...";
  }

  get newline(): string {
    return this.profile.newline === "crlf" ? "\r\n" : "\n";
  }
}
