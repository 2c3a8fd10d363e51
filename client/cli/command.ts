import type { Invocation } from "../../server/commands/invocation.js";

export interface Flag {
  /** What its value is called in the help; a flag without one is a switch. */
  value?: string;
  short?: string;
  help: string;
}

export type Flags = Record<string, Flag>;

export interface Command {
  usage: string;
  flags: Flags;
  /** Resolves to the exit status, if it is not 0. */
  run(invocation: Invocation): Promise<number | undefined> | Promise<void>;
}

/** A mistake in the command line, as opposed to a failure in carrying it out. */
export class UsageError extends Error {}

export const CONNECTION_FLAGS: Flags = {
  socket: { value: "PATH", help: "the daemon's socket ($GESSO_SOCKET)" },
  tcp: { value: "[HOST:]PORT", help: "a daemon on TCP ($GESSO_TCP), with the token in $GESSO_TOKEN" },
  help: { short: "h", help: "show this" },
};

export const CONTEXT_FLAGS: Flags = {
  theme: { value: "NAME", help: "a built-in or saved theme ($GESSO_THEME)" },
  profile: { value: "NAME|JSON", help: "truecolor, ansi256, ansi16, ansi8, mono, none; or profile fields" },
  columns: { value: "N", help: "the terminal's width; 0 is unlimited" },
  session: { value: "NAME", help: "a named session ($GESSO_SESSION)" },
};

export const ENCODING_FLAG: Flags = {
  encoding: { value: "NAME", help: "the input's encoding, such as windows-1252, if it is not UTF-8 or UTF-16" },
};

export const MARKUP_FLAGS: Flags = {
  markup: {
    value: "NAME",
    short: "m",
    help: "ansi, plain, tags, tim, chalk, fx, fmtc, ataman, ataman-basic, zsh, tint",
  },
  strict: { help: "fail on bad markup" },
};

export const RENDER_FLAGS: Flags = {
  ...MARKUP_FLAGS,
  format: { value: "NAME", help: "ansi, plain, html, svg, spans, console" },
  ...ENCODING_FLAG,
  ...CONTEXT_FLAGS,
};

export const JSON_FLAG: Flags = { json: { help: "print the result as JSON" } };
