import { UsageError } from "../../protocol/commands/arguments.js";
import { isStdin, nameOf } from "../../protocol/commands/output.js";
import { takeAction } from "../../protocol/commands/parse.js";
import type { ActionOf, FlagsOf } from "../../protocol/commands/table.js";
import { THEME_BASES } from "../../protocol/names.js";
import type { Theme } from "../../protocol/schemas/context.js";
import type { Cell, Node } from "../../protocol/schemas/nodes.js";
import { isReserved } from "../engine/theme/built-in.js";
import { renderParams, show, showParams } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { importFile } from "./runtime/theme-import.js";

const SAMPLED_ROLES = ["primary", "secondary", "accent", "success", "warning", "error", "muted"];

/** Each theme is resolved to hex first, since one picture has one theme. */
async function galleryRow(cli: InvocationOf<"theme">, name: string): Promise<Cell[]> {
  const hexOf = async (color: string | number): Promise<string> =>
    (await cli.call("palette.convert", { color, theme: name })).hex;
  const [bg, fg, ...roles] = await Promise.all(["background", "foreground", ...SAMPLED_ROLES].map(hexOf));
  const slots = await Promise.all(Array.from({ length: 16 }, (_, slot) => hexOf(slot)));
  const samples = SAMPLED_ROLES.map((role, index) => ({
    type: "text" as const,
    content: `${role} `,
    style: { fg: roles[index] },
  }));
  const contents: Node[] = [
    name,
    { type: "swatch", colors: slots, width: 1, labels: false },
    { type: "text", content: samples },
  ];
  return contents.map((content) => ({ content, style: { fg, bg, wrap: "none" } }));
}

async function showTheme(cli: InvocationOf<"theme">, theme: Theme, result: object): Promise<void> {
  if (cli.switch("json")) return cli.writeJson(result);
  if (typeof theme.meta?.variant === "string") await cli.warn(`this theme is ${theme.meta.variant}`);
  const names = Object.keys(theme.colors ?? {});
  const half = Math.ceil(names.length / 2);
  const swatches = [names.slice(0, half), names.slice(half)].map(
    (part): Node => ({ type: "swatch", colors: part, names: part, width: 4 }),
  );
  const styles = Object.keys(theme.styles ?? {}).map((name): Node => ({ type: "text", content: name, style: name }));
  const colors: Node = cli.request.tty
    ? { type: "row", gap: 4, children: swatches }
    : { type: "swatch", colors: names, names, width: 4 };
  const content: Node = styles.length > 0 ? { type: "column", children: [colors, ...styles] } : colors;
  // It is drawn in its own colours, whatever --theme says.
  await showParams(cli, { ...(await renderParams(cli, { content })), theme });
}

async function save(cli: InvocationOf<"theme">, name: string, theme: Theme): Promise<void> {
  await cli.call("theme.save", { name, theme });
  await cli.warn(`saved as "${name}"; use it with --theme`);
}

/** A name that the user did not choose must not replace a theme that they have. */
async function nameFor(cli: InvocationOf<"theme">, file: string): Promise<string> {
  const stem =
    file
      .replace(/^.*[/\\]/s, "")
      .replace(/(?<=.)\.\w+$/, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 50) || "imported";
  const { themes } = await cli.call("theme.list", {});
  const name = isReserved(stem) ? `${stem}-imported` : stem;
  if (cli.switch("force") || !themes.some((theme) => !theme.builtIn && theme.name === name)) return name;
  throw new UsageError(`a theme named "${name}" is already saved; give --name, or --force to replace it`);
}

const ACTIONS: Record<ActionOf<"theme">, Handler<"theme">> = {
  list: async (cli) => {
    const result = await cli.call("theme.list", {});
    for (const { message } of result.problems ?? []) await cli.warn(message);
    const names = result.themes.map(({ name }) => name);
    if (cli.switch("json") || !(cli.request.tty || cli.string("format"))) return cli.report(result, names);
    const rows = await Promise.all(
      names.map((name) =>
        galleryRow(cli, name).catch((error): Cell[] => [name, { content: String(error.message), colSpan: 2 }]),
      ),
    );
    await show(cli, { content: { type: "table", rows, border: "none", themed: false } });
  },
  show: async (cli) => {
    const result = await cli.call("theme.get", { name: cli.file() ?? cli.theme ?? "dark" });
    await showTheme(cli, result.theme, result);
  },
  generate: async (cli) => {
    const recipe = {
      base: cli.file(),
      scheme: cli.string("scheme"),
      background: cli.string("background"),
      level: cli.string("level"),
      seed: cli.seed,
      ...Object.fromEntries(THEME_BASES.map((role) => [role, cli.string(role)])),
    };
    const result = await cli.call("theme.generate", recipe);
    const name = cli.string("name");
    if (name !== undefined && cli.switch("save") !== false) await save(cli, name, result.theme);
    await showTheme(cli, result.theme, result);
  },
  import: async (cli) => {
    const file = cli.file();
    const result = await importFile(cli, file, cli.string("from"));
    const defaulted = result.theme.meta?.defaulted;
    if (Array.isArray(defaulted))
      await cli.warn(`${nameOf(file)} does not set ${defaulted.join(", ")}; defaults are used`);
    const name =
      cli.switch("save") === false
        ? undefined
        : (cli.string("name") ?? (isStdin(file) ? undefined : await nameFor(cli, file)));
    if (name !== undefined) await save(cli, name, result.theme);
    await showTheme(cli, result.theme, result);
  },
  export: async (cli) => {
    // Here --format is another name for --to, and the method checks its value.
    const format = cli.string("to") ?? (cli.string("format") as FlagsOf<"theme">["to"] | undefined);
    await cli.write((await cli.call("theme.export", { theme: cli.operand(0, "NAME"), format })).text);
  },
  delete: async (cli) => cli.report(await cli.call("theme.delete", { name: cli.operand(0, "NAME") }), []),
};

export const theme: Handler<"theme"> = (cli) => ACTIONS[takeAction<ActionOf<"theme">>(cli)](cli);
