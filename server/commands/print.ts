import { printable } from "../../protocol/errors.js";
import type { Params } from "../../protocol/methods/index.js";
import { VALUE_SLOT } from "../../protocol/names.js";
import { draw, renderParams, show } from "./runtime/drawing.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { filterLines } from "./runtime/line-filter.js";
import { styleOf } from "./runtime/style-flags.js";
import { timeZoneOf } from "./runtime/time-zone.js";

/** As in <bold red>x</>, which other libraries take. */
const LOOSE_TAG = /<([\w#@+. -]{1,80})>([^<>\n]{0,200})<\/([\w#@+. -]{0,80})>/g;
const MOST_TRIED = 8;

function varsOf(cli: InvocationOf<"print" | "gesso_print">): Record<string, string> | undefined {
  const pairs = cli.list("vars")?.map((pair) => [pair.replace(/=.*/s, ""), pair.replace(/^[^=]*=?/, "")]);
  return pairs && Object.fromEntries(pairs);
}

/** Such a tag is text, and not a mistake to the dialect; but whoever typed it most likely meant a style. */
async function warnOfLooseTags(cli: InvocationOf<"print" | "gesso_print">, template: string): Promise<void> {
  const loose = [...template.matchAll(LOOSE_TAG)].filter(
    ([, opener = "", , closer]) => opener.includes(" ") || !closer,
  );
  for (const [whole, opener = "", inside] of loose.slice(0, MOST_TRIED)) {
    const names = opener
      .replace(/\bon +/g, "@")
      .trim()
      .split(/ +/);
    const text = names.reduceRight((inner, name) => `<${name}>${inner}</${name}>`, inside ?? "");
    const { tokens, diagnostics } = await cli.callQuietly("markup.check", { text, markup: "tags", theme: cli.theme });
    if (diagnostics.length > 0 || tokens.length < names.length) continue;
    await cli.warn(
      `${printable(whole)} was printed as text. Use one style in each tag, and close each tag by name: ${printable(text, 200)}`,
    );
  }
}

async function follow(cli: InvocationOf<"print" | "gesso_print">, given: Params<"render">): Promise<number> {
  const { content: _none, format, ...reading } = await renderParams(cli, given);
  const holdsBack = cli.switch("no-newline");
  let newline = "";
  return filterLines(cli, cli.operands[0], reading, async (content) => {
    const { output = "" } = await draw(cli, "render", { ...reading, format, content });
    // With -n, a newline is written only once it is known not to be the last.
    const last = (holdsBack && /\r?\n$/.exec(output)?.[0]) || "";
    await cli.write(newline + output.slice(0, output.length - last.length));
    newline = last;
  });
}

export const print: Handler<"print" | "gesso_print"> = async (cli) => {
  const [text = "-", ...args] = cli.operands;
  const dialect = cli.string("markup") ?? "tags";
  const timeZone = dialect === "fx" ? await timeZoneOf(cli) : undefined;
  const params = { markup: "tags" as const, style: styleOf(cli), vars: varsOf(cli), timeZone };
  // Arguments, a box and a picture each need the whole text.
  const isByLine = args.length === 0 && !params.style && /^(ansi|plain)$/.test(cli.string("format") ?? "ansi");
  if (text === "-" && isByLine) return follow(cli, { content: "", markup: params.markup, vars: params.vars, timeZone });

  const template = text === "-" ? await cli.readContent(cli.operands[0]) : text;
  // In a dialect that has no place for arguments, they follow as they would in echo, but never as markup.
  const takesArgs = /^(fx|fmtc|ataman|tint|rich)/.test(dialect);
  const filling = args.length > 0 && (takesArgs ? { args } : { values: args });
  const content = template + (takesArgs ? "" : ` ${VALUE_SLOT}`.repeat(args.length));
  await show(cli, { content, ...params, ...filling }, cli.switch("no-newline") ? "" : "\n");
  const slot = args.length > 0 && !takesArgs ? /\{\}|%[sd]/.exec(template)?.[0] : undefined;
  const working = slot === "{}" ? "--markup fx '{green}{}{@}'" : "--markup fmtc '{g}%s{!}'";
  if (slot)
    await cli.warn(
      `${dialect} markup does not fill ${slot}, so the arguments were printed after the text. To fill it, use: ${working} ARG`,
    );
  if (dialect === "tags") await warnOfLooseTags(cli, template);
  return 0;
};
