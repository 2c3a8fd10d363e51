import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin, nameOf } from "../../protocol/commands/output.js";
import { withLineFeeds } from "../../protocol/decode.js";
import type { Params } from "../../protocol/methods/index.js";
import { COLOR_DEPTHS, DIALECTS, VISIONS } from "../../protocol/names.js";
import type { Profile } from "../../protocol/schemas/context.js";
import type { Inline, Node } from "../../protocol/schemas/nodes.js";
import { documentOf } from "./documents.js";
import type { Handler, Invocation } from "./invocation.js";
import { contextOf } from "./terminal.js";

const [PANE_WIDTH, PANES_ON_A_PAGE] = [40, 3];

const SECTIONS: [title: string, panes: [label: string, profile: Profile][]][] = [
  ...["dark", "light"].map((background): (typeof SECTIONS)[number] => [
    `On ${background}`,
    COLOR_DEPTHS.map((color) => [color, { color, background }]),
  ]),
  ["Colour vision", VISIONS.map((vision) => [vision, { vision }])],
];

/** By the file's ending; any other text is ANSI if it has an escape sequence or a backspace, and otherwise tags. */
function paramsOf(text: string, file: string | undefined, cli: Invocation): Params<"render"> {
  const ending = /\.([\w-]+)$/.exec(file ?? "")?.[1]?.toLowerCase();
  const given = cli.markup.markup;
  if (ending === "json") return { markup: given, ...documentOf(text, nameOf(file)) };
  if (!given && (ending === "md" || ending === "markdown")) return { content: { type: "markdown", content: text } };
  const markup = given ?? DIALECTS.find((name) => name === ending) ?? (/[\x1b\x08]/.test(text) ? "ansi" : "tags");
  const content = markup === "ansi" ? text : withLineFeeds(text, "document");
  return { content: content.replace(/\n$/, ""), markup, strict: cli.markup.strict };
}

/** One terminal's view, as a node of real colours that looks the same inside any other. */
async function pane(
  cli: Invocation,
  params: Params<"render">,
  label: string,
  profile: Profile,
  width: number,
): Promise<Node> {
  const view = {
    ...params,
    format: "spans" as const,
    frame: undefined,
    theme: cli.theme ?? params.theme,
    profile: { ...params.profile, ...profile, columns: width },
  };
  const { lines = [], foreground, background } = await cli.callQuietly("render", view);
  const content = lines.flatMap((spans, row): Inline[] => [
    row > 0 ? "\n" : "",
    ...spans.map(({ text, width: _known, ...style }): Inline => ({ type: "text", content: text, style })),
  ]);
  const frame = { width: width + 4, height: "fill", border: "rounded", borderFg: "muted", title: label } as const;
  return { type: "text", content, style: { ...frame, padding: [0, 1], fg: foreground, bg: background, wrap: "none" } };
}

async function sheetOf(cli: Invocation, file: string | undefined, columns: number | undefined): Promise<Node> {
  const params = paramsOf(await cli.read(file, "output"), file, cli);
  const { width: natural } = await cli.call("measure", {
    ...params,
    theme: cli.theme ?? params.theme,
    frame: undefined,
  });
  const width = Math.max(
    1,
    cli.number("width") ?? Math.min(Math.max(natural, 14), PANE_WIDTH, (columns ?? Number.POSITIVE_INFINITY) - 4),
  );
  const across = columns === undefined ? PANES_ON_A_PAGE : Math.max(1, Math.floor((columns + 1) / (width + 5)));
  const children: Node[] = [];
  for (const [title, views] of SECTIONS) {
    const panes = await Promise.all(views.map(([label, profile]) => pane(cli, params, label, profile, width)));
    children.push({ type: "text", content: title, style: { bold: true, marginTop: children.length > 0 ? 1 : 0 } });
    for (let first = 0; first < panes.length; first += across)
      children.push({ type: "row", gap: 1, children: panes.slice(first, first + across) });
  }
  return { type: "column", children };
}

export const preview: Handler = async (cli) => {
  const [file, page] = [cli.file(), cli.string("output")];
  if (page !== undefined && !/\.(html?|svg)$/.test(page))
    throw new UsageError(`${cli.typed("output")} needs a name that ends in .html or .svg`);
  if (page !== undefined && page === file) throw new UsageError("the output would replace the input");
  if (cli.switch("watch") && isStdin(file)) throw new UsageError("--watch needs a file");
  if (cli.switch("watch")) return "local";
  const context = await contextOf(cli, page === undefined ? "stdout" : "picture");
  const content = await sheetOf(cli, file, page ? undefined : context.profile?.columns || undefined);
  const format = page === undefined ? "ansi" : page.endsWith(".svg") ? "svg" : "html";
  const { output = "" } = await cli.call("render", { content, format, page: true, ...context });
  await (page === undefined ? cli.write(`${output}\n`) : cli.surroundings.save(page, `${output}\n`));
  return 0;
};
