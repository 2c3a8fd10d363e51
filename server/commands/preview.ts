import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin } from "../../protocol/commands/output.js";
import type { Params } from "../../protocol/methods/index.js";
import { COLOR_DEPTHS, VISIONS } from "../../protocol/names.js";
import type { Profile } from "../../protocol/schemas/context.js";
import type { Inline, Node } from "../../protocol/schemas/nodes.js";
import { READABLE } from "../engine/theme/readable.js";
import { contextOf } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { formatOfOutput, isLog, paramsOfFile } from "./runtime/pictures.js";

const PANE_WIDTH = 40;
const PANES_ON_A_PAGE = 3;

const SECTIONS: [title: string, panes: [label: string, profile: Profile][]][] = [
  ...["dark", "light"].map((background): (typeof SECTIONS)[number] => [
    `On ${background}`,
    COLOR_DEPTHS.map((color) => [color, { color, background }]),
  ]),
  ["Colour vision", VISIONS.map((vision) => [vision, { vision }])],
];

/** One terminal's view, as a node of real colours that looks the same inside any other. */
async function pane(
  cli: InvocationOf<"preview">,
  params: Params<"render">,
  label: string,
  profile: Profile,
  width: number,
): Promise<Node> {
  const view = {
    ...params,
    format: "spans" as const,
    frame: undefined,
    theme: cli.theme ?? params.theme ?? READABLE,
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

async function sheetOf(
  cli: InvocationOf<"preview">,
  file: string | undefined,
  columns: number | undefined,
): Promise<Node> {
  const params = await paramsOfFile(cli, file, "tags");
  const { width: natural } = await cli.call("measure", {
    ...params,
    theme: cli.theme ?? params.theme,
    frame: undefined,
  });
  // A log is not laid out again for a narrow pane: it keeps its own width, and is cropped if there is no room for that.
  const { content } = params;
  const widest = Math.min(isLog(content) ? natural + 14 : PANE_WIDTH, (columns ?? Number.POSITIVE_INFINITY) - 4);
  const width = Math.max(1, cli.number("width") ?? Math.min(Math.max(natural, 14), widest));
  if (typeof content === "object" && content.type === "terminal" && cli.number("width") === undefined)
    content.columns ??= Math.max(natural, 80);
  const across =
    columns === undefined && width <= PANE_WIDTH
      ? PANES_ON_A_PAGE
      : Math.max(1, Math.floor(((columns ?? 0) + 1) / (width + 5)));
  const children: Node[] = [];
  for (const [title, views] of SECTIONS) {
    const panes = await Promise.all(views.map(([label, profile]) => pane(cli, params, label, profile, width)));
    children.push({ type: "text", content: title, style: { bold: true, marginTop: children.length > 0 ? 1 : 0 } });
    for (let first = 0; first < panes.length; first += across)
      children.push({ type: "row", gap: 1, children: panes.slice(first, first + across) });
  }
  return { type: "column", children };
}

export const preview: Handler<"preview"> = async (cli) => {
  const file = cli.file();
  const page = cli.string("output");
  const format = formatOfOutput(cli, file) ?? "ansi";
  if (cli.switch("watch") && isStdin(file)) throw new UsageError("--watch needs a file");
  if (cli.switch("watch")) return "local";
  const context = await contextOf(cli, page === undefined ? "stdout" : "picture");
  const content = await sheetOf(cli, file, page ? undefined : context.profile?.columns || undefined);
  const { output = "" } = await cli.call("render", { content, format, page: true, ...context });
  await (page === undefined ? cli.write(`${output}\n`) : cli.host.save(page, `${output}\n`));
  return 0;
};
