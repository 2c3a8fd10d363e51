// The fields that several kinds of prompt share.

import * as z from "zod";
import { count, shortText } from "./named.js";
import { flag } from "./node-fields.js";
import { node } from "./references.js";

export const label = z.string().max(1000).optional();
export const height = count.optional().describe("Of write's text, or of a list.");
export const content = node.optional().describe("pager and view.");
export const maxLength = count.optional();

export const required = flag.describe("Refuses a blank text, no ticked items, or a no.");

/** Of a prompt whose answer is a text. */
export const patternFields = {
  pattern: z.string().max(300).optional().describe("RE2. A text that is not empty has to match it as a whole."),
  patternHint: label.describe("What to say if it does not."),
};

/** Of a prompt in which text is typed. */
export const textFields = {
  value: z.string().optional().describe("input, write and filter: the text to start with."),
  placeholder: label,
  prefix: label.describe("Before the text."),
  width: count.optional(),
};

export const menuOption = z
  .strictObject({
    label: z.string(),
    hint: label.describe("Beside the label. It is not searched."),
    disabled: flag.describe("It is shown, but cannot be chosen."),
  })
  .meta({ title: "MenuOption" });
export const menuHeading = z
  .strictObject({ heading: z.string().describe("Of the items up to the next heading.") })
  .meta({ title: "MenuHeading" });
export const menuItem = z.union([z.string(), menuOption, menuHeading]).meta({ title: "MenuItem" });
export type MenuItem = z.infer<typeof menuItem>;

/** Of a prompt that lists items. */
export const menuFields = {
  required,
  height,
  items: z.array(menuItem).optional().describe("An index counts them all, headings too."),
  multiple: flag,
  selected: z
    .union([count, z.array(count)])
    .optional()
    .describe("The item to start on; with multiple, those that are ticked."),
  limit: count.optional().describe("The most that can be ticked."),
  ordered: flag.describe("Gives the indexes in the order in which they were ticked."),
  pointer: shortText.optional(),
  marks: z.tuple([shortText, shortText]).optional().describe("Of an item that is ticked, and one that is not."),
};
