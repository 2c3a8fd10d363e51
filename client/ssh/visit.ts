// Turns an ssh2 session into a Visitor, and keeps the daemon told of its terminal.
import { type EventEmitter, setMaxListeners } from "node:events";
import { LONGEST_TERMINAL_VALUE, TERMINAL_VARIABLES } from "../../protocol/names.js";
import type { Profile, ThemeChoice } from "../../protocol/schemas/context.js";
import type { Client } from "../api/client.js";
import { retried } from "../api/frame-writer.js";
import { GARBLES_ANSWERS } from "../terminal/background.js";
import { cappedSize } from "../terminal/output.js";
import { askBackground, backlogOf, type Channel, onDeparture } from "./channel.js";
import { Visitor } from "./visitor.js";

export interface VisitOptions {
  theme?: ThemeChoice;
  /** Wins over what is detected. With a `background`, the terminal is not asked for its own. */
  profile?: Profile;
}

type Accept = (() => unknown) | undefined;
interface Size {
  cols: number;
  rows: number;
}

/** What an ssh2 session has said of its terminal, and the visitor once there is one. */
class TerminalState {
  readonly env: Record<string, string> = {};
  readonly size = { columns: 0, rows: 0 };
  hasPty = false;
  private visitor: Visitor | undefined;
  private background: string | undefined;
  private isTelling = false;
  private isStale = false;

  constructor(
    private readonly client: Client,
    private readonly options: VisitOptions,
  ) {}

  /** RFC 4254: a size of zero is to be ignored. */
  resize({ cols, rows }: Size): void {
    this.size.columns = cappedSize(cols) || this.size.columns;
    this.size.rows = cappedSize(rows) || this.size.rows;
    void this.announce();
  }

  async start(channel: Channel, command: string | undefined, ssh: EventEmitter): Promise<Visitor | undefined> {
    const { env, size, hasPty, options } = this;
    const departure = new AbortController();
    const { signal } = departure;
    setMaxListeners(0, signal);
    onDeparture(channel, () => departure.abort());
    ssh.once("close", () => departure.abort());
    Object.assign(channel, size, { isTTY: hasPty, backlog: () => backlogOf(channel) });
    // ssh2 has no terminal driver to turn a newline into CRLF.
    const profile: Profile = { env, tty: hasPty, ...size, newline: hasPty ? "crlf" : "lf", ...options.profile };
    if (hasPty && !profile.background && !GARBLES_ANSWERS.test(env.TERM ?? "dumb"))
      askBackground(channel, (color) => {
        this.background = color;
        void this.announce();
      });
    this.isStale = false;
    const streams = { output: channel, input: channel, isIndependent: true };
    const session = await retried(() => this.client.openSession({ profile, theme: options.theme, ...streams }));
    const close = (): void => void session.close().catch(() => undefined);
    if (signal.aborted) return void close();
    signal.addEventListener("abort", close);
    this.visitor = new Visitor(session, channel, command, departure);
    if (this.isStale) await this.announce();
    // An application would wait for ever for a signal that has already fired.
    return signal.aborted ? undefined : this.visitor;
  }

  /** However fast a window is dragged, one change is on its way at a time. */
  private async announce(): Promise<void> {
    const { visitor } = this;
    this.isStale = true;
    if (!visitor || this.isTelling) return;
    const { session, channel, signal } = visitor;
    this.isTelling = true;
    while (this.isStale && !signal.aborted) {
      this.isStale = false;
      const size = { ...this.size };
      // A failure shows in the next call.
      await retried(() => session.update({ ...size, background: this.background })).catch(() => undefined);
      const isResized = size.columns !== channel.columns || size.rows !== channel.rows;
      try {
        Object.assign(channel, size).emit("resize");
      } catch (error) {
        visitor.emit("error", error);
      }
      if (isResized) visitor.tell("resize", size);
    }
    this.isTelling = false;
  }
}

/**
 * Takes over an ssh2 session's pty, env, window-change, shell and exec requests. Resolves when the visitor's shell
 * or command starts, or to undefined if the visitor leaves first.
 */
export function visit(client: Client, ssh: EventEmitter, options: VisitOptions = {}): Promise<Visitor | undefined> {
  const terminal = new TerminalState(client, options);
  ssh.on("pty", (accept: Accept, _reject: Accept, info: Size & { term?: string }) => {
    terminal.hasPty = true;
    if (info.term) terminal.env.TERM = info.term.slice(0, LONGEST_TERMINAL_VALUE);
    terminal.resize(info);
    accept?.();
  });
  ssh.on("env", (accept: Accept, _reject: Accept, { key, val }: { key: string; val: string }) => {
    if (TERMINAL_VARIABLES.some((name) => name === key)) terminal.env[key] = val.slice(0, LONGEST_TERMINAL_VALUE);
    accept?.();
  });
  ssh.on("window-change", (accept: Accept, _reject: Accept, info: Size) => {
    terminal.resize(info);
    accept?.();
  });
  return new Promise((resolve, reject) => {
    let started = false;
    const onStart = (accept: () => Channel | undefined, _reject: Accept, info?: { command: string }): void => {
      const channel = accept();
      if (!channel) return;
      started = true;
      terminal.start(channel, info?.command, ssh).then(resolve, (error) => {
        channel.exit(1);
        channel.end();
        reject(error);
      });
    };
    ssh
      .once("shell", onStart)
      .once("exec", onStart)
      .once("close", () => started || resolve(undefined));
  });
}
