import { nameOf } from "../../protocol/commands/output.js";
import { takeAction } from "../../protocol/commands/parse.js";
import { type ActionOf, ADJUSTMENTS } from "../../protocol/commands/table.js";
import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import type { Node } from "../../protocol/schemas/nodes.js";
import { contextOf, show } from "./runtime/drawing.js";
import type { Handler, Invocation } from "./runtime/invocation.js";
import { importFile } from "./theme.js";

async function ask<M extends MethodName>(cli: Invocation, method: M, params: Params<M>): Promise<Result<M>> {
  return cli.call(method, { ...params, ...(await contextOf(cli)) });
}

/** Swatches on a terminal; in a pipe, that is one hex value a line. */
async function showColors(cli: Invocation, result: { colors?: string[]; color?: string | undefined }): Promise<void> {
  if (cli.switch("json")) await cli.writeJson(result);
  else await show(cli, { content: { type: "swatch", colors: result.colors ?? [result.color ?? "default"] } });
}

const ACTIONS: Record<ActionOf<"palette">, Handler> = {
  generate: async (cli) =>
    showColors(
      cli,
      await ask(cli, "palette.generate", {
        base: cli.file(),
        scheme: cli.string<"random">("scheme"),
        count: cli.number("count"),
        seed: cli.seed,
      }),
    ),
  adjust: async (cli) => {
    const amounts = Object.fromEntries([...ADJUSTMENTS, "hue"].map((name) => [name, cli.number(name)]));
    await showColors(
      cli,
      await ask(cli, "palette.adjust", {
        color: cli.operand(0, "COLOR"),
        ...amounts,
        space: cli.string<"hsv">("space"),
        invert: cli.switch("invert"),
        complement: cli.switch("complement"),
      }),
    );
  },
  mix: async (cli) =>
    showColors(
      cli,
      await ask(cli, "palette.mix", {
        colors: [cli.operand(0, "COLOR"), cli.operand(1, "the second COLOR")],
        weight: cli.number("weight"),
        space: cli.string<"lab">("space"),
      }),
    ),
  gradient: async (cli) =>
    showColors(
      cli,
      await ask(cli, "palette.gradient", {
        stops: cli.operands,
        count: cli.number("count"),
        space: cli.string<"lab">("space"),
      }),
    ),
  convert: async (cli) => {
    const result = await ask(cli, "palette.convert", { color: cli.operand(0, "COLOR") });
    await cli.report(
      result,
      (["hex", "rgb", "hsl", "hsv", "oklch", "ansi256", "ansi16"] as const).map(
        (name) => `${name.padEnd(8)}${[result[name]].flat().join(" ")}`,
      ),
    );
  },
  simulate: async (cli) =>
    showColors(
      cli,
      await ask(cli, "palette.simulate", {
        colors: cli.operands,
        vision: cli.string<"protanopia">("vision") ?? "deuteranopia",
      }),
    ),
  check: async (cli) => {
    const result = await ask(cli, "palette.check", {
      colors: cli.operands,
      vision: cli.string<"protanopia">("vision"),
    });
    await cli.report(
      result,
      result.safe
        ? ["all can be told apart"]
        : result.pairs.map(({ colors, vision }) => `${colors.join(" and ")} look alike with ${vision}`),
    );
    return result.safe ? 0 : 1;
  },
  pick: async (cli) => showColors(cli, await ask(cli, "palette.pick", { key: cli.operand(0, "KEY") })),
  save: async (cli) =>
    await cli.report(
      await ask(cli, "palette.save", { name: cli.operand(0, "NAME"), colors: cli.operands.slice(1) }),
      [],
    ),
  import: async (cli) => {
    const [name, file] = [cli.operand(0, "NAME"), cli.file(1)];
    const { palette: colors, theme } = await importFile(cli, file);
    if (!colors) throw new Error(`${nameOf(file)} is a theme, and not a list of colours; see "gesso theme import"`);
    await cli.call("palette.save", { name, colors, meta: theme.meta });
    await showColors(cli, { colors });
  },
  load: async (cli) => showColors(cli, await cli.call("palette.load", { name: cli.operand(0, "NAME") })),
  list: async (cli) => {
    const result = await cli.call("palette.list", {});
    for (const { message } of result.problems ?? []) await cli.warn(message);
    await cli.report(
      result,
      result.palettes.map(({ name, colors }) => `${name}\t${colors.join(" ")}`),
    );
  },
  delete: async (cli) => cli.report(await cli.call("palette.delete", { name: cli.operand(0, "NAME") }), []),
};

export const paletteCommands = {
  palette: (cli) => ACTIONS[takeAction<ActionOf<"palette">>(cli)](cli),

  async contrast(cli) {
    const pair = { fg: cli.operand(0, "FOREGROUND"), bg: cli.operand(1, "BACKGROUND") };
    for (const color of Object.values(pair).filter((name) =>
      /^(white|red|green|yellow|blue|magenta|cyan)$/.test(name),
    )) {
      await cli.warn(
        `${color} is the terminal's, taken to be ${(await ask(cli, "palette.convert", { color })).hex}; write hex for an exact value`,
      );
    }
    const wanted = cli.number("ensure");
    if (wanted !== undefined) {
      const result = await ask(cli, "palette.ensureContrast", { ...pair, ratio: wanted });
      await showColors(cli, result);
      if (!result.met) await cli.warn(`no colour has more than ${result.ratio.toFixed(2)}:1 on that background`);
      return result.met ? 0 : 1;
    }
    const result = await ask(cli, "palette.contrast", pair);
    const verdict = (level: string, met: boolean): Node & { type: "text" } => ({
      type: "text",
      content: `  ${level} ${met ? "pass" : "fail"}`,
      style: met ? "success" : "error",
    });
    const verdicts = [
      verdict("AA", result.aa),
      verdict("AA large", result.aaLarge),
      verdict("AAA", result.aaa),
      verdict("AAA large", result.aaaLarge),
    ];
    // Rounded down: 4.499 is not 4.5.
    const ratio = ` ${(Math.floor(result.ratio * 100 + 1e-9) / 100).toFixed(2)}:1 `;
    if (cli.switch("json")) await cli.writeJson(result);
    else
      await show(cli, {
        content: { type: "text", content: [{ type: "text", content: ratio, style: pair }, ...verdicts] },
      });
    return 0;
  },
} satisfies Record<string, Handler>;
