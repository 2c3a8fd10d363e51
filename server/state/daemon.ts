import { type Limits, overLimit } from "../../protocol/limits.js";
import type { ContextParams, ResolvedProfile, ThemeChoice } from "../../protocol/schemas/context.js";
import type { Setting } from "../engine/context.js";
import { NO_THEME, type ThemePatch } from "../engine/style/theme.js";
import type { Log } from "../log.js";
import { paletteStore } from "./palettes.js";
import type { Peer } from "./peer.js";
import type { Session } from "./session.js";
import { Sessions } from "./sessions.js";
import { Tasks } from "./tasks.js";
import { type ResolvedTheme, Themes } from "./themes.js";
import { Watchers } from "./watchers.js";

/** Parsed JSON and the maps made from it take several times the bytes of its text. */
const BYTES_PER_CHARACTER = 8;
const BYTES_PER_ENTRY = 64;

/** The daemon as a process. */
export interface Lifecycle {
  readonly flags: string[];
  stop(reason: string): void;
  /** What would be lost if it made way for another daemon, other than `asker`; undefined if nothing would. */
  reasonToStay(asker?: Peer): string | undefined;
}

/** All that the daemon holds between calls. */
export class Daemon {
  readonly peers = new Set<Peer>();
  readonly counters = { requests: 0, errors: 0, workerJobs: 0, commands: 0, bufferedBytes: 0 };
  readonly addresses: { socket?: string; tcp?: string } = {};
  /** What `server.prove` answers with, if the daemon listens on a named pipe. */
  pipeKey: string | undefined;
  readonly sessions: Sessions;
  readonly tasks: Tasks;
  readonly themes: Themes;
  readonly palettes: ReturnType<typeof paletteStore>;
  readonly watchers: Watchers;

  constructor(
    readonly dataDir: string,
    readonly limits: Limits,
    readonly token: string | undefined,
    readonly log: Log,
    readonly lifecycle: Lifecycle,
  ) {
    this.themes = new Themes(dataDir, limits);
    this.palettes = paletteStore(dataDir, limits);
    this.watchers = new Watchers(this.themes.store, log);
    this.sessions = new Sessions(limits, (session) => {
      this.watchers.sessionClosed(session);
      this.tasks.endAllOf(session);
    });
    this.tasks = new Tasks(limits, (bytes) => this.sessions.charge(bytes));
  }

  sessionOf({ session }: { session?: string | undefined }, peer: Peer): Session {
    return session === undefined ? peer.session : this.sessions.get(session);
  }

  /** The session's profile and theme, under those that the call gives. */
  settingOf(session: Session, { profile: changes, theme: choice }: ContextParams): Setting {
    if (!changes && choice === undefined) return this.current(session);
    const profile = session.profileWith(changes, this.limits);
    const own =
      profile.background === session.profile.background ? this.current(session) : this.themeOf(session, profile);
    return { profile, theme: choice === undefined ? own.theme : this.themes.resolve(choice, profile, own).theme };
  }

  setTheme(session: Session, choice: ThemeChoice | null, defined: ThemePatch | undefined): void {
    const size = typeof choice === "object" || defined ? JSON.stringify([choice, defined]).length : 0;
    if (size > this.limits.themeBytes) throw overLimit("themeBytes", this.limits);
    const resolved = this.resolve(choice, defined, session.profile);
    const { colors, styles } = resolved.theme;
    const isShared = !defined && (choice === null || typeof choice === "string");
    this.sessions.setThemeBytes(
      session,
      isShared ? 0 : size * BYTES_PER_CHARACTER + (colors.size + styles.size) * BYTES_PER_ENTRY,
    );
    session.themeChoice = choice;
    session.defined = defined;
    session.resolved = { profile: session.profile, ...resolved };
    this.watchers.sessionChanged(session);
  }

  /** Frees everything that a connection owned. */
  release(peer: Peer): void {
    this.peers.delete(peer);
    this.watchers.remove(peer);
    this.tasks.endAllOf(peer);
    for (const command of peer.commands?.values() ?? []) command.stop();
    for (const session of [peer.session, ...peer.owned]) this.sessions.close(session);
  }

  private resolve(
    choice: ThemeChoice | null,
    defined: ThemePatch | undefined,
    profile: ResolvedProfile,
  ): ResolvedTheme {
    const chosen = this.themes.resolve(choice, profile);
    return defined ? this.themes.patched(chosen, defined, profile) : chosen;
  }

  /** If a theme's file has since been deleted or damaged, the session keeps the last version that was whole. */
  private themeOf(session: Session, profile: ResolvedProfile): ResolvedTheme {
    try {
      return this.resolve(session.themeChoice, session.defined, profile);
    } catch {
      const { theme = NO_THEME, files = [] } = session.resolved ?? {};
      return { theme, files: files.map(([name]) => [name, this.themes.store.stamp(name)]) };
    }
  }

  private current(session: Session): Setting & ResolvedTheme {
    const { resolved, profile } = session;
    if (resolved?.profile === profile && this.themes.isCurrent(resolved)) return resolved;
    session.resolved = { profile, ...this.themeOf(session, profile) };
    return session.resolved;
  }
}
