import { watchFile, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { isatty } from "node:tty";
import { CONTEXT_FLAGS, type Command, ENCODING_FLAG, MARKUP_FLAGS, UsageError } from "../../client/cli/command.js";
import { isStdin, nameOf } from "../../client/cli/input.js";
import { warn, write } from "../../client/cli/output.js";
import { messageOf } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { COLOR_DEPTHS, DIALECTS, VISIONS } from "../../protocol/names.js";
import type { Profile } from "../../protocol/schemas/context.js";
import type { Inline, Node } from "../../protocol/schemas/nodes.js";
import { documentOf } from "./documents.js";
import type { Invocation } from "./invocation.js";

const [PANE_WIDTH, PANES_ON_A_PAGE] = [40, 3];
const POLL_MS = 200;

const SECTIONS: [title: string, panes: [label: string, profile: Profile][]][] = [
  ...["dark", "light"].map((background): (typeof SECTIONS)[number] => [
    `On ${background}`,
    COLOR_DEPTHS.map((color) => [color, { color, background }]),
  ]),
  ["Colour vision", VISIONS.map((vision) => [vision, { vision }])],
];

/** By the file's ending; any other text is ANSI if it has an escape sequence, and otherwise tags. */
function paramsOf(text: string, file: string | undefined, cli: Invocation): Params<"render"> {
  const ending = /\.([\w-]+)$/.exec(file ?? "")?.[1]?.toLowerCase();
  const given = cli.markup.markup;
  if (ending === "json") return { markup: given, ...documentOf(text, nameOf(file)) };
  if (!given && (ending === "md" || ending === "markdown")) return { content: { type: "markdown", content: text } };
  const markup = given ?? DIALECTS.find((name) => name === ending) ?? (text.includes("\x1b") ? "ansi" : "tags");
  return { content: text.replace(/\n$/, ""), markup, strict: cli.markup.strict };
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
    format: "spans",
    frame: undefined,
    theme: cli.theme ?? params.theme,
    profile: { ...params.profile, ...profile, columns: width },
  };
  const {
    lines = [],
    foreground,
    background,
  } = (await (await cli.connection()).call("render", view)) as Result<"render">;
  const content = lines.flatMap((spans, row): Inline[] => [
    row > 0 ? "\n" : "",
    ...spans.map(({ text, width: _known, ...style }): Inline => ({ type: "text", content: text, style })),
  ]);
  const frame = { width: width + 4, height: "fill", border: "rounded", borderFg: "muted", title: label } as const;
  return { type: "text", content, style: { ...frame, padding: [0, 1], fg: foreground, bg: background, wrap: "none" } };
}

async function sheetOf(cli: Invocation, file: string | undefined, columns: number | undefined): Promise<Node> {
  const params = paramsOf(await cli.read(file), file, cli);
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

async function draw(cli: Invocation, file: string | undefined, clearsScreen: boolean): Promise<void> {
  const page = cli.string("output");
  const context = await cli.context({}, page !== undefined);
  const content = await sheetOf(cli, file, page ? undefined : context.profile?.columns || undefined);
  const format = page === undefined ? "ansi" : page.endsWith(".svg") ? "svg" : "html";
  const { output = "" } = await cli.call("render", { content, format, page: true, ...context });
  if (page === undefined) write(`${clearsScreen ? "\x1b[H\x1b[2J" : ""}${output}\n`);
  else writeFileSync(page, `${output}\n`);
}

export const commands: Record<string, Command> = {
  preview: {
    usage: "[options] FILE\n\nFILE is a JSON document, Markdown, ANSI or markup.",
    flags: {
      watch: { help: "draw again whenever the file changes" },
      output: { value: "FILE", short: "o", help: "write a page (.html) or a picture (.svg)" },
      width: { value: "N", short: "w", help: "the columns of each terminal shown" },
      ...MARKUP_FLAGS,
      ...ENCODING_FLAG,
      ...CONTEXT_FLAGS,
    },
    async run(cli) {
      const [file, page] = [cli.file(), cli.string("output")];
      if (!isStdin(file) && page && resolve(page) === resolve(file))
        throw new UsageError("the output would replace the input");
      if (page !== undefined && !/\.(html?|svg)$/.test(page))
        throw new UsageError("--output needs a name that ends in .html or .svg");
      if (!cli.switch("watch")) return draw(cli, file, false);
      if (isStdin(file)) throw new UsageError("--watch needs a file");
      let drawing = Promise.resolve();
      const redraw = (): void => {
        // A file is often broken while it is being edited, and the daemon may be restarted; neither ends the watch.
        drawing = drawing
          .then(() => draw(cli, file, isatty(1)))
          .catch((error) => warn(messageOf(error)))
          .then(() => cli.disconnect());
      };
      // Polling, because an editor that saves by renaming leaves a watch on a file that is no longer there.
      watchFile(file, { interval: POLL_MS }, redraw);
      process.on("SIGWINCH", redraw);
      redraw();
      return new Promise<void>(() => undefined);
    },
  },
};
