import { located, type Path } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import type { ResolvedProfile, ThemeChoice } from "../../protocol/schemas/context.js";
import type { Diagnostic, MarkupInput } from "../../protocol/schemas/markup.js";
import type { TextNode } from "../../protocol/schemas/nodes.js";
import type { Style } from "../../protocol/schemas/style.js";
import type { Budget } from "./budget.js";
import { BoundedCache } from "./cache.js";
import type { Ink } from "./color/ink.js";
import { Colors } from "./style/colors.js";
import { Painter } from "./style/painter.js";
import { type Pen, penOf } from "./style/pen.js";
import { Styles } from "./style/styles.js";
import { type FlatTheme, hasRoles, isLarge } from "./style/theme.js";
import { type Ruler, rulerFor } from "./text/ruler.js";
import type { Run } from "./text/runs.js";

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
  readonly parts = { themed: new Map<string, Style[]>(), unthemed: new Map<string, Style[]>() };

  constructor({ profile, theme }: Setting, keepsNames = false) {
    this.colors = new Colors(profile, theme);
    if (keepsNames) this.colors.keepNames();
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

export type FindTheme = (choice: ThemeChoice | null, profile: ResolvedProfile, base: FlatTheme) => FlatTheme;

/** Runs work on `size` characters that may never end. Undefined if it had to be stopped. */
export type Stoppable = <T>(size: number, work: () => T) => T | undefined;

/** What the lower parts of the engine need from above them. */
export interface Helpers {
  findTheme: FindTheme;
  stoppable: Stoppable;
  runsOf(node: TextNode, pen: Pen, path: Path, context: Context): Run[];
}

/** Finding a theme and resolving its colours, in the budget's pieces. */
const THEME_EFFORT = 1000;

/** The params of a call that its nodes look at. */
export interface Input extends MarkupInput {
  format?: string | undefined;
  classes?: boolean | undefined;
  /** Nodes that have an id tag their cells. */
  regions?: boolean | undefined;
  /** The id of the node that has the focus. */
  focus?: string | undefined;
}

export const MOST_DIAGNOSTICS = 100;

/** One call's view of the world. */
export class Context {
  profile: ResolvedProfile;
  readonly theme: FlatTheme;
  readonly look: Look;
  readonly colors: Colors;
  readonly styles: Styles;
  readonly ruler: Ruler;
  /** Whether right-to-left text is put in the order in which it is seen. */
  readonly isVisual: boolean;
  readonly diagnostics: Diagnostic[];
  private depth = 0;

  constructor(
    setting: Setting,
    readonly budget: Budget,
    readonly input: Input,
    /** The time, for a call that gives no `now`, and the seed for one that gives none. */
    readonly clock: () => number,
    private readonly helpers: Helpers,
    private readonly outer?: Context,
  ) {
    this.diagnostics = outer?.diagnostics ?? [];
    this.profile = setting.profile;
    this.theme = setting.theme;
    // Fewer colours than all are a preview of a terminal, which has no variables.
    const keepsNames =
      input.classes &&
      (input.format === "html" || input.format === "spans") &&
      setting.profile.color === "truecolor" &&
      !outer;
    this.look = keepsNames ? new Look(setting, true) : lookFor(setting);
    this.colors = this.look.colors;
    this.styles = this.look.styles;
    this.ruler = rulerFor(setting.profile);
    this.isVisual = setting.profile.bidi === "visual" || input.format === "html" || input.format === "svg";
    this.resume();
  }

  /** Rulers and colours are shared, so a context that outlives a call has to take them back. */
  resume(): void {
    this.ruler.budget = this.budget;
    this.colors.budget = this.budget;
    this.depth = 0;
  }

  checkTheme(): void {
    this.styles.check(this.theme);
  }

  /** For a theme that has just been resolved from `choice`. A small one was checked then. */
  checkedFor(choice: unknown): Context {
    if (isLarge(choice)) this.checkTheme();
    return this;
  }

  /** For a node that has a theme of its own. */
  under(choice: ThemeChoice, path: Path): Context {
    const { profile, theme, budget, helpers } = this;
    budget.work(THEME_EFFORT);
    return located(path, () => {
      const setting = { profile, theme: helpers.findTheme(choice, profile, theme) };
      return new Context(setting, budget, this.input, this.clock, helpers, this).checkedFor(choice);
    });
  }

  /** The same call, for another terminal. */
  withProfile(profile: ResolvedProfile): Context {
    return new Context({ profile, theme: this.theme }, this.budget, this.input, this.clock, this.helpers, this);
  }

  /** The same call, on another budget. */
  withBudget(budget: Budget): Context {
    return new Context({ profile: this.profile, theme: this.theme }, budget, this.input, this.clock, this.helpers);
  }

  /** A call that this one makes, on its budget. */
  forCall(input: Context["input"], profile: ResolvedProfile, choice: ThemeChoice | undefined): Context {
    const theme = choice === undefined ? this.theme : this.helpers.findTheme(choice, profile, this.theme);
    return new Context({ profile, theme }, this.budget, input, this.clock, this.helpers).checkedFor(choice);
  }

  /** The fields of the profile that are read from now on. */
  watchProfile(): ReadonlySet<keyof ResolvedProfile> {
    const read = new Set<keyof ResolvedProfile>();
    this.profile = new Proxy(this.profile, {
      get: (profile, field: keyof ResolvedProfile) => read.add(field) && profile[field],
    });
    return read;
  }

  /** What is painted later is painted in the call's theme, so a node's own has to give its 16 colours now. */
  inOwnColors(pen: Pen): Pen {
    const { slots, themedSlots } = this.colors;
    if (this.profile.color === "ansi16" || this.profile.color === "ansi8") return pen;
    const own = (ink: Ink): Ink => (themedSlots.has(ink) ? (slots[ink] as Ink) : ink);
    return penOf(own(pen.fg), own(pen.bg), pen.attributes, own(pen.underlineColor), pen.link, pen.tag);
  }

  /** A text node that is filled in, such as an argument. */
  runsOf(node: TextNode, pen: Pen, path: Path): Run[] {
    return this.nested(() => this.helpers.runsOf(node, pen, path, this));
  }

  /** The params' depth has been checked, but a theme's titles, vars and Markdown can nest without limit. */
  nested<T>(build: () => T): T {
    if (this.outer) return this.outer.nested(build);
    if (++this.depth > this.budget.limits.depth * 2) throw overLimit("depth", this.budget.limits);
    const built = build();
    this.depth--;
    return built;
  }

  notify(diagnostic: Diagnostic): void {
    if (this.diagnostics.length < MOST_DIAGNOSTICS) this.diagnostics.push(diagnostic);
  }

  get stoppable(): Stoppable {
    return this.helpers.stoppable;
  }

  get ellipsis(): string {
    return this.profile.unicode ? "…" : "...";
  }

  get newline(): string {
    return this.profile.newline === "crlf" ? "\r\n" : "\n";
  }
}
