// The schemas of the JSON files that users write: documents, themes and forms.

import * as z from "zod";
import { renderMethods } from "../methods/render.js";
import { anyTheme } from "./context.js";
import { markup } from "./markup.js";
import { node } from "./nodes.js";
import { formFields } from "./prompts/form.js";

export const documentFile = z
  .union([node, z.array(node), renderMethods.render.params])
  .describe("A node, an array of nodes, or the params of render.");

export const themeFile = anyTheme
  .extend({ format: z.literal(1).optional().describe("The version of the file's format.") })
  .describe("Named colours and styles.");

export const formFile = z
  .strictObject({
    title: z.string().optional().describe("A title shown above the questions."),
    fields: formFields.describe("The questions, in order."),
    markup: markup.optional().describe("The markup dialect of the titles, descriptions and items."),
  })
  .describe("Questions for gesso form.");
export type FormFile = z.infer<typeof formFile>;

/** By the kind of file. A form may be only the list of its fields. */
export const FILE_SCHEMAS = { document: documentFile, theme: themeFile, form: z.union([formFile, formFields]) };
