import { renderParams } from "../runtime/drawing.js";
import type { Handler } from "../runtime/invocation.js";
import { styleOf } from "../runtime/style-flags.js";
import { textToStyle } from "../style.js";

export const gessoMeasure: Handler<"gesso_measure"> = async (cli) => {
  const params = await renderParams(cli, { ...(await textToStyle(cli)), style: styleOf(cli) });
  const { width, height } = await cli.call("measure", params);
  await cli.write(`${width} ${height}\n`);
};
