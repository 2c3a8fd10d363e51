import { extname } from "node:path";
import { type Uri, window, workspace } from "vscode";
import type { Params } from "../../protocol/methods/index.js";
import type { Render } from "./log/run.js";

type Format = Params<"source.render">["format"];

const FORMATS: Record<string, Format> = { ".svg": "svg", ".html": "html", ".ansi": "ansi", ".txt": "plain" };

/** Asks for a name, and writes the picture in the format that its ending gives. */
export async function exportPicture(uri: Uri, source: Params<"source.render">, render: Render): Promise<void> {
  const target = await window.showSaveDialog({
    defaultUri: uri.scheme === "untitled" ? undefined : uri.with({ path: `${uri.path}.svg` }),
    filters: { "SVG, HTML, ANSI or text": Object.keys(FORMATS).map((ending) => ending.slice(1)) },
  });
  if (!target) return;
  const format = FORMATS[extname(target.path).toLowerCase()];
  if (!format) throw new Error(`Export needs a name that ends in ${Object.keys(FORMATS).join(", ")}`);
  const { output, problems } = await render({ ...source, format, page: true });
  if (output === undefined) throw new Error(`Nothing was exported: ${problems[0]?.message}`);
  await workspace.fs.writeFile(target, Buffer.from(`${output}\n`));
}
