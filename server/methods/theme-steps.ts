import type { Color } from "../../protocol/schemas/color.js";
import { toHex } from "../engine/color/ink.js";
import type { Context } from "../engine/context.js";
import { toTheme } from "../engine/style/theme.js";
import { cssVariables, fileText } from "../engine/theme/export.js";
import { inksOf } from "./palette.js";

/** The steps of stateful methods that may need a worker. They are not in the protocol. */
export const themeSteps = {
  "theme.check"(_params: object, context: Context) {
    context.checkTheme();
    return {};
  },

  "theme.write"({ format }: { format?: string }, { theme, colors, budget }: Context) {
    if (theme.isLarge) budget.leaveMainThread();
    return { text: format === "css" ? cssVariables(colors) : fileText(toTheme(theme)) };
  },

  "palette.resolve": ({ colors }: { colors: Color[] }, context: Context) => ({
    colors: inksOf(colors, context).map(toHex),
  }),
};
