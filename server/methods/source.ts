/** The methods that editors call on the text of a file. */

import { Fault, type Issue, type PathKey } from "../../protocol/errors.js";
import { isGessoFileName } from "../../protocol/file-names.js";
import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import { checkParams } from "../../protocol/validate/params.js";
import type { Context } from "../engine/context.js";
import { overlayProfile } from "../engine/profile.js";
import { asForm } from "../engine/prompts/form/file.js";
import { formSample } from "../engine/prompts/form/sample.js";
import { asDocument, type Document } from "../engine/read/document.js";
import { jsonValue } from "../engine/read/json.js";
import { TOKEN } from "../engine/read/json-values.js";
import { Assistant } from "../engine/source/assist.js";
import { locate, repetitionProblems, syntaxProblems } from "../engine/source/problems.js";
import { isGessoJson } from "../engine/source/recognize.js";
import { isDialect, Source, unlessFaulty } from "../engine/source/source.js";
import { themeSample, themeSwatches } from "../engine/source/theme-sample.js";
import { NO_THEME } from "../engine/style/theme.js";
import { READABLE } from "../engine/theme/readable.js";
import type { PureHandlers } from "./handler.js";
import { renderHandlers } from "./render.js";
import { previewLog } from "./source-log.js";

/** Undefined if it is not JSON. */
function jsonOf(source: Source, context: Context): unknown {
  context.budget.claim(source.text.length / 4);
  context.budget.expectEach(TOKEN, source.text, 12);
  try {
    return JSON.parse(source.text);
  } catch {
    const { tree, errors } = source.json;
    return tree && errors.length === 0 ? jsonValue(tree) : undefined;
  }
}

function ofText({ text, kind }: Source): Document {
  if (isDialect(kind)) return { params: { content: text.replace(/\r?\n$/, ""), markup: kind }, prefix: ["content"] };
  return { params: { content: { type: "markdown", content: text } }, prefix: ["content"] };
}

/** The render that shows a file: the file's `own` params, under those that are `given`. */
function renderOf(
  own: Params<"render">,
  given: Params<"source.render">,
  source: Source,
  context: Context,
): [Params<"render">, Context] {
  const { format, page, window = own.window, classes = own.classes, width } = given;
  const { limits } = context.budget;
  const params = {
    ...own,
    format,
    page,
    window,
    classes,
    strict: undefined,
    frame: undefined,
    screen: undefined,
    cursor: undefined,
  };
  const columns = source.kind === "terminal" ? 0 : (width ?? context.profile.columns);
  const profile = overlayProfile({ ...context.profile, columns }, { ...own.profile, ...given.profile }, limits);
  const isPicture = format !== undefined && format !== "ansi" && format !== "plain";
  const fallback = isPicture && context.theme.id === NO_THEME.id ? READABLE : undefined;
  const theme = (source.kind === "theme" ? own.theme : (given.theme ?? own.theme)) ?? fallback;
  return [params, context.forCall(params, profile, theme)];
}

function draw(...args: Parameters<typeof renderOf>): Result<"render"> {
  return renderHandlers.render(...renderOf(...args), { screen: undefined });
}

function previewForm(
  value: unknown,
  prefix: PathKey[],
  given: Params<"source.render">,
  source: Source,
  context: Context,
): Result<"source.render"> {
  const form = asForm(value, context.budget.limits);
  const repetitions = repetitionProblems(source);
  if (repetitions.length > 0) return { kind: "form", problems: repetitions };
  const { params, pathInForm } = formSample(form);
  const { diagnostics = [], ...picture } = draw(params, given, source, context);
  const problems = diagnostics.map((said) => locate(source, prefix, { ...said, path: pathInForm(said.path) }));
  return { ...picture, kind: "form", problems };
}

function preview(
  given: Params<"source.render">,
  source: Source,
  context: Context,
  showTheme = themeSample,
): Result<"source.render"> {
  const { kind } = source;
  let { params, prefix } = ofText(source);
  try {
    if (kind === "terminal") return previewLog(given, ...renderOf({ content: "" }, given, source, context));
    if (source.isJson) {
      const value = jsonOf(source, context);
      if (value === undefined) return { kind, problems: syntaxProblems(source) };
      if (kind === "form") {
        prefix = Array.isArray(value) ? ["fields"] : [];
        return previewForm(value, prefix, given, source, context);
      }
      if (kind === "document") {
        ({ params, prefix } = asDocument(value));
      } else {
        prefix = ["theme"];
        params = { content: "" };
      }
      params =
        kind === "theme"
          ? showTheme(value, context.budget.limits)
          : (checkParams("render", params, context.budget.limits) as typeof params);
    }
    const { diagnostics = [], ...picture } = draw(params, given, source, context);
    return { ...picture, kind, problems: diagnostics.map((diagnostic) => locate(source, prefix, diagnostic)) };
  } catch (error) {
    // A part that is left out must not pass for one that was read.
    if (!(error instanceof Fault) || given.part) throw error;
    const { message } = error;
    const path = /^No theme/.test(message) ? [...prefix, kind === "theme" ? "extends" : "theme"] : prefix;
    const issues = (error.data as { issues?: Issue[] } | undefined)?.issues ?? [{ path, message }];
    const problems = unlessFaulty(() => issues.map((issue) => locate(source, prefix, issue)));
    return { kind, problems: problems ?? [{ start: 0, end: 0, message, severity: "error" }] };
  }
}

function isPassedOver({ onlyGesso, kind, filename = "" }: Params<"source.check">, source: Source): boolean {
  return Boolean(onlyGesso) && kind === undefined && !isGessoFileName(filename) && !isGessoJson(source);
}

function assistant(params: Params<"source.check">, context: Context): Assistant | undefined {
  const source = new Source(params, context.budget);
  return isPassedOver(params, source) ? undefined : new Assistant(source, context);
}

export const sourceHandlers: PureHandlers<Extract<MethodName, `source.${string}`>> = {
  "source.render": (params, context) =>
    preview(params, new Source(params.part ? { ...params, kind: "terminal" } : params, context.budget), context),

  "source.check"(params, context) {
    const source = new Source(params, context.budget);
    const { kind } = source;
    if (kind === "terminal" || kind === "markdown" || isPassedOver(params, source))
      return { kind, problems: [], colors: [] };
    // The sample's code would send every check of a theme to a worker.
    const { problems } = preview({ ...params, format: "plain" }, source, context, themeSwatches);
    return { kind, problems, colors: unlessFaulty(() => new Assistant(source, context).colors()) ?? [] };
  },

  "source.complete"(params, context) {
    const offset = Math.min(params.offset, params.text.length);
    return assistant(params, context)?.complete(offset) ?? { start: offset, end: offset, items: [] };
  },

  "source.hover": (params, context) => ({ hover: assistant(params, context)?.hover(params.offset) }),
};
