// The command line that a gum command becomes, and what the commands share in making it.

import type { Arguments } from "../../../protocol/commands/arguments.js";
import type { Given } from "../../../protocol/commands/gum-line.js";
import type { CommandHost } from "../runtime/host.js";
import type { Invocation } from "../runtime/invocation.js";
import { TextStream } from "../runtime/text-stream.js";

/** One of Gesso's command lines. */
export interface Line {
  name: string;
  given: Given;
  operands: string[];
  /** Stands in for that of success. */
  status?: number;
  /** What it runs on. */
  host: CommandHost;
  /** Gives the status, if its prompt runs out of time. */
  onTimeout?: () => Promise<number>;
}

/** What the table cannot say. It changes the line, which starts as the command of the same name. */
export type Adjust = (line: Line, args: Arguments, cli: Invocation) => Promise<void> | void;

export async function pipedText(cli: Invocation): Promise<string> {
  let text = "";
  const stream = cli.request.stdinTty ? undefined : await TextStream.open(cli);
  for (let piece = await stream?.piece(); piece !== undefined; piece = await stream?.piece()) {
    cli.host.hold(piece.length);
    text += piece;
  }
  return text.replace(/\r?\n$/, "");
}
