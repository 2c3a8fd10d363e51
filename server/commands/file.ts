import { posix, win32 } from "node:path";
import * as z from "zod";
import { fileError } from "../../protocol/commands/output.js";
import { once } from "../engine/layout/element.js";
import { inBytes } from "../engine/nodes/progress/figures.js";
import { singleLine } from "../engine/text/escapes.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { parseAnswer } from "./runtime/json-answer.js";
import { need, Prompter } from "./runtime/prompter.js";

const entry = z.object({ name: z.string(), isFolder: z.boolean(), size: z.number(), mode: z.number() });
const listing = z.object({ path: z.string(), entries: z.array(entry), error: z.string().optional() });

type Entry = z.infer<typeof entry>;
type Listing = z.infer<typeof listing>;

const order = once(() => new Intl.Collator("en", { numeric: true }));

/** The client may be on another system than the daemon. Its paths are absolute, so their start tells which. */
const pathsLike = (path: string): typeof posix => (path.startsWith("/") ? posix : win32);

async function list(cli: InvocationOf<"file">, folder: string): Promise<Listing> {
  return parseAnswer("folder", await cli.host.ask("folder", { folder }), listing);
}

function entriesOf(cli: InvocationOf<"file">, { path, entries }: Listing): Entry[] {
  const shown = entries
    .filter(
      ({ name, isFolder }) =>
        (cli.switch("all") || !name.startsWith(".")) && (isFolder || cli.switch("file") !== false),
    )
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || order().compare(a.name, b.name));
  const isRoot = pathsLike(path).dirname(path) === path;
  const special = [...(cli.switch("directory") ? ["."] : []), ...(isRoot ? [] : [".."])];
  return [...special.map((name) => ({ name, isFolder: true, size: 0, mode: 0 })), ...shown];
}

function labelOf(cli: InvocationOf<"file">, { name, isFolder, size, mode }: Entry): string {
  const permissions = [..."rwxrwxrwx"].map((letter, bit) => (mode & (0o400 >> bit) ? letter : "-")).join("");
  return [
    cli.switch("permissions") && (mode === 0 ? "" : permissions).padEnd(9),
    cli.switch("size") && (isFolder ? "" : inBytes(size)).padStart(8),
    singleLine(name) + (isFolder ? "/" : ""),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The client lists each folder that is opened; the daemon reads none. */
export const file: Handler<"file"> = async (cli) => {
  const prompter = new Prompter(cli);
  if (prompter.usesDefaults)
    throw new Error("file has no default answer, so it cannot run with --defaults or GESSO_DEFAULTS");
  need(cli, "folder");
  const start = cli.file() ?? ".";
  let here = await list(cli, start);
  if (here.error) throw fileError(start, here.error);
  for (let problem: string | undefined; ; ) {
    const entries = entriesOf(cli, here);
    const { value } = await prompter.ask({
      kind: "choose",
      title: singleLine(problem ?? cli.string("title") ?? here.path),
      items: entries.map((each) => labelOf(cli, each)),
      selected: entries[0]?.name === ".." && entries.length > 1 ? 1 : undefined,
      height: cli.number("page-size"),
      mouse: cli.switch("mouse"),
      pointer: cli.string("pointer"),
    });
    const { name, isFolder } = entries[value as number] as Entry;
    const path = pathsLike(here.path).join(here.path, name);
    if (!isFolder || name === ".") return cli.write(`${path}\n`);
    const next = await list(cli, path);
    problem = next.error && fileError(path, next.error).message;
    if (!problem) here = next;
  }
};
