// The schemas of the JSON files that users write: documents and themes.

import * as z from "zod";
import { renderMethods } from "../methods/render.js";
import { anyTheme } from "./context.js";
import { node } from "./nodes.js";

export const documentFile = z
  .union([node, z.array(node), renderMethods.render.params])
  .describe("A node, an array of nodes, or the params of render.");

export const themeFile = anyTheme
  .extend({ format: z.literal(1).optional().describe("The version of the file's format.") })
  .describe("Named colours and styles.");
