import type { Theme } from "../../../protocol/schemas/context.js";

/** For a picture with no theme: xterm's colours, but for those that cannot be read on black or on white. */
export const READABLE: Theme = {
  colors: {
    blue: { dark: "#5c8aff", light: "blue" },
    green: { dark: "green", light: "#008700" },
    yellow: { dark: "yellow", light: "#877500" },
    cyan: { dark: "cyan", light: "#008187" },
    brightGreen: { dark: "brightGreen", light: "#00a100" },
    brightYellow: { dark: "brightYellow", light: "#a18c00" },
    brightCyan: { dark: "brightCyan", light: "#009aa1" },
  },
  meta: { paletteOnly: true },
};
