import { isStdin } from "../../protocol/commands/output.js";
import { overLimit } from "../../protocol/limits.js";
import type { Params } from "../../protocol/methods/index.js";
import type { MarkdownNode } from "../../protocol/schemas/nodes.js";
import { followedPieces } from "./runtime/document-stream.js";
import { draw, isForTerminal, renderParams } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { LiveFrame } from "./runtime/live-frame.js";
import { showViewer, viewerFields, widthParams } from "./runtime/viewer-flags.js";

/** An open block longer than this is looked at again only once it has grown by a tenth. */
const LONG_BLOCK = 32 * 1024;
/** Of the open block, only this much is shown while it is live. */
const LIVE_ROWS = 24;

type Fields = Omit<MarkdownNode, "content">;

/** Writes blocks as they are completed, so that what it leaves is what the whole would give. */
class BlockWriter {
  private pending = "";
  private examined = 0;
  /** What later blocks may refer to; undefined at the top. */
  private earlier: string | undefined;
  private hasWritten = false;
  private definesLinks = false;

  constructor(
    private readonly cli: InvocationOf<"markdown">,
    private readonly fields: Fields,
  ) {}

  add(text: string): void {
    const { host } = this.cli;
    host.hold(text.length);
    this.pending += text;
    if (this.pending.length > host.limits.inputBytes) throw overLimit("inputBytes", host.limits);
  }

  get isDue(): boolean {
    return this.pending.length < LONG_BLOCK || this.pending.length > this.examined * 1.1;
  }

  async takeComplete(): Promise<string> {
    const { length } = await this.cli.call("markdown.complete", {
      text: this.pending,
      top: this.earlier === undefined,
      unknownTags: this.fields.unknownTags,
    });
    const source = this.pending.slice(0, length);
    this.pending = this.pending.slice(length);
    this.examined = this.pending.length;
    if (length === 0) return "";
    const output = await this.drawn(source, true);
    // Once a link is defined, any bracket may be the use that keeps it off the list of unused ones.
    this.definesLinks ||= /\[(?!\^)[^[\]]+\]:/.test(source);
    const isReferred = source.includes(this.definesLinks ? "[" : "[^");
    this.earlier = `${this.earlier ?? ""}${isReferred ? `${source}\n#\n` : ""}`;
    if (!isReferred) this.cli.host.hold(-length);
    this.hasWritten ||= output !== "";
    return output && `${output}\n`;
  }

  /** The open block; or at the end, that and the footnotes. */
  async rest(more: boolean): Promise<string> {
    const output = await this.drawn(this.pending, more);
    return more || (output === "" && this.hasWritten) ? output : `${output}\n`;
  }

  private async drawn(content: string, more: boolean): Promise<string> {
    const { cli, fields, earlier } = this;
    const params: Params<"render"> = { content: { ...fields, content, earlier, more }, ...widthParams(cli) };
    const { output = "" } = await draw(cli, "render", await renderParams(cli, params));
    return output !== "" && this.hasWritten ? `\n${output}` : output;
  }
}

async function follow(cli: InvocationOf<"markdown">, file: string | undefined, fields: Fields): Promise<void> {
  const writer = new BlockWriter(cli, fields);
  // With no text, so that a wrong flag is reported, and the terminal is asked what it has to be, before any input.
  await writer.rest(true);
  let frame: LiveFrame | undefined;
  for await (const { text, isPaused } of followedPieces(cli, file)) {
    writer.add(text);
    if (!isPaused || !writer.isDue) continue;
    frame ??= await LiveFrame.open(cli);
    await frame.refresh();
    const above = await writer.takeComplete();
    const open = frame.isLive ? await writer.rest(true) : "";
    // What scrolled off the top could not be erased.
    const shown = open.split("\n").slice(-Math.max(1, (frame.profile.rows || LIVE_ROWS) - 1));
    await frame.update(above, open === "" ? undefined : shown.join("\n"));
  }
  const rest = await writer.rest(false);
  await (frame ? frame.update(rest, undefined) : cli.write(rest));
}

export const markdown: Handler<"markdown"> = async (cli) => {
  const file = cli.file();
  const fields: Fields = {
    type: "markdown",
    ...viewerFields(cli),
    frontMatter: cli.switch("front-matter"),
    unknownTags: cli.switch("drop-tags") ? "drop" : undefined,
  };
  const text = cli.string("text");
  if (text === undefined && isStdin(file) && isForTerminal(cli.string("format"))) return follow(cli, file, fields);
  await showViewer(cli, { ...fields, content: text ?? (await cli.read(file)) });
};
