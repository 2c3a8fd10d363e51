import { nameOf } from "../../../protocol/commands/output.js";
import { overLimit } from "../../../protocol/limits.js";
import type { Params } from "../../../protocol/methods/index.js";
import type { Profile, ResolvedProfile } from "../../../protocol/schemas/context.js";
import type { TableColumn, TableNode } from "../../../protocol/schemas/nodes.js";
import { Budget } from "../../engine/budget.js";
import { largest, sum } from "../../engine/math.js";
import { Sampler } from "../../engine/nodes/table/sample.js";
import { TableReader } from "../../engine/read/tabular.js";
import { rulerFor } from "../../engine/text/ruler.js";
import { columnsNamed } from "../runtime/column-names.js";
import { documentPieces } from "../runtime/document-stream.js";
import { draw, isForTerminal, renderParams, show } from "../runtime/drawing.js";
import type { Handler, InvocationOf } from "../runtime/invocation.js";
import { Prompter, stylesOf } from "../runtime/prompter.js";
import { chooseRow } from "./choose.js";
import { RowQueue, unpacked } from "./row-queue.js";
import { Stencil } from "./stencil.js";

/** A part of this many cells is drawn within one turn of the main thread. */
const PART_CELLS = 2000;
/** With --height, this much of a file sizes the columns, and the rest is left unread. */
const ENOUGH_TEXT = 2 ** 20;

/** Makes the node for any of the file's rows. `sample` has as many columns as any of them. */
function nodeMaker(
  cli: InvocationOf<"table">,
  reader: TableReader,
  sample: string[][],
): (rows: string[][]) => TableNode {
  const headers = cli.list("headers") ?? reader.headers;
  const count = Math.max(
    headers?.length ?? 0,
    largest(sample, (row) => row.length),
  );
  const places = count > 0 ? columnsNamed(cli, "select", headers ?? [], count) : undefined;
  const chosen = (row: string[]): string[] => places?.map((place) => row[place] ?? "") ?? row;
  const given = cli.list("align");
  const aligns = given?.join() === "auto" ? Array<string>(places?.length ?? count).fill("auto") : given;
  const styles = stylesOf(cli);
  const fields = {
    headerStyle: styles?.["table.header"],
    cellStyle: styles?.["table.cell"],
    borderStyle: styles?.["table.border"],
    headers: headers && chosen(headers),
    columns: aligns?.map((align) => (align ? ({ align } as TableColumn) : null)),
    layout: cli.switch("records") ? ("records" as const) : undefined,
    title: cli.string("title"),
    border: cli.string("border"),
    borders: { row: cli.switch("row-lines") },
    width: cli.numberOr("width"),
    height: cli.number("height"),
  };
  return (rows) => ({ type: "table", ...fields, rows: rows.map(chosen) });
}

/** A file that has been read through, measured and put by. */
interface Survey {
  rowQueue: RowQueue;
  sampler: Sampler;
  profile: ResolvedProfile;
}

async function newSurvey(cli: InvocationOf<"table">, given: Profile | undefined): Promise<Survey> {
  const { profile } = await cli.call("session.update", { profile: given });
  const wanted = {
    squeezed: profile.columns > 0 || cli.string("width") !== undefined,
    decimals: hasDecimals(cli),
    markdown: cli.string("border") === "markdown",
  };
  return { rowQueue: new RowQueue(cli.host), sampler: new Sampler(wanted, rulerFor(profile)), profile };
}

const hasDecimals = (cli: InvocationOf<"table">): boolean => /auto|decimal/.test(cli.string("align") ?? "");

function partOf(isFirst: boolean, isLast: boolean): TableNode["part"] {
  if (isFirst) return isLast ? undefined : "first";
  return isLast ? "last" : "middle";
}

type DrawPart = (rows: string[][], part: TableNode["part"]) => Promise<string>;

/** A stencil's marks would not show what depends on a cell's text, or that the columns are in another order. */
async function stencilFor(
  cli: InvocationOf<"table">,
  { sampler, profile }: Survey,
  drawPart: DrawPart,
): Promise<Stencil | undefined> {
  const dependsOnText = hasDecimals(cli) || profile.bidi === "visual" || cli.string("border") === "markdown";
  if (dependsOnText || cli.string("select") !== undefined) return undefined;
  const aligns = cli.list("align") ?? [];
  const columns = sampler.widths.map((width, index) => ({ width, isRight: aligns[index] === "right" }));
  return Stencil.cut(columns, rulerFor(profile), cli.host.limits, (rows) => drawPart(rows, "middle"));
}

