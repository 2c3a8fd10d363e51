// Asks the terminal for its background colour.
import { openSync, readFileSync, writeSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { ReadStream } from "node:tty";
import { x11Channel } from "../../protocol/commands/encodings.js";

const TIMEOUT_MS = 300;
export const ASK_BACKGROUND = "\x1b]11;?\x07";
/** Every terminal answers this, so its answer marks the end of those before it, given or not. */
const LAST_QUESTION = "\x1b[c";
/** GNU Screen answers out of order, which would leave the answer on the user's screen; the others show the question. */
export const GARBLES_ANSWERS = /^(screen|dumb|linux|vt\d)/;
const LAST_ANSWER = /\x1b\[\?[\d;]*c/;
const COLOR_ANSWER = /\x1b\]11;rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i;

/** Whether this is the foreground job of a terminal. Where only Linux could say, it is taken to be. */
export function hasForeground(): boolean {
  try {
    const [, , group, , , foreground] = readFileSync("/proc/self/stat", "utf8").replace(/.*\) /s, "").split(" ");
    return group === foreground;
  } catch {
    return true;
  }
}

export function backgroundIn(answer: string): string | undefined {
  const channels = COLOR_ANSWER.exec(answer)?.slice(1);

  return channels && `#${Buffer.from(channels.map(x11Channel)).toString("hex")}`;
}

/** Node cannot poll. But a read into no room fails as soon as there is something to read, and takes none of it. */
async function hasTypedAhead(): Promise<boolean> {
  const onread = { buffer: Buffer.alloc(0), callback: () => false };
  const probe = new ReadStream(openSync("/dev/tty", "r"), { onread } as object);
  let isWaiting = false;
  probe.on("error", () => (isWaiting = true)).resume();
  for (let turn = 0; turn < 2; turn++) await nextTurn();
  probe.destroy();
  return isWaiting;
}

/**
 * Writes to the controlling terminal, and gives what it answers. Undefined if there is none to ask, or if reading its
 * answer would take keys that were typed for something else.
 */
export async function askTerminal(question: string, timeoutMs = TIMEOUT_MS): Promise<string | undefined> {
  // On Windows, Node gives a console's keys but not its answers.
  if (process.platform === "win32") return undefined;
  // A background job that touched the terminal's modes would be stopped.
  if (!hasForeground()) return undefined;
  let input: ReadStream;
  try {
    const descriptor = openSync("/dev/tty", "r+");
    input = new ReadStream(descriptor).setRawMode(true);
    if (await hasTypedAhead()) {
      input.setRawMode(false).destroy();
      return undefined;
    }
    writeSync(descriptor, question + LAST_QUESTION);
  } catch {
    return undefined;
  }
  let answer = "";
  let timer: NodeJS.Timeout | undefined;
  await new Promise<void>((resolve) => {
    timer = setTimeout(resolve, timeoutMs);
    input.on("error", () => resolve());
    input.on("data", (chunk) => {
      answer += chunk;
      if (LAST_ANSWER.test(answer) || answer.includes("\x03")) resolve();
    });
  });
  clearTimeout(timer);
  input.setRawMode(false).destroy();
  // In raw mode, Ctrl-C is only a character.
  if (answer.includes("\x03")) process.kill(process.pid, "SIGINT");
  return answer;
}

/** The terminal's background colour, by OSC 11. */
export async function queryBackground(): Promise<string | undefined> {
  if (GARBLES_ANSWERS.test(process.env.TERM ?? "dumb")) return undefined;
  return backgroundIn((await askTerminal(ASK_BACKGROUND)) ?? "");
}
