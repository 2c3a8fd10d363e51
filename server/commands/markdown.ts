import { isStdin } from "../../protocol/commands/output.js";
import { overLimit } from "../../protocol/limits.js";
import type { Params } from "../../protocol/methods/index.js";
import type { MarkdownNode } from "../../protocol/schemas/nodes.js";
import { followedPieces } from "./runtime/document-stream.js";
import { draw, isForTerminal, renderParams } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { LiveTail } from "./runtime/live-tail.js";
import { showViewer, viewerFields, widthParams } from "./runtime/viewer-flags.js";

/** An open block longer than this is looked at again only once it has grown by a tenth. */
const LONG_BLOCK = 32 * 1024;

type Fields = Omit<MarkdownNode, "content">;

/** Writes blocks as they are completed, so that what it leaves is what the whole would give. */
class BlockWriter {
  /** In place of the terminal's. */
  columns: number | undefined;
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
    if (this.pending.length === this.examined) return false;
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

  /** The open block, without the empty line above it. That line is kept even at the top, so that the block stays put. */
  async open(): Promise<string> {
    const output = await this.rest(true);
    if (this.hasWritten) return output.slice(1);
    this.hasWritten = output !== "";
    return output;
  }

  /** The open block; or at the end, that and the footnotes. */
  async rest(more: boolean): Promise<string> {
    const output = await this.drawn(this.pending, more);
    return more || (output === "" && this.hasWritten) ? output : `${output}\n`;
  }

  private async drawn(content: string, more: boolean): Promise<string> {
    const { cli, fields, earlier } = this;
    const params: Params<"render"> = { content: { ...fields, content, earlier, more }, ...widthParams(cli) };
    if (this.columns !== undefined) params.profile ??= { columns: this.columns };
    const { output = "" } = await draw(cli, "render", await renderParams(cli, params));
    return output !== "" && this.hasWritten ? `\n${output}` : output;
  }
}

async function advance(writer: BlockWriter, tail: LiveTail): Promise<void> {
  const above = await writer.takeComplete();
  await tail.update(above, tail.isLive ? await writer.open() : "");
}

async function follow(cli: InvocationOf<"markdown">, file: string | undefined, fields: Fields): Promise<void> {
  const writer = new BlockWriter(cli, fields);
  // With no text, so that a wrong flag is reported, and the terminal is asked what it has to be, before any input.
  await writer.rest(true);
  let tail: LiveTail | undefined;
  try {
    for await (const { text, isPaused } of followedPieces(cli, file)) {
      writer.add(text);
      if (!isPaused) continue;
      tail ??= await LiveTail.open(cli);
      const columns = await tail.columns();
      const hasChanged = writer.isDue || columns !== writer.columns;
      writer.columns = columns;
      if (hasChanged) await advance(writer, tail);
      else await tail.redraw();
    }
    const rest = await writer.rest(false);
    await tail?.close();
    await cli.write(rest);
  } finally {
    await tail?.close();
  }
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
