import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin } from "../../protocol/commands/output.js";
import { quoted } from "../../protocol/errors.js";
import type { CodeNode } from "../../protocol/schemas/nodes.js";
import type { Invocation } from "./invocation.js";
import { showViewer, viewerFields } from "./viewers.js";

function lineRange(cli: Invocation, flag: string, written: string): [first: number, last: number] {
  const [, first, dash, last] = /^(\d{0,9})([-:]?)(\d{0,9})$/.exec(written) ?? [];
  const range: [number, number] = [Number(first || 1), Number(dash ? last || Number.MAX_SAFE_INTEGER : first)];
  if (range[0] >= 1 && range[0] <= range[1] && (dash || !last)) return range;
  throw new UsageError(`${cli.typed(flag)} needs lines such as 7 or 10-20, got ${quoted(written)}`);
}

function fieldsOf(cli: Invocation): Omit<CodeNode, "content"> {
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

export async function code(cli: Invocation): Promise<void> {
  const file = cli.file();
  const fields = fieldsOf(cli);
  const content = cli.string("text") ?? (await cli.read(file, "output"));
  await showViewer(cli, { ...fields, content, filename: isStdin(file) ? undefined : file });
}
