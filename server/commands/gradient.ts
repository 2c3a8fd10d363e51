import { show } from "./runtime/drawing.js";
import type { Handler } from "./runtime/invocation.js";

export const gradient: Handler<"gradient"> = async (cli) => {
  const stops = cli.list("colors") ?? ["#5a56e0", "#ee6ff8"];
  const gradient = {
    stops,
    space: cli.string("space"),
    angle: cli.number("angle"),
    mode: cli.string("mode"),
  };
  await show(cli, {
    content: await cli.text(),
    style: cli.switch("behind") ? { bgGradient: gradient, fg: "auto" } : { gradient },
  });
};
