import { UsageError } from "../../protocol/commands/arguments.js";
import { readText } from "../../protocol/commands/encodings.js";
import { isStdin, nameOf, warning } from "../../protocol/commands/output.js";
import { Fault, messageOf, quoted } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import type { CodeNode } from "../../protocol/schemas/nodes.js";
import { isForTerminal } from "./runtime/drawing.js";
import type { InvocationOf } from "./runtime/invocation.js";
import { showViewer, viewerFields } from "./runtime/viewer-flags.js";

function lineRange(cli: InvocationOf<"code">, flag: "lines" | "mark", written: string): [first: number, last: number] {
  const [, first, dash, last] = /^(\d{0,9})([-:]?)(\d{0,9})$/.exec(written) ?? [];
  const range: [number, number] = [Number(first || 1), Number(dash ? last || Number.MAX_SAFE_INTEGER : first)];
  if (range[0] >= 1 && range[0] <= range[1] && (dash || !last)) return range;
  throw new UsageError(`${cli.typed(flag)} needs lines such as 7 or 10-20, got ${quoted(written)}`);
}

function fieldsOf(cli: InvocationOf<"code">): Omit<CodeNode, "content"> {
  const lines = cli.string("lines");
  return {
    type: "code",
    language: cli.string("language"),
    tabWidth: cli.number("tab-width"),
    lineNumbers: cli.switch("line-numbers"),
    lines: lines === undefined ? undefined : lineRange(cli, "lines", lines),
    marked: cli.list("mark")?.map((written) => lineRange(cli, "mark", written)),
    ...viewerFields(cli),
  };
}

/** Unlike `cli.read`, this never starts the command again, so the files before it may have been written. */
async function readInTurn(cli: InvocationOf<"code">, file: string): Promise<Uint8Array> {
  const { host } = cli;
  const queue = await host.open(file, false);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (let piece = await queue.next(); piece; piece = await queue.next()) {
    size += piece.length;
    if (size > host.limits.inputBytes) throw overLimit("inputBytes", host.limits);
    host.hold(piece.length);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** A file that cannot be read is reported, and the others are still shown. A picture holds them all. */
async function showSeveral(
  cli: InvocationOf<"code">,
  nodeOf: (file: string, content: string) => CodeNode,
): Promise<number> {
  const children: CodeNode[] = [];
  let status = 0;
  let isFirst = true;
  for (const file of cli.operands) {
    let bytes: Uint8Array;
    let content: string;
    try {
      bytes = await readInTurn(cli, file);
      content = readText(bytes, nameOf(file), cli.string("encoding"), "output");
    } catch (error) {
      if (error instanceof Fault) throw error;
      await cli.write(warning(messageOf(error)), "stderr");
      status = 1;
      continue;
    }
    if (isForTerminal(cli.string("format"))) {
      if (!isFirst && cli.switch("header") !== false) await cli.write("\n");
      await showViewer(cli, nodeOf(file, content));
      cli.host.hold(-bytes.length);
    } else children.push(nodeOf(file, content));
    isFirst = false;
  }
  if (children.length > 0) await showViewer(cli, { type: "column", gap: 1, children });
  return status;
}

export async function code(cli: InvocationOf<"code">): Promise<number> {
  const fields = fieldsOf(cli);
  const text = cli.string("text");
  const isSeveral = cli.operands.length > 1 && text === undefined;
  const hasHeader = cli.switch("header") ?? isSeveral;
  const nodeOf = (file: string | undefined, content: string): CodeNode => ({
    ...fields,
    content,
    filename: isStdin(file) ? undefined : file,
    title: hasHeader ? nameOf(file) : undefined,
  });
  if (isSeveral) return showSeveral(cli, nodeOf);
  const file = cli.file();
  await showViewer(cli, nodeOf(file, text ?? (await cli.read(file, "output"))));
  return 0;
}
