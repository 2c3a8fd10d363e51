import { openSync } from "node:fs";
import { emitKeypressEvents, type Interface, type Key } from "node:readline";
import { PassThrough, type Readable } from "node:stream";
import { ReadStream } from "node:tty";
import { stripVTControlCharacters } from "node:util";
import type { SelectNode } from "../../protocol/schemas/nodes.js";
import type { Session } from "../session.js";
import { Menu, type Outcome } from "./menu.js";
import { type LiveOptions, Region } from "./region.js";
import { onEarlyExit } from "./restore.js";

/** The title, the filter, the page number, and a line to spare. */
const OTHER_LINES = 4;
const ESCAPE_MS = 50;

export type Choice<T> = string | { label: string; value: T };

export interface SelectOptions
  extends LiveOptions,
    Pick<
      SelectNode,
      "title" | "pageSize" | "pointer" | "cursorStyle" | "selectedStyle" | "itemStyle" | "matchStyle" | "themed"
    > {
  /** Where keys come from. Default: the terminal, even if stdin is a pipe. */
  input?: Readable;
}

function terminalInput(): ReadStream {
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new ReadStream(openSync("/dev/tty", "r"));
  } catch {
    throw new Error("a menu needs a terminal to read keys from");
  }
}

/** Feeds keys to the menu until one settles it, and leaves the input as it was found. */
async function readKeys(input: Readable, menu: Menu, draw: () => Promise<void>): Promise<Outcome> {
  const terminal = input instanceof ReadStream ? input : undefined;
  const wasRaw = terminal?.isRaw ?? false;
  const restore = (): unknown => terminal?.setRawMode(wasRaw);
  const withdraw = onEarlyExit(restore);
  const keys = new PassThrough();
  try {
    terminal?.setRawMode(true);
    emitKeypressEvents(keys, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface);
    return await new Promise<Outcome>((resolve, reject) => {
      let outcome: Outcome;
      keys
        .on("end", () => resolve("cancelled"))
        .on("keypress", (character: string | undefined, key: Key) => {
          outcome ??= menu.press(character, key);
          if (outcome) resolve(outcome);
          else draw().catch(reject);
        });
      input.pipe(keys);
      draw().catch(reject);
    });
  } finally {
    input.unpipe(keys);
    restore();
    withdraw();
  }
}

/** Shows a menu, and resolves to the value that is chosen, or to undefined if it is cancelled. */
export async function select<T = string>(
  session: Session,
  choices: readonly Choice<T>[],
  options: SelectOptions = {},
): Promise<T | string | undefined> {
  const { input: given, output = session.output, style, markup, theme, profile, pageSize = 100, ...look } = options;
  const input = given ?? terminalInput();
  const items = choices.map((choice) => (typeof choice === "string" ? choice : choice.label));
  const menu = new Menu(items.map(stripVTControlCharacters), pageSize);
  const region = new Region(session, { output, style, markup, theme, profile }, false);
  const draw = (): Promise<void> => {
    const { cursor, filter, matches } = menu;
    const fitting = output.rows ? Math.max(1, output.rows - OTHER_LINES) : 0;
    menu.pageSize = fitting ? Math.min(pageSize || fitting, fitting) : pageSize;
    const itemStyle = [{ wrap: "none", overflow: "ellipsis" } as const, look.itemStyle ?? {}];
    return region.update({
      type: "select",
      ...look,
      itemStyle,
      items,
      cursor,
      filter,
      matches,
      pageSize: menu.pageSize,
    });
  };
  let outcome: Outcome;
  try {
    outcome = await readKeys(input, menu, draw);
  } finally {
    if (!given && input !== process.stdin) input.destroy();
    await region.stop({ clear: true });
  }
  // In raw mode Ctrl-C is only a key. On this process's own terminal, it means what it always does.
  if (outcome === "interrupted" && !given) process.kill(process.pid, "SIGINT");
  const choice = outcome === "chosen" ? choices[menu.matches[menu.cursor] as number] : undefined;
  return typeof choice === "object" ? choice.value : choice;
}
