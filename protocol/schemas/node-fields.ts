import * as z from "zod";
import { themeChoice } from "./context.js";
import { markup } from "./markup.js";
import { style } from "./style.js";

export const flag = z.boolean().optional();
export const part = style.optional();
export const common = {
  style: part,
  markup: markup.optional(),
  theme: themeChoice.optional().describe("For this node and all inside it."),
  hidden: flag.describe("Leaves the node out."),
};
export const component = {
  ...common,
  themed: flag.describe("false ignores the theme's styles for this kind of node."),
};
