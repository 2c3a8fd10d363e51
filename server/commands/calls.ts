import { UsageError } from "../../protocol/commands/arguments.js";
import { messageOf, quoted } from "../../protocol/errors.js";
import type { MethodName, Params } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { parseJson } from "../engine/read/json.js";
import { renderParams, sessionOf, show } from "./runtime/drawing.js";
import type { Handler, Invocation } from "./runtime/invocation.js";
import { scalarOf, styleOf } from "./style.js";

type Fields = Record<string, unknown>;

const SESSIONLESS = /^(theme\.(list|import|save|delete)|palette\.(load|list|delete))$/;

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`Parse error: ${messageOf(error)}`);
  }
}

const operandOrStdin = (cli: Invocation, operand: string): Promise<string> | string =>
  operand === "-" ? cli.read(operand) : operand;

function fieldsOf(pairs: string[]): Fields {
  const entries = pairs.map((pair) => {
    const [, key, value = ""] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    if (key === undefined) throw new UsageError(`expected KEY=VALUE, got ${quoted(pair)}`);
    if (/^(name|key|text)$/.test(key)) return [key, value];
    return [key, /^[[{]/.test(value) ? jsonOf(value) : scalarOf(value)];
  });
  return Object.fromEntries(entries);
}

async function callInSession(cli: Invocation, method: string, fields: Fields): Promise<Fields> {
  const session = await sessionOf(cli);
  const params = SESSIONLESS.test(method) ? fields : { session, ...fields };
  return cli.callQuietly(method as MethodName, params as Params<MethodName>);
}

/** Commands that are little more than a method, most of them the gesso_* functions of gesso.sh. */
export const callCommands = {
  async call(cli) {
    const [method, given = "{}"] = [cli.operand(0, "METHOD"), cli.file(1)];
    await cli.writeJson(await cli.host.call(method, parseJson(await operandOrStdin(cli, given), "the params")));
  },

  async gesso_call(cli) {
    const [method = "", given = "{}"] = cli.operands;
    const params = jsonOf(await operandOrStdin(cli, given));
    await sessionOf(cli);
    await cli.writeJson(await cli.host.call(method, params));
  },

  async gesso_render(cli) {
    const content = jsonOf(await operandOrStdin(cli, cli.operand(0, "the node"))) as Node;
    await show(cli, { content, style: styleOf(cli) });
  },

  async gesso_measure(cli) {
    const params = await renderParams(cli, { content: await cli.text(), style: styleOf(cli) });
    const { width, height } = await cli.call("measure", params);
    await cli.write(`${width} ${height}\n`);
  },

  async gesso_palette(cli) {
    const [action = "", ...pairs] = cli.operands;
    const method = `palette.${action}`;
    const result = await callInSession(cli, method, {
      ...(!SESSIONLESS.test(method) && { theme: cli.theme }),
      ...fieldsOf(pairs),
    });
    const colors = (result.colors ?? result.color) as string[] | string | undefined;
    await (colors === undefined ? cli.writeJson(result) : cli.report(result, [colors].flat()));
  },

  async gesso_theme(cli) {
    const [action = "", ...pairs] = cli.operands;
    if ((action === "set" || action === "define") && !cli.variable("GESSO_SESSION"))
      throw new UsageError("each call stands alone, so a theme needs a session: run gesso_session NAME first");
    const [only = "="] = pairs.length === 1 ? pairs : [];
    const named = `${action === "set" || action === "export" ? "theme" : "name"}=${only}`;
    const result = await callInSession(cli, `theme.${action}`, fieldsOf(only.includes("=") ? pairs : [named]));
    const { text, themes } = result as { text?: string; themes?: { name: string }[] };
    if (text !== undefined) await cli.write(text);
    else if (themes)
      await cli.report(
        result,
        themes.map(({ name }) => name),
      );
    else if (Object.keys(result).length > 0) await cli.writeJson(result);
  },

  gesso_quote: (cli) => cli.writeJson(cli.operands[0] ?? ""),
} satisfies Record<string, Handler>;
