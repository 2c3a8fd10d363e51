import { nameOf } from "../../protocol/commands/output.js";
import { takeAction } from "../../protocol/commands/parse.js";
import { type ActionOf, ADJUSTMENTS } from "../../protocol/commands/table.js";
import type { Params } from "../../protocol/methods/index.js";
import { callInContext, showColors } from "./runtime/colors.js";
import type { Handler, InvocationOf } from "./runtime/invocation.js";
import { importFile } from "./runtime/theme-import.js";

/** Each method takes only some of the flag's choices, and refuses the others itself. */
function spaceOf<Method extends "palette.adjust" | "palette.mix" | "palette.gradient">(
  cli: InvocationOf<"palette">,
): Params<Method>["space"] {
  return cli.string("space") as Params<Method>["space"];
}

const ACTIONS: Record<ActionOf<"palette">, Handler<"palette">> = {
  generate: async (cli) =>
    showColors(
      cli,
      await callInContext(cli, "palette.generate", {
        base: cli.file(),
        scheme: cli.string("scheme"),
        count: cli.number("count"),
        seed: cli.seed,
      }),
    ),
  adjust: async (cli) => {
    const amounts = Object.fromEntries([...ADJUSTMENTS, "hue" as const].map((name) => [name, cli.number(name)]));
    await showColors(
      cli,
      await callInContext(cli, "palette.adjust", {
        color: cli.operand(0, "COLOR"),
        ...amounts,
        space: spaceOf<"palette.adjust">(cli),
        invert: cli.switch("invert"),
        complement: cli.switch("complement"),
      }),
    );
  },
  mix: async (cli) =>
    showColors(
      cli,
      await callInContext(cli, "palette.mix", {
        colors: [cli.operand(0, "COLOR"), cli.operand(1, "the second COLOR")],
        weight: cli.number("weight"),
        space: spaceOf<"palette.mix">(cli),
      }),
    ),
  gradient: async (cli) =>
    showColors(
      cli,
      await callInContext(cli, "palette.gradient", {
        stops: cli.operands,
        count: cli.number("count"),
        space: spaceOf<"palette.gradient">(cli),
      }),
    ),
  convert: async (cli) => {
    const result = await callInContext(cli, "palette.convert", { color: cli.operand(0, "COLOR") });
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
      await callInContext(cli, "palette.simulate", {
        colors: cli.operands,
        vision: cli.string("vision") ?? "deuteranopia",
      }),
    ),
  check: async (cli) => {
    const result = await callInContext(cli, "palette.check", {
      colors: cli.operands,
      vision: cli.string("vision"),
    });
    await cli.report(
      result,
      result.safe
        ? ["all can be told apart"]
        : result.pairs.map(({ colors, vision }) => `${colors.join(" and ")} look alike with ${vision}`),
    );
    return result.safe ? 0 : 1;
  },
  pick: async (cli) => showColors(cli, await callInContext(cli, "palette.pick", { key: cli.operand(0, "KEY") })),
  save: async (cli) =>
    await cli.report(
      await callInContext(cli, "palette.save", { name: cli.operand(0, "NAME"), colors: cli.operands.slice(1) }),
      [],
    ),
  import: async (cli) => {
    const name = cli.operand(0, "NAME");
    const file = cli.file(1);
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

export const palette: Handler<"palette"> = (cli) => ACTIONS[takeAction<ActionOf<"palette">>(cli)](cli);
