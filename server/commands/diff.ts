import { isStdin } from "../../protocol/commands/output.js";
import type { Invocation } from "./invocation.js";
import { TextStream } from "./stream.js";
import { isForTerminal } from "./terminal.js";
import { showViewer, viewerFields } from "./viewers.js";

const DIFF_PART = 64 * 1024;
const DIFF_START = /^(\x1b\[[\d;]*m)*(diff --git|commit) /m;

export async function diff(cli: Invocation): Promise<void> {
  const fields = {
    split: cli.switch("split"),
    language: cli.string("language"),
    tabWidth: cli.number("tab-width"),
    lineNumbers: cli.switch("line-numbers"),
    ...viewerFields(cli),
  };
  if (cli.operands.length > 1) {
    const filename = cli.file(1);
    const before = await cli.read(cli.operands[0], "output");
    const after = await cli.read(filename, "output");
    if (before !== after) await showViewer(cli, { type: "diff", before, after, filename, ...fields });
    return;
  }
  const file = cli.file();
  const showPart = async (content: string): Promise<void> => {
    if (content.trim() !== "") await showViewer(cli, { type: "diff", content, ...fields });
  };
  if (!isStdin(file) || !isForTerminal(cli.string("format"))) return showPart(await cli.read(file, "output"));
  cli.refuseTypedInput(file);
  // As a stream, since a log may be of any length, and one file in a legacy encoding must not hide the rest.
  const stream = await TextStream.open(cli);
  let part = "";
  for (let lines = await stream.lines(); lines !== undefined; lines = await stream.lines()) {
    const cut = part.length < DIFF_PART ? -1 : lines.search(DIFF_START);
    if (cut >= 0) await showPart(`${(part + lines.slice(0, cut)).replace(/\n\n$/, "\n")}\n`);
    const kept = cut >= 0 ? lines.slice(cut) : part + lines;
    cli.surroundings.hold(kept.length - part.length);
    part = kept;
  }
  await showPart(part);
  await cli.warn(stream.flaw);
}
