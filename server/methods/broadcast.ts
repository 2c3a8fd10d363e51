/** frame.broadcast: draws one frame for many sessions, once for each profile and theme among them. */

import { at, invalidAt, quoted } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { Diagnostic } from "../../protocol/schemas/markup.js";
import { Budget, Outgrown } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import { type Screen, type Shown, updateFrame } from "../engine/encode/frame.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Session } from "../state/session.js";
import { Turns } from "../turns.js";
import { newContext } from "./pure.js";
import type { Runner } from "./stateful.js";

type Drawing = Omit<Params<"frame.broadcast">, "sessions">;

/** The most that comparing two frames may take of the main thread, in the budget's pieces. */
const COMPARING_EFFORT = 60_000;

interface Update {
  output: string;
  screen: Screen;
}

/** The sessions that have one profile and theme. */
interface Audience {
  setting: Setting;
  shown: Shown;
  /** By the frame that a session had last. */
  updates: Map<Screen | undefined, Update>;
  /** Equal screens are made one object, so that a late joiner is compared with the others from then on. */
  screens: Map<string, Screen>;
}

const keys = new WeakMap<object, string>();

function keyOf(value: object | string | null | undefined): string {
  if (typeof value !== "object" || value === null) return String(JSON.stringify(value));
  const key = keys.get(value) ?? JSON.stringify(value);
  keys.set(value, key);
  return key;
}

class Broadcast {
  readonly diagnostics: Diagnostic[] = [];
  private readonly turns = new Turns();
  /** By theme, and then by profile. */
  private readonly audiences = new Map<string, Map<string, Audience>>();

  constructor(
    private readonly drawing: Drawing,
    private readonly daemon: Daemon,
    private readonly runner: Runner,
  ) {}

  async run(sessions: (Session | undefined)[]): Promise<(Update | undefined)[]> {
    const audiences: (Audience | undefined)[] = [];
    for (const session of sessions) {
      audiences.push(session && this.audienceOf(session));
      if (this.turns.isOver) await this.turns.take();
    }
    for (const ofTheme of this.audiences.values()) await this.draw([...ofTheme.values()]);
    const updates: (Update | undefined)[] = [];
    for (const [index, audience] of audiences.entries()) {
      const last = sessions[index]?.frames?.get(this.drawing.frame);
      updates.push(audience && (audience.updates.get(last) ?? (await this.compare(audience, last))));
      if (this.turns.isOver) await this.turns.take();
    }
    return updates;
  }

  private audienceOf(session: Session): Audience {
    const { drawing, audiences } = this;
    const { profile, terminal, themeChoice, defined } = session;
    const background = drawing.profile
      ? session.profileWith(drawing.profile, this.daemon.limits).background
      : profile.background;
    const themeKey = `${keyOf(themeChoice)} ${keyOf(defined)} ${background}`;
    const key = drawing.profile ? keyOf(profile) + keyOf(terminal) : keyOf(profile);
    const ofTheme = audiences.get(themeKey) ?? new Map<string, Audience>();
    const audience = ofTheme.get(key) ?? {
      setting: this.daemon.settingOf(session, drawing),
      shown: { lines: [] },
      updates: new Map(),
      screens: new Map(),
    };
    audiences.set(themeKey, ofTheme.set(key, audience));
    return audience;
  }

  private async draw(audiences: Audience[]): Promise<void> {
    const { drawing } = this;
    const params = { ...drawing, profiles: audiences.map(({ setting }) => setting.profile) };
    const drawn = await this.runner.runPure("frame.variants", params, (audiences[0] as Audience).setting);
    const { variants, diagnostics = [] } = drawn as { variants: string[][]; diagnostics?: Diagnostic[] };
    if (this.diagnostics.length === 0) this.diagnostics.push(...diagnostics);
    // A line is a tree of slices of its request, all of which it would keep alive; the clone is flat.
    for (const [index, lines] of structuredClone(variants).entries())
      (audiences[index] as Audience).shown = { lines, cursor: drawing.cursor, isFull: drawing.screen };
    await this.turns.take();
  }

  private async compare({ setting, shown, updates, screens }: Audience, last: Screen | undefined): Promise<Update> {
    const { limits, themes } = this.daemon;
    let update: Update;
    try {
      update = updateFrame(last, shown, newContext(setting, new Budget(limits, COMPARING_EFFORT), {}, themes.find));
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
      update = (await this.runner.runPure("frame.compare", { last, shown }, setting)) as Update;
    }
    const key = JSON.stringify({ ...update.screen, lines: undefined });
    update.screen = screens.get(key) ?? update.screen;
    screens.set(key, update.screen);
    updates.set(last, update);
    await this.turns.take();
    return update;
  }
}

async function sessionsNamed(ids: string[], daemon: Daemon): Promise<(Session | undefined)[]> {
  const turns = new Turns();
  const found = new Map<string, Session | undefined>();
  for (const id of ids) {
    if (found.has(id)) throw invalidAt(at(undefined, "sessions"), `${quoted(id)} is listed twice`);
    found.set(id, daemon.sessions.find(id));
    if (turns.isOver) await turns.take();
  }
  return [...found.values()];
}

export async function broadcast(
  { sessions: ids, ...drawing }: Params<"frame.broadcast">,
  _peer: Peer,
  daemon: Daemon,
  runner: Runner,
): Promise<Result<"frame.broadcast">> {
  const sessions = await sessionsNamed(ids, daemon);
  const work = new Broadcast(drawing, daemon, runner);
  const updates = await work.run(sessions);
  const frames: [Session, Screen][] = [];
  const places = new Map<string, number>();
  const which = new Array<number | null>(ids.length).fill(null);
  const heights = [...which];
  updates.forEach((update, index) => {
    const session = sessions[index];
    if (!update || !session || session.closed) return;
    if (!places.has(update.output)) places.set(update.output, places.size);
    frames.push([session, update.screen]);
    which[index] = places.get(update.output) as number;
    heights[index] = update.screen.lines.length;
  });
  daemon.sessions.setFrames(drawing.frame, frames);
  const { diagnostics } = work;
  return { outputs: [...places.keys()], which, heights, ...(diagnostics.length > 0 && { diagnostics }) };
}
