import { type FSWatcher, mkdirSync, watch } from "node:fs";
import { systemCode } from "../../protocol/errors.js";
import type { Theme } from "../../protocol/schemas/context.js";
import { BoundedCache } from "../engine/cache.js";
import type { Log } from "../log.js";
import type { Peer } from "./peer.js";
import type { Session } from "./session.js";
import type { Store } from "./store.js";

/** An editor saves a file in several steps; this is long enough for it to finish. */
const SETTLE_MS = 50;

/** Sends theme.changed to the connections that asked for it. */
export class Watchers {
  private readonly watched = new Map<Peer, Set<Session>>();
  /** The stamp that each saved theme was last announced with, so that one change is announced once. */
  private readonly announced = new BoundedCache<string>(1024);
  private readonly settling = new Set<string>();
  private folder: FSWatcher | undefined;

  constructor(
    private readonly store: Store<Theme>,
    private readonly log: Log,
  ) {}

  add(peer: Peer, session: Session): void {
    this.watched.set(peer, (this.watched.get(peer) ?? new Set()).add(session));
    this.folder ??= this.watchFolder();
  }

  /** With no session, removes all of the connection's. */
  remove(peer: Peer, session?: Session): void {
    const sessions = this.watched.get(peer);
    if (session) sessions?.delete(session);
    if (!session || sessions?.size === 0) this.watched.delete(peer);
    if (this.watched.size > 0) return;
    this.folder?.close();
    this.folder = undefined;
  }

  sessionClosed(session: Session): void {
    for (const peer of this.watched.keys()) this.remove(peer, session);
  }

  sessionChanged(session: Session): void {
    for (const [peer, sessions] of this.watched)
      if (sessions.has(session)) peer.notify("theme.changed", { session: session.id });
  }

  savedThemeChanged(name: string): void {
    const stamp = this.store.stamp(name);
    if (this.announced.get(name) === stamp) return;
    this.announced.set(name, stamp);
    for (const peer of this.watched.keys()) peer.notify("theme.changed", { name });
  }

  private watchFolder(): FSWatcher | undefined {
    const failed = (error: unknown): undefined => {
      this.log.write("warn", `cannot watch the themes folder for edits: ${systemCode(error)}`);
    };
    try {
      mkdirSync(this.store.folder, { recursive: true, mode: 0o700 });
      return watch(this.store.folder, { persistent: false }, (_event, file) => this.fileTouched(file ?? "")).on(
        "error",
        failed,
      );
    } catch (error) {
      return failed(error);
    }
  }

  private fileTouched(file: string): void {
    const name = /^([^.].*)\.json$/.exec(file)?.[1];
    if (name === undefined || this.settling.has(name)) return;
    this.settling.add(name);
    setTimeout(() => {
      this.settling.delete(name);
      this.savedThemeChanged(name);
    }, SETTLE_MS).unref();
  }
}
