import type { EncodingFlag } from "../../../protocol/commands/flags.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Invocation } from "./invocation.js";
import { TextStream } from "./text-stream.js";

/** How long input that leaves a tag open is given to end, in which case the tag is a mistake and not a block. */
const END_MS = 20;

/** Writes what it makes of whole lines, which end in a newline. */
type Transform = (lines: string) => Promise<void>;

/** How the lines are read, so that their styles can be carried on; undefined if there is no need. */
type Reading = Omit<Params<"markup.check">, "text"> | undefined;

async function openStylesAfter(
  cli: Invocation,
  text: string,
  reading: Reading,
  isLast: boolean,
): Promise<{ close: string; reopen: string }> {
  // ANSI has nothing to close, so its styles matter only to a piece that follows.
  const isNeedless = !reading || ((reading.markup ?? "ansi") === "ansi" && (isLast || !/[\x1b\x9b\x9d]/.test(text)));
  const styles = isNeedless
    ? undefined
    : await cli.callQuietly("markup.check", { ...reading, strict: false, text, more: true });
  return { close: styles?.close ?? "", reopen: styles?.reopen ?? "" };
}

async function restOf(stream: TextStream): Promise<string> {
  let rest = "";
  for (let lines = await stream.lines(); lines !== undefined; lines = await stream.lines()) rest += lines;
  return rest;
}

/**
 * Follows stdin, and hands on each run of lines as markup that stands alone:
 *
 *   <red>a⏎   then   b</red>⏎   are given as   <red>a⏎</red>   then   <red>b</red>⏎
 *
 * Returns the status: bad input does not stop a filter, but it does make it fail.
 */
export async function filterLines(
  cli: Invocation<EncodingFlag>,
  file: string | undefined,
  reading: Reading,
  transform: Transform,
): Promise<number> {
  cli.refuseTypedInput(file);
  // With no text, so that a wrong flag is reported before there is any input.
  await transform("");
  const stream = await TextStream.open(cli);
  let styles = { close: "", reopen: "" };
  let position = 0;
  let hasWarned = false;
  for (let lines = await stream.lines(); lines !== undefined; lines = await stream.lines()) {
    const text = styles.reopen + lines;
    cli.offset = position - styles.reopen.length;
    styles = await openStylesAfter(cli, text, reading, stream.isSpent);
    const isWhole = position === 0 && styles.close !== "" && (await stream.queue.endsWithin(END_MS));
    if (isWhole) styles.close = "";
    await transform(text + (isWhole ? await restOf(stream) : styles.close));
    position += lines.length;
    if (!hasWarned) await cli.warn(stream.flaw);
    hasWarned = stream.flaw !== undefined;
  }
  if (styles.close !== "") await cli.warn(`${styles.reopen.trim()} is never closed`);
  return hasWarned || (styles.close !== "" && reading?.strict) ? 1 : 0;
}
