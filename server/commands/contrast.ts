import type { Node } from "../../protocol/schemas/nodes.js";
import { callInContext, showColors } from "./runtime/colors.js";
import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

export const contrast: Handler<"contrast"> = async (cli) => {
  const pair = { fg: cli.operand(0, "FOREGROUND"), bg: cli.operand(1, "BACKGROUND") };
  for (const color of Object.values(pair).filter((name) => /^(white|red|green|yellow|blue|magenta|cyan)$/.test(name))) {
    await cli.warn(
      `${color} depends on the terminal, and is assumed to be ${(await callInContext(cli, "palette.convert", { color })).hex}; use a hex colour for an exact result`,
    );
  }
  const wanted = cli.number("ensure");
  if (wanted !== undefined) {
    const result = await callInContext(cli, "palette.ensureContrast", { ...pair, ratio: wanted });
    await showColors(cli, result);
    if (!result.met) await cli.warn(`no colour has a contrast above ${result.ratio.toFixed(2)}:1 on that background`);
    return result.met ? 0 : 1;
  }
  const result = await callInContext(cli, "palette.contrast", pair);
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
};
