// Reads a document in pieces, and refuses one that is not valid text. text-stream.ts is the lenient reader.

import {
  decoderFor,
  ENCODING_HINT,
  markedEncoding,
  NOT_TEXT,
  type TextKind,
  withLineFeeds,
} from "../../../protocol/commands/encodings.js";
import type { EncodingFlag } from "../../../protocol/commands/flags.js";
import { isStdin, nameOf } from "../../../protocol/commands/output.js";
import { messageOf } from "../../../protocol/errors.js";
import type { InputQueue } from "./input-queue.js";
import type { Invocation } from "./invocation.js";

/** Enough of a file to tell its encoding by. */
const FIRST_BYTES = 512;
/** The longest byte-order mark, which is all that a pipe is kept waiting for. */
const LONGEST_MARK = 3;
/** A piece this long is from a file, and more is on its way. */
const FULL_PIECE = 4096;
/** A shorter piece is from a file too, if the end follows this soon. */
const END_MS = 50;

/** What `readText` gives of a whole file, a piece at a time; and it refuses the same files. */
export async function* documentPieces(
  cli: Invocation<EncodingFlag>,
  file: string | undefined,
  kind?: TextKind,
): AsyncGenerator<string> {
  cli.refuseTypedInput(file);
  yield* decoded(cli, file, await cli.host.open(isStdin(file) ? "-" : file, false), FIRST_BYTES, kind);
}

/** The same of stdin, as it arrives. It `isPaused` if it has nothing more for now, as a file never has. */
export async function* followedPieces(
  cli: Invocation<EncodingFlag>,
  file: string | undefined,
): AsyncGenerator<{ text: string; isPaused: boolean }> {
  cli.refuseTypedInput(file);
  const queue = await cli.host.open("-", true);
  let hasPaused = false;
  for await (const text of decoded(cli, file, queue, LONGEST_MARK)) {
    const isFlowing = queue.held > 0 || queue.isEnded || text.length >= FULL_PIECE;
    hasPaused ||= !isFlowing && !(await queue.endsWithin(END_MS)) && queue.held === 0;
    yield { text, isPaused: hasPaused && queue.held === 0 && !queue.isEnded };
  }
}

async function* decoded(
  cli: Invocation<EncodingFlag>,
  file: string | undefined,
  queue: InputQueue,
  least: number,
  kind: TextKind = "document",
): AsyncGenerator<string> {
  const { host } = cli;
  let bytes: Uint8Array | undefined = new Uint8Array();
  for (let more = await queue.next(); more; more = bytes.length < least ? await queue.next() : undefined)
    bytes = Buffer.concat([bytes, more]);
  const refusal = (cause: string): Error => new Error(`${nameOf(file)}: ${cause}`);
  let decoder: ReturnType<typeof decoderFor>;
  try {
    decoder = decoderFor(markedEncoding(bytes) ?? cli.string("encoding") ?? "utf-8", true);
  } catch (error) {
    throw refusal(messageOf(error));
  }
  // `held` is an end whose meaning depends on what follows: CR, or the Ctrl-Z with which DOS ended a file.
  let held = "";
  let line = 1;
  let isFirst = true;
  for (let isOver = false; !isOver; bytes = isOver ? undefined : await queue.next()) {
    isOver = bytes === undefined;
    let text: string;
    try {
      text = held + decoder.decode(bytes, { stream: !isOver });
    } catch {
      // The piece may begin inside a character, so its first bytes prove nothing.
      const lenient = decoderFor(decoder.encoding, false).decode(bytes);
      const before = lenient.slice(0, Math.max(0, lenient.indexOf("\uFFFD", isFirst ? 0 : 3)));
      const where = line + withLineFeeds(before, "document").split("\n").length - 1;
      throw refusal(`line ${where} is not valid ${decoder.encoding.toUpperCase()}${ENCODING_HINT}`);
    }
    if (text.includes("\0")) throw refusal(NOT_TEXT);
    held = isOver ? "" : (/(\r{1,2}|\x1a)$/.exec(text.slice(-2))?.[0] ?? "");
    const whole = isOver ? text.replace(/\x1a$/, "") : text.slice(0, text.length - held.length);
    const piece = withLineFeeds(isFirst ? whole.replace(/^\uFEFF+/, "") : whole, kind);
    isFirst = false;
    for (let index = piece.indexOf("\n"); index >= 0; index = piece.indexOf("\n", index + 1)) line++;
    yield piece;
    await host.takeTurn();
  }
}
