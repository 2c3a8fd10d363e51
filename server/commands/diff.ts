import { UsageError } from "../../protocol/commands/arguments.js";
import { decodeText, ENCODING_HINT, markedEncoding } from "../../protocol/commands/encodings.js";
import { nameOf } from "../../protocol/commands/output.js";
import { messageOf } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import type { DiffNode } from "../../protocol/schemas/nodes.js";
import { PatchSplitter, type Piece } from "../engine/read/patch/splitter.js";
import { draw, isForTerminal, renderParams } from "./runtime/drawing.js";
import type { InvocationOf } from "./runtime/invocation.js";
import { TextStream } from "./runtime/text-stream.js";
import { showViewer, viewerFields, widthParams } from "./runtime/viewer-flags.js";

function nodeOf(cli: InvocationOf<"diff">): DiffNode {
  return {
    type: "diff",
    split: cli.switch("split"),
    language: cli.string("language"),
    tabWidth: cli.number("tab-width"),
    lineNumbers: cli.switch("line-numbers"),
    colorOnly: cli.switch("color-only"),
    wordDiff: cli.string("word-diff"),
    expand: isForTerminal(cli.string("format")),
    ...viewerFields(cli),
  };
}

/** With its line ends as they are, since they may be what changed. */
function decoded(cli: InvocationOf<"diff">, bytes: Uint8Array, file: string): string {
  try {
    return decodeText(bytes, cli.string("encoding"));
  } catch (error) {
    const cause = messageOf(error);
    throw new Error(`${nameOf(file)}: ${cause}${cause.includes("is not valid") ? ENCODING_HINT : ""}`);
  }
}

async function compareFiles(cli: InvocationOf<"diff">, oldFile: string, newFile: string): Promise<void> {
  if (cli.switch("color-only")) throw new UsageError("--color-only needs a diff, and not two files");
  const old = await cli.host.readWhole(oldFile);
  const fresh = await cli.host.readWhole(newFile);
  if (Buffer.compare(old, fresh) === 0) return;
  const names = { oldFilename: nameOf(oldFile), filename: nameOf(newFile) };
  const say = (difference: string): Promise<void> =>
    showViewer(cli, { ...nodeOf(cli), content: `Files ${names.oldFilename} and ${names.filename} ${difference}` });
  const isBinary = (bytes: Uint8Array): boolean => bytes.includes(0) && !markedEncoding(bytes);
  if (!cli.string("encoding") && (isBinary(old) || isBinary(fresh))) return say("differ, and are not both text");
  const before = decoded(cli, old, oldFile);
  const after = decoded(cli, fresh, newFile);
  if (before === after) return say("differ only in their encoding or byte-order mark");
  await showViewer(cli, { ...nodeOf(cli), before, after, ...names });
}

async function showPiece(cli: InvocationOf<"diff">, piece: Piece | undefined): Promise<void> {
  if (!piece) return;
  const params = await renderParams(cli, { content: { ...nodeOf(cli), ...piece }, ...widthParams(cli) });
  const isColorOnly = cli.switch("color-only");
  // Git counts the lines, so the terminal is left to wrap them.
  const profile = isColorOnly ? { ...params.profile, columns: 0 } : params.profile;
  const { output = "" } = await draw(cli, "render", { ...params, profile });
  // The body of a binary patch shows as nothing, which is not an empty line.
  if (output !== "" || isColorOnly || !piece.earlier.includes("GIT binary patch")) await cli.write(`${output}\n`);
}

/** A log may be of any length, and one file in a legacy encoding must not hide the rest. */
async function showStream(cli: InvocationOf<"diff">, file: string): Promise<void> {
  const { host } = cli;
  const stream = await TextStream.open(cli, file);
  const splitter = new PatchSplitter(cli.string("word-diff"));
  const showReady = async (isPaused: boolean): Promise<void> => {
    const piece = splitter.take(isPaused);
    host.hold(-(piece?.content.length ?? 0));
    await showPiece(cli, piece);
  };
  for (let text = await stream.piece(); text !== undefined; text = await stream.piece()) {
    splitter.add(text);
    host.hold(text.length);
    if (splitter.held > host.limits.lineBytes) throw overLimit("lineBytes", host.limits);
    // More may be long in coming, so what is whole is shown before each wait.
    const willWait = stream.queue.held === 0 && !stream.queue.isEnded;
    if (text.includes("\n") && (willWait || splitter.isFull)) await showReady(false);
    if (text.endsWith("\n") && (await stream.queue.staysQuiet())) await showReady(true);
  }
  await showPiece(cli, splitter.finish());
  await cli.warn(stream.flaw);
}

export async function diff(cli: InvocationOf<"diff">): Promise<void> {
  const [file] = cli.operands;
  const newFile = cli.file(1);
  if (file !== undefined && newFile !== undefined) return compareFiles(cli, file, newFile);
  cli.refuseTypedInput(file);
  if (isForTerminal(cli.string("format"))) return showStream(cli, file ?? "-");
  const content = decoded(cli, await cli.host.readWhole(file ?? "-"), file ?? "-");
  if (content.trim() !== "") await showViewer(cli, { ...nodeOf(cli), content });
}
