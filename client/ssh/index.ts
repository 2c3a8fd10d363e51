import type { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import { TERMINAL_VARIABLES } from "../../protocol/names.js";
import type { Profile, ThemeChoice } from "../../protocol/schemas/context.js";
import type { Client } from "../client.js";
import type { Session } from "../session.js";
import { cappedSize } from "../terminal.js";

/** What is used of ssh2's ServerChannel; declared here so that ssh2's types are not needed to use these. */
export interface Channel extends Duplex {
  exit(status: number): void;
  isTTY?: boolean;
  columns?: number;
  rows?: number;
}

export interface Visitor {
  /** Has the visitor's profile, prints to the channel, and closes with it. */
  readonly session: Session;
  /** Emits "resize" once the session knows the new size. */
  readonly channel: Channel;
  /** Undefined for a shell. */
  readonly command: string | undefined;
}

export interface VisitOptions {
  theme?: ThemeChoice;
  /** Wins over what is detected. */
  profile?: Profile;
}

type Accept = (() => unknown) | undefined;
interface Size {
  cols: number;
  rows: number;
}

const LONGEST_VALUE = 256;

/**
 * Takes over an ssh2 session's pty, env, window-change, shell and exec requests. Resolves when the visitor's shell
 * or command starts, or to undefined if the visitor leaves first.
 */
export function visit(client: Client, ssh: EventEmitter, options: VisitOptions = {}): Promise<Visitor | undefined> {
  const env: Record<string, string> = {};
  const size = { columns: 0, rows: 0 };
  let hasPty = false;
  let visitor: Visitor | undefined;

  // RFC 4254: a size of zero is to be ignored.
  const resize = ({ cols, rows }: Size): void => {
    size.columns = cappedSize(cols) || size.columns;
    size.rows = cappedSize(rows) || size.rows;
  };
  const announce = ({ session, channel }: Visitor): void => {
    Object.assign(channel, size);
    // Calls are answered in order, so whatever a listener renders sees the new size. A failure shows in that call.
    session.update(size).catch(() => undefined);
    channel.emit("resize");
  };

  ssh.on("pty", (accept: Accept, _reject: Accept, info: Size & { term?: string }) => {
    hasPty = true;
    if (info.term) env.TERM = info.term.slice(0, LONGEST_VALUE);
    resize(info);
    accept?.();
  });
  ssh.on("env", (accept: Accept, _reject: Accept, { key, val }: { key: string; val: string }) => {
    if (TERMINAL_VARIABLES.some((name) => name === key)) env[key] = val.slice(0, LONGEST_VALUE);
    accept?.();
  });
  ssh.on("window-change", (accept: Accept, _reject: Accept, info: Size) => {
    resize(info);
    accept?.();
    if (visitor && !visitor.channel.destroyed) announce(visitor);
  });

  return new Promise((resolve, reject) => {
    const start = async (channel: Channel, command: string | undefined): Promise<Visitor | undefined> => {
      let gone = false;
      const ended = new Promise((closed) => {
        for (const emitter of [channel, ssh]) emitter.once("close", closed);
      }).then(() => (gone = true));
      // A write that races the visitor's leaving must not bring the server down.
      Object.assign(channel, size, { isTTY: hasPty }).on("error", () => undefined);
      // ssh2 has no terminal driver to turn a newline into CRLF.
      const profile: Profile = { env, tty: hasPty, ...size, newline: hasPty ? "crlf" : "lf", ...options.profile };
      const session = await client.openSession({ profile, theme: options.theme, output: channel, input: channel });
      ended.then(() => session.close()).catch(() => undefined);
      visitor = gone ? undefined : { session, channel, command };
      if (visitor && (size.columns !== channel.columns || size.rows !== channel.rows)) announce(visitor);
      return visitor;
    };
    let started = false;
    const onStart = (accept: () => Channel | undefined, _reject: Accept, info?: { command: string }): void => {
      const channel = accept();
      if (!channel) return;
      started = true;
      start(channel, info?.command).then(resolve, (error) => {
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
