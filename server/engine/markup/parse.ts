import { at, invalidAt, type Path } from "../../../protocol/errors.js";
import type { DialectName } from "../../../protocol/names.js";
import type { Markup, MarkupOptions } from "../../../protocol/schemas/markup.js";
import type { Context } from "../context.js";
import type { Pen } from "../style/pen.js";
import { readAnsi } from "../text/ansi.js";
import { stripControls } from "../text/escapes.js";
import type { Run } from "../text/runs.js";
import { type Findings, MarkupBuilder, type Scanner } from "./builder.js";
import { scanAtaman } from "./dialects/ataman.js";
import { scanChalk } from "./dialects/chalk.js";
import { scanFmtc } from "./dialects/fmtc.js";
import { scanFx } from "./dialects/fx.js";
import { scanRich } from "./dialects/rich.js";
import { scanTags } from "./dialects/tags.js";
import { scanTim } from "./dialects/tim.js";
import { scanTint } from "./dialects/tint.js";
import { scanZsh } from "./dialects/zsh.js";
import type { FormatArguments } from "./format-arguments.js";

const SCANNERS: Record<Exclude<DialectName, "ansi" | "plain">, Scanner> = {
  tags: scanTags,
  tim: scanTim,
  chalk: scanChalk,
  fx: scanFx,
  fmtc: scanFmtc,
  ataman: scanAtaman,
  "ataman-basic": scanAtaman,
  zsh: scanZsh,
  tint: scanTint,
  rich: scanRich,
};

/** How a string is read, and the style around it. */
export interface Reading {
  readonly markup: MarkupOptions;
  readonly pen: Pen;
  readonly formatArgs: FormatArguments;
}

const ANSI: MarkupOptions = { dialect: "ansi" };

export function optionsOf(markup: Markup | undefined): MarkupOptions {
  return typeof markup === "string" ? { dialect: markup } : (markup ?? ANSI);
}

export function parse(
  source: string,
  { markup, pen, formatArgs }: Reading,
  path: Path,
  context: Context,
  findings?: Findings,
): Run[] {
  if ((markup.open ?? markup.close) !== undefined && !/^(fx|ataman)/.test(markup.dialect)) {
    throw invalidAt(at(undefined, "markup"), `only fx and ataman accept custom delimiters, not ${markup.dialect}`);
  }
  if (markup.dialect === "ansi") {
    const { runs } = readAnsi(source, pen, context.ruler, context.budget);
    return formatArgs.values ? runs.flatMap((run) => formatArgs.fill(run.text, run.pen, [], context)) : runs;
  }
  context.budget.work(source.length / 4);
  if (markup.dialect === "plain") return formatArgs.fill(stripControls(source), pen, [], context);
  const out = new MarkupBuilder(context, pen, formatArgs, path, findings);
  SCANNERS[markup.dialect](source, out, markup);
  return out.finish();
}
