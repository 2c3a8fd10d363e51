import { ErrorCode, Fault, quoted } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Screen } from "../engine/encode/frame.js";
import { sum } from "../engine/math.js";
import type { Peer } from "./peer.js";
import { Session } from "./session.js";

const sizes = new WeakMap<Screen, number>();

function bytesOf(screen: Screen | undefined): number {
  if (!screen) return 0;
  const size = sizes.get(screen) ?? 512 + sum(screen.lines, (line) => 40 + 2 * line.length);
  sizes.set(screen, size);
  return size;
}

export interface HeldPrompt {
  readonly id: string;
  readonly session: Session;
  held: number;
  /** Lets go of its terminal. */
  release(): void;
}

/** The sessions that have an id, and the account of what all sessions hold. */
export class Sessions {
  named = 0;
  stateBytes = 0;
  readonly prompts = new Map<string, HeldPrompt>();
  private readonly byId = new Map<string, Session>();

  constructor(
    private readonly limits: Limits,
    private readonly onClose: (session: Session) => void,
  ) {}

  get size(): number {
    return this.byId.size;
  }

  find(id: string): Session | undefined {
    const session = this.byId.get(id);
    if (session && !session.owner) session.lastUsed = Date.now();
    return session;
  }

  get(id: string): Session {
    const session = this.find(id);
    if (session) return session;
    throw new Fault(ErrorCode.NotFound, `No session ${quoted(id)}; open it with session.open`);
  }

  open(name: string | undefined, peer: Peer): Session {
    if (this.byId.size >= this.limits.sessions) throw overLimit("sessions", this.limits);
    // randomUUID builds its result from many small strings, all of which it would keep alive.
    const id = name ?? Buffer.from(crypto.randomUUID()).toString();
    const session = new Session(id, name === undefined ? peer : undefined);
    session.lastUsed = Date.now();
    this.byId.set(id, session);
    if (name === undefined) peer.owned.add(session);
    else this.named++;
    return session;
  }

  close(session: Session): void {
    if (session.closed) return;
    for (const name of session.frames?.keys() ?? []) this.setFrame(session, name, undefined);
    for (const id of session.prompts ?? []) this.removePrompt(this.prompts.get(id) as HeldPrompt);
    this.setThemeBytes(session, 0);
    session.closed = true;
    if (session.id !== undefined && this.byId.delete(session.id) && !session.owner) this.named--;
    session.owner?.owned.delete(session);
    this.onClose(session);
  }

  closeIdle(): void {
    const oldest = Date.now() - this.limits.sessionIdleSeconds * 1000;
    for (const session of this.byId.values()) if (!session.owner && session.lastUsed < oldest) this.close(session);
  }

  setFrame(session: Session, name: string, screen: Screen | undefined): void {
    // A line is a tree of slices of its request, all of which it would keep alive; the clone is flat.
    this.setFrames(name, [[session, screen && structuredClone(screen)]]);
  }

  /** All or none. Sessions may share a screen, and each is charged for it, since any may outlast the others. */
  setFrames(name: string, changes: readonly (readonly [Session, Screen | undefined])[]): void {
    // A worker may finish a frame after its session has gone.
    const open = changes.filter(([session]) => !session.closed);
    if (open.some(([{ frames }, screen]) => screen && frames && !frames.has(name) && frames.size >= this.limits.frames))
      throw overLimit("frames", this.limits);
    this.charge(sum(open, ([{ frames }, screen]) => bytesOf(screen) - bytesOf(frames?.get(name))));
    for (const [session, screen] of open) {
      session.frames ??= new Map();
      if (screen) session.frames.set(name, screen);
      else session.frames.delete(name);
    }
  }

  addPrompt(prompt: HeldPrompt): void {
    const { session } = prompt;
    session.prompts ??= new Set();
    if (session.prompts.size >= this.limits.frames) throw overLimit("frames", this.limits);
    session.prompts.add(prompt.id);
    this.prompts.set(prompt.id, prompt);
  }

  chargePrompt(prompt: HeldPrompt, bytes: number): void {
    // Its session may have gone while a key was being answered.
    if (!this.prompts.has(prompt.id)) return;
    this.charge(bytes - prompt.held);
    prompt.held = bytes;
  }

  removePrompt(prompt: HeldPrompt): void {
    this.chargePrompt(prompt, 0);
    prompt.release();
    prompt.session.prompts?.delete(prompt.id);
    this.prompts.delete(prompt.id);
  }

  setThemeBytes(session: Session, bytes: number): void {
    this.charge(bytes - session.themeBytes);
    session.themeBytes = bytes;
  }

  /** Bytes that are given back are negative. */
  charge(bytes: number): void {
    if (bytes > 0 && this.stateBytes + bytes > this.limits.stateBytes) throw overLimit("stateBytes", this.limits);
    this.stateBytes += bytes;
  }
}
