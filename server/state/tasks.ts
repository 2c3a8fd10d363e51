// The open tasks, and the live area of each terminal that has any.

import { setTimeout as sleep } from "node:timers/promises";
import { ErrorCode, Fault, quoted } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Profile } from "../../protocol/schemas/context.js";
import { sum } from "../engine/math.js";
import type { TaskFields } from "../engine/tasks/row.js";
import type { Peer } from "./peer.js";
import type { Session } from "./session.js";

const TICK_MS = 80;
/** With no terminal, ticks only collect the figures for a line now and then. */
const LOG_TICK_MS = 5000;
const DEEPEST = 8;
const TASK_BYTES = 1024;
const BYTES_PER_CHARACTER = 8;
/** More than this, printed while a prompt is open, makes the prompt step aside. */
const MOST_WAITING = 64 * 1024;
/** How long text that a dead prompt left waits for a writer. A later terminal may be given the same name. */
const UNCLAIMED_MS = 60_000;
/** Output that has been handed to a client is given this long to reach the terminal. */
export const IN_FLIGHT_MS = 40;
/** A prompt that has stepped aside waits this long at most for the writer to finish. */
const LONGEST_ASIDE_MS = 2000;

/** A prompt that is open on a terminal. */
export interface AreaPrompt {
  /** The output that erases it. Its next frame is a whole one. */
  stepAside(): string;
}

/** The lines of a task that is too costly to draw in every frame, and what they were drawn for. */
export interface Still {
  text: string;
  fields: TaskFields;
  size: string;
}

export interface Task {
  still?: Still | undefined;
  readonly id: string;
  readonly owner: Peer;
  readonly session: Session;
  readonly area: Area;
  readonly started: number;
  readonly startValue: number;
  parent: Task | undefined;
  readonly children: Set<Task>;
  fields: TaskFields;
  /** Over the session's. */
  profile: Profile | undefined;
  /** When its bar became full. Its rate stands still from then. */
  finished: number | undefined;
  /** What has been charged for it. */
  held: number;
}

const lengths = new WeakMap<object, number>();

/** About that of its JSON. An object is measured once, so a small update to a large task stays cheap. */
export function lengthOf(field: unknown): number {
  if (typeof field === "string") return field.length;
  if (typeof field !== "object" || field === null) return 0;
  const length = lengths.get(field) ?? JSON.stringify(field).length;
  lengths.set(field, length);
  return length;
}

export const depthOf = ({ parent }: Task): number => (parent ? depthOf(parent) + 1 : 0);

/** One terminal's rows. A task with no terminal has an area to itself, which is not live. */
export class Area {
  readonly tasks = new Set<Task>();
  /** When output for it was last handed to a client. */
  drawnAt = Number.NEGATIVE_INFINITY;
  /** It draws the rows above itself, and nobody else writes. */
  prompt: AreaPrompt | undefined;
  /** The prompt draws nothing before this time. */
  asideUntil = 0;
  /** Text for that prompt to print above the rows. If its client dies, the next client that writes prints it. */
  waiting = "";
  expiry: NodeJS.Timeout | undefined;
  /** A client that is stopped or busy gets no second tick until it has answered the first. */
  readonly unanswered = new Set<Peer>();
  timer: NodeJS.Timeout | undefined;

  constructor(
    readonly terminal: string | undefined,
    private readonly charge: (bytes: number) => void,
  ) {}

  /** Returns whether the open prompt will print it. */
  leaveToPrompt(text: string): boolean {
    if (this.prompt === undefined || this.waiting.length + text.length > MOST_WAITING) return false;
    try {
      this.charge(BYTES_PER_CHARACTER * text.length);
    } catch {
      // With no room to keep it, it goes straight to the terminal.
      return false;
    }
    this.waiting += text;
    return true;
  }

  takeWaiting(): string {
    const { waiting } = this;
    if (waiting === "") return "";
    this.charge(-BYTES_PER_CHARACTER * waiting.length);
    this.waiting = "";
    return waiting.replace(/\r?\n/g, "\r\n");
  }

  readonly tick = (): void => {
    for (const { id, owner } of this.tasks) {
      if (this.unanswered.has(owner)) continue;
      this.unanswered.add(owner);
      owner.notify("task.tick", { task: id });
    }
  };
}

export class Tasks {
  private readonly byId = new Map<string, Task>();
  private readonly bySession = new Map<Session, Set<Task>>();
  private readonly byOwner = new Map<Peer, Set<Task>>();
  private readonly areas = new Map<string, Area>();
  private readonly borrowed = new WeakMap<Session | Peer, Area>();

  constructor(
    private readonly limits: Limits,
    private readonly charge: (bytes: number) => void,
  ) {}

  get size(): number {
    return this.byId.size;
  }

  areaOn(terminal: string | undefined): Area | undefined {
    return terminal === undefined ? undefined : this.areas.get(terminal);
  }

  find(id: string): Task | undefined {
    return this.byId.get(id);
  }

