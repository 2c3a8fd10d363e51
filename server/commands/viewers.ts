import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin } from "../../protocol/commands/output.js";
import { quoted } from "../../protocol/errors.js";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import type { Handler, Invocation } from "./invocation.js";
import { show } from "./terminal.js";

export function widthParams(cli: Invocation): Pick<Params<"render">, "profile"> {
  const columns = cli.number("width");
  return columns === undefined ? {} : { profile: { columns } };
}

export const viewerFields = (cli: Invocation): { wrap?: "none" } => (cli.switch("crop") ? { wrap: "none" } : {});

export const showViewer = (cli: Invocation, content: Node): Promise<void> =>
  show(cli, { content, ...widthParams(cli) });

function sourceFields(cli: Invocation, file: string | undefined) {
  return {
    language: cli.string("language"),
    filename: isStdin(file) ? undefined : file,
    tabWidth: cli.number("tab-width"),
    lineNumbers: cli.switch("line-numbers"),
    ...viewerFields(cli),
  };
}

function lineRange(cli: Invocation, flag: string, written: string): [first: number, last: number] {
  const [, first, dash, last] = /^(\d{0,9})([-:]?)(\d{0,9})$/.exec(written) ?? [];
  const range: [number, number] = [Number(first || 1), Number(dash ? last || Number.MAX_SAFE_INTEGER : first)];
  if (range[0] >= 1 && range[0] <= range[1] && (dash || !last)) return range;
  throw new UsageError(`${cli.typed(flag)} needs lines such as 7 or 10-20, got ${quoted(written)}`);
}

export const viewerCommands = {
  async code(cli) {
    const file = cli.file();
    const [firstLine, lastLine] = lineRange(cli, "lines", cli.string("lines") ?? "1-");
    const marked = cli.list("mark")?.map((written) => lineRange(cli, "mark", written));
    const lines = (cli.string("text") ?? (await cli.read(file, "output"))).split(/(?<=\n)/);
    const content = lines.slice(firstLine - 1, lastLine).join("");
    await showViewer(cli, { type: "code", content, firstLine, marked, ...sourceFields(cli, file) });
  },
} satisfies Record<string, Handler>;
