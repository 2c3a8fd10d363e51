import { UsageError } from "../../protocol/commands/arguments.js";
import { redraws } from "../engine/text/ansi.js";
import { contextOf, draw } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";
import { TextStream } from "./runtime/text-stream.js";

/** An unfinished line that grows past this is written as it stands, so that memory stays constant. */
const LONGEST_OPEN_LINE = 256 * 1024;
/** Where nobody times the input, a piece as long as this is taken to have been cut by a buffer. */
const BULK = 1024;
const ERASE_LINE = "\r\x1b[K";

/**
 * An unfinished line may be a prompt, so a terminal gets it at once, and again in place if it is redrawn. A pipe cannot
 * take anything back. It gets the line once the input is quiet, and after a redraw its last form, on a line of its own.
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
  const mayBePrompt = async (piece: string): Promise<boolean> => {
    const isCut = stream.queue.timekeeper() === "nobody" && piece.length >= BULK;
    return !isCut && !redraws(`${line} `) && (await stream.queue.staysQuiet());
  };
  for (let text = await stream.piece(); text !== undefined; text = await stream.piece()) {
    const cut = text.lastIndexOf("\n") + 1;
    line += text.slice(0, cut);
    if (cut > 0) await flush(true);
    line += text.slice(cut);
    const isTooLong = line.length > LONGEST_OPEN_LINE;
    if (line.length > written && (isTooLong || isLive || (await mayBePrompt(text)))) await flush(isTooLong);
  }
  if (line.length > written) await flush(true);
};