async function writeParts(cli: InvocationOf<"table">, survey: Survey, drawPart: DrawPart): Promise<void> {
  const { rowQueue, sampler } = survey;
  const partRows = Math.ceil(PART_CELLS / Math.max(1, sampler.widths.length));
  const writeByEngine = async (rows: string[][], isFirst: boolean): Promise<void> => {
    for (let start = 0; start < rows.length; start += partRows) {
      const isLast = rowQueue.isEmpty && start + partRows >= rows.length;
      await cli.write(await drawPart(rows.slice(start, start + partRows), partOf(isFirst && start === 0, isLast)));
    }
  };
  await writeByEngine(unpacked(rowQueue.take()), true);
  const stencil = rowQueue.isEmpty ? undefined : await stencilFor(cli, survey, drawPart);
  while (!rowQueue.isEmpty) {
    const rows = rowQueue.take();
    const lines = rowQueue.isEmpty ? undefined : stencil?.fill(rows);
    await (lines === undefined ? writeByEngine(unpacked(rows), false) : cli.write(lines));
    await cli.host.takeTurn();
  }
}

/** Reads the file once, to measure it and put it by, and then draws it a part at a time. */
async function drawInParts(cli: InvocationOf<"table">, file: string | undefined, reader: TableReader): Promise<void> {
  const { host } = cli;
  const params = await renderParams(cli, { content: "" });
  let survey: Survey | undefined;
  const mostRows = cli.number("height") || Number.POSITIVE_INFINITY;
  const add = async (rows: string[][]): Promise<Survey> => {
    survey ??= await newSurvey(cli, params.profile);
    survey.sampler.add(rows, new Budget(host.limits));
    if (survey.rowQueue.rows <= mostRows) survey.rowQueue.add(rows);
    return survey;
  };
  const linesOf = async (content: TableNode): Promise<string> =>
    `${(await draw(cli, "render", { ...params, content } satisfies Params<"render">)).output}\n`;
  // What has been read in all, and since the last row: the reader holds that.
  let length = 0;
  let open = 0;
  const hasEnough = (): boolean => (survey?.rowQueue.rows ?? 0) > mostRows && length >= ENOUGH_TEXT;
  for await (const text of documentPieces(cli, file)) {
    const rows = reader.read(text, false);
    if (rows.length > 0) await add(rows);
    host.hold(rows.length > 0 ? -open : text.length);
    length += text.length;
    open = rows.length > 0 ? 0 : open + text.length;
    if (open > host.limits.lineBytes) throw overLimit("lineBytes", host.limits);
    if (hasEnough()) break;
  }
  const last = hasEnough() ? [] : reader.read("", true);
  await cli.warn(reader.note);
  // Most tables are one part, which is its own sample.
  if (!survey && sum(last, (row) => row.length) <= PART_CELLS)
    return cli.write(await linesOf(nodeMaker(cli, reader, last)(last)));
  const whole = await add(last);
  const widest = whole.sampler.rows;
  const nodeOf = nodeMaker(cli, reader, widest);
  const { rows: sample } = nodeOf(widest);
  const drawPart: DrawPart = (rows, part) => linesOf({ ...nodeOf(rows), sample, part });
  if (!Number.isFinite(mostRows)) return writeParts(cli, whole, drawPart);
  let top: string[][] = [];
  while (top.length <= mostRows && !whole.rowQueue.isEmpty) top = top.concat(unpacked(whole.rowQueue.take()));
  await cli.write(await drawPart(top.slice(0, mostRows + 1), undefined));
}

export const table: Handler<"table"> = async (cli) => {
  const file = cli.string("file") ?? cli.file();
  const reader = new TableReader({
    source: nameOf(file),
    format: cli.choice("input"),
    separator: cli.string("separator"),
    hasHeader: cli.switch("header") ?? cli.string("headers") === undefined,
    skip: cli.number("skip"),
    lazyQuotes: cli.switch("lazy-quotes") ?? false,
  });
  if (cli.switch("choose")) {
    const prompter = new Prompter(cli);
    const rows = reader.read(await cli.read(file), true);
    await cli.warn(reader.note);
    return chooseRow(cli, prompter, nodeMaker(cli, reader, rows)(rows));
  }
  // A picture cannot be made in parts, and the sampler does not read markup.
  if (isForTerminal(cli.string("format")) && (cli.markup.markup ?? "ansi") === "ansi")
    return drawInParts(cli, file, reader);
  const rows = reader.read(await cli.read(file), true);
  await cli.warn(reader.note);
  await show(cli, { content: nodeMaker(cli, reader, rows)(rows) });
};
