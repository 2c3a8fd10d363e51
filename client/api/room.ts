// Live output that many sessions see at once, each drawn for its own terminal.
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { Client } from "./client.js";
import { FrameWriter, retried } from "./frame-writer.js";
import type { Session } from "./session.js";

export type RoomOptions = Pick<Params<"frame.broadcast">, "screen" | "style" | "markup" | "theme">;

export interface Room {
  readonly size: number;
  /** Shows the room's content on a session's output, until it leaves or is closed. */
  join(member: Session | { session: Session }): void;
  /** Leaves the content there; or with `clear`, erases it. */
  leave(member: Session | { session: Session }, options?: { clear?: boolean }): Promise<void>;
  /** Resolves once those who can take it have been sent it. The others get the latest when they can. */
  update(content: Node): Promise<void>;
}

interface Member {
  writer: FrameWriter;
  /** It has not been sent the latest, at its present size. */
  isStale: boolean;
  isAwaited: boolean;
  onResize(): void;
  onClose(): void;
}

const sessionOf = (member: Session | { session: Session }): Session => ("session" in member ? member.session : member);

class Broadcaster implements Room {
  private readonly members = new Map<Session, Member>();
  private readonly name = `room-${crypto.randomUUID()}`;
  private content: Node | undefined;
  private queue: Promise<void> = Promise.resolve();
  private pendingDraw: Promise<void> | undefined;

  constructor(
    private readonly client: Client,
    private readonly options: RoomOptions,
  ) {}

  get size(): number {
    return this.members.size;
  }

  join(joiner: Session | { session: Session }): void {
    const session = sessionOf(joiner);
    if (session.isClosed || this.members.has(session)) return;
    if (session.id === undefined)
      throw new TypeError("a room needs a session with an id; get one from openSession or visit");
    const { output } = session;
    const member: Member = {
      writer: new FrameWriter(session, output, this.options.screen ?? false, session.profile?.color !== "none"),
      isStale: true,
      isAwaited: false,
      onResize: () => {
        member.isStale = true;
        this.catchUp();
      },
      onClose: () => this.drop(session)?.writer.disown(),
    };
    this.members.set(session, member);
    output.on?.("resize", member.onResize);
    output.on?.("close", member.onClose);
    member.writer.hideCursor();
    this.catchUp();
  }

  async leave(leaver: Session | { session: Session }, { clear = false } = {}): Promise<void> {
    const session = sessionOf(leaver);
    const writer = this.drop(session)?.writer;
    if (!writer) return;
    // A frame that is on its way has to be written first.
    await this.queue;
    try {
      const { output, generation } = await retried(() =>
        session.callForFrame("frame.close", { frame: this.name, clear }),
      );
      writer.close(output, clear, generation);
    } catch (error) {
      if (!session.isClosed) throw error;
    } finally {
      writer.showCursor();
    }
  }

  update(content: Node): Promise<void> {
    this.content = content;
    for (const member of this.members.values()) member.isStale = true;
    return this.schedule();
  }

  private drop(session: Session): Member | undefined {
    const member = this.members.get(session);
    if (!member) return undefined;
    this.members.delete(session);
    session.output.off?.("resize", member.onResize);
    session.output.off?.("close", member.onClose);
    member.writer.release();
    return member;
  }

  /** A failure here is one that `update` has reported, or will. */
  private catchUp(): void {
    this.schedule().catch(() => undefined);
  }

  private schedule(): Promise<void> {
    if (this.pendingDraw) return this.pendingDraw;
    this.pendingDraw = this.queue.then(() => {
      this.pendingDraw = undefined;
      return retried(() => this.draw());
    });
    this.queue = this.pendingDraw.catch(() => undefined);
    return this.pendingDraw;
  }

  private readyMembers(): Member[] {
    const ready: Member[] = [];
    for (const [session, member] of this.members) {
      const { busy } = member.writer;
      if (session.isClosed) member.onClose();
      else if (member.isStale && !busy) ready.push(member);
      else if (member.isStale && !member.isAwaited) {
        member.isAwaited = true;
        void busy?.then(() => {
          member.isAwaited = false;
          this.catchUp();
        });
      }
    }
    return ready;
  }

  private async draw(): Promise<void> {
    const { content } = this;
    const ready = content === undefined ? [] : this.readyMembers();
    if (content === undefined || ready.length === 0) return;
    for (const member of ready) member.isStale = false;
    try {
      const params = { ...this.options, frame: this.name, content, sessions: [] };
      // A session's id changes if the daemon does.
      const ids = (): object => ({ sessions: ready.map(({ writer }) => writer.session.id) });
      const { outputs, which, heights, generation } = await this.client.callForFrame("frame.broadcast", params, ids);
      for (const [index, { writer }] of ready.entries()) {
        const output = outputs[which[index] ?? -1];
        if (output !== undefined) writer.put(output, heights[index] ?? 0, generation);
      }
    } catch (error) {
      for (const member of ready) member.isStale = true;
      throw error;
    }
  }
}

/** One content on many terminals, each in its own size, colours and theme. */
export function room(client: Client, options: RoomOptions = {}): Room {
  return new Broadcaster(client, options);
}
