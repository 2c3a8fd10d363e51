// This process's side of a terminal's live area: its name, the order of what is written there, and its erasure.
import { Writable } from "node:stream";
import { ERASE_AREA } from "../../protocol/names.js";
import { startAreaCleaner } from "../terminal/area-cleaner.js";
import { overlookFailure, writeLikeConsole } from "../terminal/broken-pipe.js";
import { terminalName } from "../terminal/name.js";
import type { Output } from "../terminal/output.js";
import { addRestoreSequence, onEarlyExit } from "../terminal/restore.js";
import { Redirect } from "./redirect.js";

/** A task that the area is showing. */
export interface Row {
  readonly redirects: boolean;
  /** Sends its changes to the daemon. */
  flush(): Promise<void>;
}

const byOutput = new WeakMap<Output, Area>();
const byName = new Map<string, Area>();
const showing = new Set<Area>();

function eraseAll(): void {
  for (const area of showing) area.erase();
}

export class Area {
  readonly rows = new Set<Row>();
  /** How many of this process's prompts are open here. A prompt draws the rows itself. */
  prompts = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private written: Promise<void> | undefined;
  private redirect: Redirect | undefined;
  private redirectingRows = 0;
  private isWriting = false;
  private withdrawals: (() => void)[] = [];

  constructor(
    private readonly output: Output,
    /** Undefined for a pipe or a file. */
    readonly terminal: string | undefined,
    /** Only a real terminal has one. */
    private readonly descriptor?: number,
  ) {}

  /** One failed step does not hold up those after it. */
  enqueue<T>(step: () => Promise<T>): Promise<T> {
    const done = this.queue.then(step);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Resolves when the output can take another frame. */
  async drained(): Promise<void> {
    await this.written;
    await this.output.backlog?.();
  }

  add(row: Row): void {
    if (this.rows.has(row)) return;
    if (this.rows.size === 0) this.guard();
    this.rows.add(row);
    if (!row.redirects || this.descriptor === undefined) return;
    this.redirectingRows++;
    this.redirect ??= new Redirect(
      [process.stdout, process.stderr].filter((stream) => areaOf(stream) === this),
      () => this.isWriting || this.prompts > 0,
    );
  }

  remove(row: Row): void {
    if (!this.rows.delete(row)) return;
    if (row.redirects && this.redirect && --this.redirectingRows === 0) {
      this.redirect.stop();
      this.redirect = undefined;
    }
    if (this.rows.size === 0) for (const withdraw of this.withdrawals.splice(0)) withdraw();
  }

  /** A frame may be left out, since the next is whole. */
  writeFrame(output: Output, frame: string): void {
    if (!this.redirect?.written.isMidway) this.write(output, frame);
  }

  /** What the daemon gave. It never ends the program, even if its pipe has closed. */
  write(output: Output, text: string): void {
    if (text === "") return;
    this.unredirected(() => {
      if (!(output instanceof Writable)) return void output.write(text);
      if (output.writableEnded) return;
      this.written = new Promise((resolve) => {
        output.write(text, (error) => {
          if (error) overlookFailure(output);
          resolve();
        });
      });
    });
  }

  /** The program's text, above any rows. Only the daemon knows whether other processes have some. */
  print(output: Output, text: string, hasOtherRows = false): void {
    const erases = this.hasRowsBelow || (hasOtherRows && this.prompts === 0 && text !== "");
    this.unredirected(() => writeLikeConsole(output, erases ? ERASE_AREA + text : text));
  }

  erase(): void {
    try {
      if (this.hasRowsBelow) this.write(this.output, ERASE_AREA);
    } catch {
      // A terminal that has gone has nothing to erase.
    }
  }

  private get hasRowsBelow(): boolean {
    return this.rows.size > 0 && this.prompts === 0;
  }

  private unredirected(write: () => void): void {
    this.isWriting = true;
    try {
      write();
    } finally {
      this.isWriting = false;
    }
  }

  /** Has the rows erased if the process or the visit ends first. */
  private guard(): void {
    if (showing.size === 0) process.on("exit", eraseAll);
    showing.add(this);
    const forget = (): void => {
      showing.delete(this);
      if (showing.size === 0) process.off("exit", eraseAll);
    };
    this.withdrawals = [forget, addRestoreSequence(this.output, ERASE_AREA)];
    if (this.descriptor !== undefined) this.withdrawals.push(startAreaCleaner(this.descriptor));
    // No other process can reach a terminal at the far end of a network.
    else if (this.output.backlog) this.withdrawals.push(onEarlyExit(() => this.erase()));
  }
}

function newArea(output: Output): Area {
  const { fd } = output as { fd?: unknown };
  const name = output.isTTY && typeof fd === "number" ? terminalName([fd]) : undefined;
  if (name !== undefined) {
    const area = byName.get(name) ?? new Area(output, name, fd as number);
    byName.set(name, area);
    return area;
  }
  const isLocal = output === process.stdout || output === process.stderr;
  return new Area(output, (output.isTTY ?? !isLocal) ? crypto.randomUUID() : undefined);
}

/** Outputs on one terminal, as stdout and stderr often are, have the same. */
export function areaOf(output: Output): Area {
  const area = byOutput.get(output) ?? newArea(output);
  byOutput.set(output, area);
  return area;
}

/** Says that `output` shows on the same terminal as `other`. */
export function shareArea(output: Output, other: Output): void {
  byOutput.set(output, areaOf(other));
}

/** The name of an output's terminal, if other processes can draw on that. */
export function sharedTerminalOf(output: Output): string | undefined {
  return output.isTTY && "fd" in output ? areaOf(output).terminal : undefined;
}

/** Writes the program's text, above any tasks there. With none, nothing is erased: it may have drawn below the cursor. */
export function printAbove(output: Output, text: string, hasOtherRows = false): void {
  if (showing.size === 0 && !hasOtherRows) writeLikeConsole(output, text);
  else areaOf(output).print(output, text, hasOtherRows);
}