  /** Only the connection that started a task may change it. */
  get(id: string, peer: Peer): Task {
    const task = this.byId.get(id);
    if (task?.owner === peer) return task;
    throw new Fault(ErrorCode.NotFound, `No task ${quoted(id)} on this connection; it may have ended`);
  }

  start(
    given: Pick<Task, "owner" | "session" | "parent" | "fields" | "profile" | "still">,
    terminal: string | undefined,
  ): Task {
    const { owner, session, fields } = given;
    if (session.closed) throw new Fault(ErrorCode.NotFound, "The session has been closed");
    const area = this.areaOn(terminal) ?? new Area(terminal, this.charge);
    if (Math.max(area.tasks.size, this.bySession.get(session)?.size ?? 0) >= this.limits.tasks)
      throw overLimit("tasks", this.limits);
    const id = crypto.randomUUID();
    const parent = given.parent && depthOf(given.parent) >= DEEPEST ? given.parent.parent : given.parent;
    const task: Task = {
      ...given,
      parent,
      children: new Set(),
      id,
      area,
      started: performance.now(),
      startValue: fields.value ?? 0,
      finished: undefined,
      held: 0,
    };
    this.change(task, fields, given.still);
    this.byId.set(id, task);
    parent?.children.add(task);
    this.bySession.set(session, (this.bySession.get(session) ?? new Set()).add(task));
    this.byOwner.set(owner, (this.byOwner.get(owner) ?? new Set()).add(task));
    area.tasks.add(task);
    if (terminal !== undefined) this.areas.set(terminal, area);
    else area.drawnAt = task.started;
    if (terminal !== undefined || !fields.quiet)
      area.timer ??= setInterval(area.tick, terminal === undefined ? LOG_TICK_MS : TICK_MS).unref();
    return task;
  }

  /** Throws, and leaves the task as it was, if there is no room for the new fields. */
  change(task: Task, fields: TaskFields, still: Still | undefined): void {
    const characters = sum([...Object.values(fields), task.profile, still?.text], lengthOf);
    const bytes = TASK_BYTES + BYTES_PER_CHARACTER * characters;
    this.charge(bytes - task.held);
    task.held = bytes;
    task.fields = fields;
    task.still = still;
    const { value = 0, total = 0 } = fields;
    task.finished = total > 0 && value >= total ? (task.finished ?? performance.now()) : undefined;
  }

  end(task: Task): void {
    if (!this.byId.delete(task.id)) return;
    const { area } = task;
    this.charge(-task.held);
    forget(this.bySession, task.session, task);
    forget(this.byOwner, task.owner, task);
    area.tasks.delete(task);
    area.unanswered.delete(task.owner);
    task.parent?.children.delete(task);
    for (const child of task.children) {
      child.parent = task.parent;
      task.parent?.children.add(child);
    }
    this.closeIfEmpty(area);
  }

  endAllOf(holder: Session | Peer): void {
    const tasks = this.bySession.get(holder as Session) ?? this.byOwner.get(holder as Peer);
    for (const task of tasks ?? []) this.end(task);
    const area = this.borrowed.get(holder);
    if (area) area.asideUntil = Math.min(area.asideUntil, performance.now() + IN_FLIGHT_MS);
  }

  /** Has any prompt step aside until `writer` ends, and gives the output that erases it. */
  async borrow(area: Area, writer: Peer): Promise<string> {
    if (!area.prompt) return "";
    const erasure = area.prompt.stepAside();
    area.asideUntil = performance.now() + LONGEST_ASIDE_MS;
    this.borrowed.set(writer, area);
    if (erasure !== "") await sleep(IN_FLIGHT_MS);
    return erasure;
  }

  /** Undefined if another prompt has that terminal. */
  lendTo(prompt: AreaPrompt, terminal: string): Area | undefined {
    const area = this.areaOn(terminal) ?? new Area(terminal, this.charge);
    if (area.prompt !== undefined && area.prompt !== prompt) return undefined;
    area.prompt = prompt;
    this.areas.set(terminal, area);
    return area;
  }

  takeBack(area: Area): void {
    area.prompt = undefined;
    this.closeIfEmpty(area);
  }

  private closeIfEmpty(area: Area): void {
    if (area.tasks.size > 0) return;
    clearInterval(area.timer);
    area.timer = undefined;
    clearTimeout(area.expiry);
    if (area.waiting === "") this.dropIfUnused(area);
    else area.expiry = setTimeout(() => this.dropIfUnused(area), UNCLAIMED_MS).unref();
  }

  private dropIfUnused(area: Area): void {
    if (area.tasks.size > 0 || area.prompt !== undefined || area.terminal === undefined) return;
    area.takeWaiting();
    this.areas.delete(area.terminal);
  }
}

function forget<Key>(index: Map<Key, Set<Task>>, key: Key, task: Task): void {
  const tasks = index.get(key);
  tasks?.delete(task);
  if (tasks?.size === 0) index.delete(key);
}
