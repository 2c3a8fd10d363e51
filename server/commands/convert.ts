import { UsageError } from "../../protocol/commands/arguments.js";
import { redraws } from "../engine/text/ansi.js";
import { contextOf, draw } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { TextStream } from "./runtime/text-stream.js";

/** An unfinished line that grows past this is written as it stands, so that memory stays constant. */
const LONGEST_OPEN_LINE = 256 * 1024;
/** A piece as long as this was cut by a buffer, and not by a program that waits for an answer. */
const BULK = 1024;
const ERASE_LINE = "\r\x1b[K";

/**
 * An unfinished line may be a prompt, so it is written at once. If it is then redrawn, a terminal gets it again in
 * place; a pipe, which cannot take anything back, gets only its last form, on a line of its own.
 */
export const convert: Handler<"convert"> = async (cli) => {
  if (cli.operands.length > 0) throw new UsageError("convert reads stdin, and takes no arguments");
  const params = { to: cli.string("to") ?? "ansi", ...(await contextOf(cli)) };
  const isLive = cli.request.tty && params.to === "ansi" && cli.request.env?.TERM !== "dumb";
  const write = async (text: string, carry: string, before = ""): Promise<string> => {
    const result = await draw(cli, "markup.convert", { ...params, text, carry });
    await cli.write(before + result.output);
    return result.carry ?? "";
  };
  // The open line, how much of it has been written, and the carries at its start and at that point.
  let line = "";
  let written = 0;
  let atStart = await write("", "");
  let atWritten = "";
  const flush = async (isEnded: boolean): Promise<void> => {
    const isRedrawn = written > 0 && redraws(line.slice(0, line.indexOf("\n") + 1 || undefined));
    atWritten = await (isRedrawn
      ? write(line, atStart, isLive ? ERASE_LINE : "\n")
      : write(line.slice(written), atWritten));
    written = line.length;
    if (!isEnded) return;
    line = "";
    written = 0;
    atStart = atWritten;
  };
  const stream = await TextStream.open(cli);
  for (let text = await stream.piece(); text !== undefined; text = await stream.piece()) {
    const cut = text.lastIndexOf("\n") + 1;
    line += text.slice(0, cut);
    if (cut > 0) await flush(true);
    line += text.slice(cut);
    const isTooLong = line.length > LONGEST_OPEN_LINE;
    const isDue = isTooLong || isLive || (text.length < BULK && !redraws(`${line} `));
    if (isDue && line.length > written) await flush(isTooLong);
  }
  if (line.length > written) await flush(true);
};
