import { quoted } from "../../../protocol/errors.js";
import { type Invocation, toNumber } from "../../../server/commands/invocation.js";
import type { Client } from "../../client.js";
import type { BarOptions } from "../../live/bars.js";
import { CONTEXT_FLAGS, type Command, ENCODING_FLAG, RENDER_FLAGS, UsageError } from "../command.js";
import { streamLines } from "../input.js";
import { writeLine } from "../output.js";

/** `30`, `30/120` or `25%`, and perhaps a label. */
const UPDATE = /^\s*(\d+(?:\.\d+)?)\s*(?:(%)|\/\s*(\d+(?:\.\d+)?))?(?:\s+(.*))?$/;

/** Live output needs the full client, which the other commands do without. */
async function withClient<T>(
  cli: Invocation,
  output: "stdout" | "stderr",
  use: (gesso: typeof import("../../index.js"), client: Client) => Promise<T>,
): Promise<T> {
  process[output].on("error", () => process.exit(0));
  const gesso = await import("../../index.js");
  const client = await gesso.connect({
    ...cli.dialOptions,
    output,
    theme: cli.theme,
    profile: { background: "dark", ...cli.explicitProfile },
  });
  try {
    return await use(gesso, client);
  } finally {
    await client.close();
  }
}

function followStdin(cli: Invocation, options: BarOptions): Promise<void> {
  return withClient(cli, "stdout", async ({ progressBars }, client) => {
    const bars = progressBars(client);
    const counts = cli.switch("lines");
    let total = options.total ?? (counts ? 0 : 100);
    const bar = bars.add({ ...options, total, count: counts || undefined });
    try {
      for await (const line of streamLines(cli.string("encoding"))) {
        const [, value, percent, of, label] = (counts ? undefined : UPDATE.exec(line)) ?? [];
        if (of !== undefined) total = Number(of);
        if (counts) bar.advance();
        else if (value === undefined) await bars.log(line);
        else bar.set(percent ? (Number(value) * total) / 100 : Number(value), { total, ...(label && { label }) });
      }
    } finally {
      await bars.stop();
    }
  });
}

export const commands: Record<string, Command> = {
  progress: {
    usage:
      "[options] [VALUE [TOTAL]]\n\nWith no VALUE, follows stdin: a line such as 30, 30/120 or 25%, perhaps with a label after it,\nmoves the bar, and any other line is printed above it.",
    flags: {
      total: { value: "N", help: "default: 100; or 1 for a VALUE such as 0.5" },
      lines: { help: "count stdin's lines instead" },
      label: { value: "TEXT", help: "before the bar" },
      unit: { value: "TEXT", help: "shows the count, in this unit" },
      width: { value: "SIZE", short: "w", help: "cells, 50% or fill" },
      colors: { value: "A,B,...", short: "c", help: "a colour, or a gradient's stops" },
      smooth: { help: "end the bar on an eighth block" },
      ...RENDER_FLAGS,
    },
    async run(cli) {
      const options = {
        total: cli.number("total"),
        label: cli.string("label"),
        unit: cli.string("unit"),
        width: cli.numberOr("width"),
        colors: cli.list("colors"),
        smooth: cli.switch("smooth"),
      };
      if (cli.operands.length === 0) return followStdin(cli, options);
      const [, value = "", percent, of] = UPDATE.exec(cli.operands.join("/")) ?? [];
      if (value === "")
        throw new UsageError(`expected a value such as 30, 0.3, 30% or 30/120, got ${quoted(cli.operands.join(" "))}`);
      const isFraction = !percent && value.includes(".") && Number(value) <= 1;
      const total = percent
        ? 100
        : of === undefined
          ? (options.total ?? (isFraction ? 1 : 100))
          : toNumber(of, "TOTAL");
      await cli.show({ content: { type: "progress", ...options, value: Number(value), total } });
    },
  },

  choose: {
    usage: "[options] [ITEM...]\n\nWith no ITEM, reads lines from stdin. Prints the choice; exits with 1 if cancelled.",
    flags: {
      title: { value: "TEXT", help: "above the menu" },
      "page-size": { value: "N", help: "items on a page; default: as many as fit" },
      ...ENCODING_FLAG,
      ...CONTEXT_FLAGS,
    },
    async run(cli) {
      const items =
        cli.operands.length > 0 ? cli.operands : (await cli.text()).split("\n").filter((line) => line !== "");
      if (items.length === 0) throw new UsageError("there is nothing to choose from");
      // On stderr, so that the choice alone goes to stdout.
      const choice = await withClient(cli, "stderr", ({ select }, client) =>
        select(client, items, { title: cli.string("title"), pageSize: cli.number("page-size") }),
      );
      if (choice !== undefined) writeLine(choice);
      return choice === undefined ? 1 : 0;
    },
  },
};
