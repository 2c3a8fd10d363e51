// Turns a command's flags and its client's terminal into the params of a render, and writes the result.

import type { ContextFlags, RenderFlags } from "../../../protocol/commands/flags.js";
import type { Params, Result } from "../../../protocol/methods/index.js";
import { type Question, TERMINAL_VARIABLES } from "../../../protocol/names.js";
import type { ContextParams, Profile } from "../../../protocol/schemas/context.js";
import { isObject } from "../../../protocol/validate/explain.js";
import { correctionsIn } from "../../engine/corrections.js";
import { clamp } from "../../engine/math.js";
import { READABLE } from "../../engine/theme/readable.js";
import type { Stream } from "./host.js";
import type { Invocation } from "./invocation.js";

type Drawing = "render" | "text.wrap" | "text.truncate" | "markup.convert";

/** Some commands, such as palette, draw but have no --format or --classes. */
type ShowFlags = ContextFlags & Partial<RenderFlags>;

const ASKING_FOR_COLOR = { NO_COLOR: "", FORCE_COLOR: "", CLICOLOR_FORCE: "1" };

/** The client's answer, or undefined if it has none or cannot be asked. */
export async function ask({ request, host }: Invocation, question: Question): Promise<string | undefined> {
  return (request.answers?.includes(question) && (await host.ask(question))) || undefined;
}

/** A size is only ever reported, so an absurd one is capped rather than refused. */
const capped = (size: number | string | undefined): number => clamp(Math.floor(Number(size) || 0), 0, 10_000);

/** The profile of the terminal that a stream goes to, under what the flags say. */
export async function profileOf(cli: Invocation<ContextFlags>, stream: Stream = "stdout"): Promise<Profile> {
  const { request, explicitProfile } = cli;
  const when = cli.choice("color", ["GESSO_COLOR", cli.variable("GESSO_COLOR")]);
  const env: Record<string, string> = {};
  for (const name of TERMINAL_VARIABLES) if (request.env?.[name]) env[name] = request.env[name];
  const { problems } = correctionsIn(env.GESSO_PROFILE);
  if (problems.length > 0) await cli.warn(`GESSO_PROFILE: ${problems.join("; ")}`);
  if (when === "always") Object.assign(env, ASKING_FOR_COLOR);
  const tty = Boolean(stream === "stdout" ? request.tty : request.stderrTty);
  // A pipe has no width, unless COLUMNS gives it one, or it is to look as the terminal would.
  let columns = capped(request.columns || cli.variable("COLUMNS"));
  if (when === "always" && columns === 0 && stream === "stdout" && explicitProfile.columns === undefined)
    columns = capped(await ask(cli, "columns"));
  return {
    ...(!request.isBare && { env, tty }),
    ...(when === "never" && { color: "none" }),
    columns,
    rows: capped(request.rows),
    ...explicitProfile,
  };
}

/** Opens the named session that the command is to use, if there is one. */
export async function sessionOf(cli: Invocation<{ session?: string }>): Promise<string | undefined> {
  const name = cli.string("session") || cli.variable("GESSO_SESSION");
  if (name) await cli.call("session.open", { name });
  return name;
}

export const isForTerminal = (format = "ansi"): boolean => format === "ansi" || format === "plain";

/** A picture or page goes to no terminal. */
export async function contextOf(
  cli: Invocation<ContextFlags>,
  to: Stream | "picture" = "stdout",
): Promise<ContextParams> {
  const profile = to === "picture" ? cli.explicitProfile : await profileOf(cli, to);
  return { session: await sessionOf(cli), theme: cli.theme, profile };
}

/** The params of a render, with this command's flags laid over them. */
export async function renderParams(cli: Invocation<ShowFlags>, given: Params<"render">): Promise<Params<"render">> {
  const { markup = given.markup, strict = given.strict } = cli.markup;
  const format = cli.string("format") ?? given.format;
  const context = await contextOf(cli, isForTerminal(format) ? "stdout" : "picture");
  const profile = { ...context.profile, ...given.profile, ...cli.explicitProfile };
  const isBare = (format === "html" || format === "svg") && !(given.session ?? context.session);
  const theme = cli.string("theme") ?? given.theme ?? context.theme ?? (isBare ? READABLE : undefined);
  const classes = cli.switch("classes") ?? given.classes;
  return { ...given, markup, strict, format, classes, session: given.session ?? context.session, profile, theme };
}

/**
 * Asking the terminal for its background takes a round trip and may swallow typed keys. So where a colour might
 * depend on it, the call is tried on dark and on light, and the question is put only if the two differ.
 */
async function dependsOnBackground(cli: Invocation, method: Drawing, params: Params<Drawing>): Promise<boolean> {
  const { profile = {}, theme, session } = params;
  const isShown = profile.tty || profile.env?.CLICOLOR_FORCE;
  if (!isShown || profile.background || !cli.request.answers?.includes("background")) return false;
  // These have colours for each background, and may be long to draw.
  const type = "content" in params && isObject(params.content) ? params.content.type : undefined;
  if (/^(code|diff|data|chart|markdown)$/.test(String(type))) return Boolean(profile.tty);
  if (profile.minContrast) return true;
  if (!theme && !session && !/light|auto|adapt|surface|"(code|diff|data|chart|markdown)"/.test(JSON.stringify(params)))
    return false;
  const now = Date.now();
  const on = (background: string): Promise<{ output?: string | undefined }> =>
    cli.callQuietly(method, { now, ...params, profile: { ...profile, background } });
  return (await on("dark")).output !== (await on("light")).output;
}

/** Calls a method whose output the terminal will show. */
export async function draw<M extends Drawing>(cli: Invocation, method: M, params: Params<M>): Promise<Result<M>> {
  if (!(await dependsOnBackground(cli, method, params))) return cli.call(method, params);
  return cli.call(method, { ...params, profile: { ...params.profile, background: await ask(cli, "background") } });
}

export async function show(cli: Invocation<ShowFlags>, given: Params<"render">, end = "\n"): Promise<void> {
  await showParams(cli, await renderParams(cli, given), end);
}

/** For params that already have the flags laid over them. */
export async function showParams(cli: Invocation, params: Params<"render">, end = "\n"): Promise<void> {
  const { output, diagnostics: _reported, ...rest } = await draw(cli, "render", params);
  await (output === undefined ? cli.writeJson(rest) : cli.write(output + end));
}
