import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin, nameOf } from "../../protocol/commands/output.js";
import { quoted } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import type { Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { type JsonText, JsonValues } from "../engine/read/json-values.js";
import { followedPieces } from "./document-stream.js";
import { describe } from "./errors.js";
import type { Handler, Invocation } from "./invocation.js";
import { isForTerminal, show } from "./terminal.js";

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

/** The values keep their lines, so that a mistake can be given its own. */
async function showValues(cli: Invocation, file: string | undefined, values: JsonText[]): Promise<void> {
  const firstLine = values[0]?.line ?? 1;
  let [content, line] = ["", firstLine];
  for (const value of values) {
    content += ` ${"\n".repeat(value.line - line)}${value.text}`;
    line = value.line + value.text.split("\n").length - 1;
  }
  await showViewer(cli, { type: "data", content, indent: cli.number("indent"), ...viewerFields(cli) }).catch(
    (error) => {
      const [, own, cause] = /^content\.content: line (\d+): (.*)/.exec(describe(error)) ?? [];
      throw own ? new Error(`${nameOf(file)}: line ${firstLine + Number(own) - 1}: ${cause}`) : error;
    },
  );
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

  async json(cli) {
    const file = cli.file();
    const { surroundings } = cli;
    const reader = new JsonValues(false, { source: nameOf(file), line: 1 });
    if (!isStdin(file) || !isForTerminal(cli.string("format")))
      return showValues(cli, file, [{ text: await cli.read(file), line: 1 }]);
    for await (const { text } of followedPieces(cli, file)) {
      const held = reader.rest.length;
      const values = reader.read(text, false);
      surroundings.hold(reader.rest.length - held);
      if (reader.rest.length > surroundings.limits.lineBytes) throw overLimit("lineBytes", surroundings.limits);
      if (values.length > 0) await showValues(cli, file, values);
    }
    const last = reader.read("", true);
    if (last.length > 0) await showValues(cli, file, last);
  },
} satisfies Record<string, Handler>;
