// The fields that several kinds of prompt share.

import * as z from "zod";
import { count, shortText } from "./named.js";
import { flag } from "./node-fields.js";
import { node } from "./references.js";

export const label = z.string().max(1000).optional();
export const height = count.optional().describe("The height in lines of write's text area, or of a list of items.");
export const content = node.optional().describe("pager and view: the content to show.");
export const maxLength = count.optional().describe("The maximum length of the text, in characters.");
export const password = flag.describe("Masks the typed text.");

export const required = flag.describe("Rejects blank text, an empty selection, or the answer no.");

/** Of a prompt whose answer is a text. */
export const patternFields = {
  pattern: z
    .string()
    .max(300)
    .optional()
    .describe("An RE2 regular expression that the whole answer must match, unless the answer is empty."),
  patternHint: label.describe("The message shown when the answer does not match pattern."),
};

/** Of a prompt in which text is typed. */
export const textFields = {
  value: z.string().optional().describe("input, write and filter: the initial text."),
  placeholder: label.describe("Shown while there is no text."),
  prefix: label.describe("Shown before the typed text."),
  width: count.optional().describe("The width of the typed text, in cells. Default: all the available width."),
};

export const menuOption = z
  .strictObject({
    label: z.string(),
    hint: label.describe("A note shown beside the label. It is not searched."),
    disabled: flag.describe("The item is shown, but cannot be chosen."),
  })
  .meta({ title: "MenuOption" });
export const menuHeading = z
  .strictObject({ heading: z.string().describe("A heading for the items that follow it.") })
  .meta({ title: "MenuHeading" });
export const menuItem = z.union([z.string(), menuOption, menuHeading]).meta({ title: "MenuItem" });
export type MenuItem = z.infer<typeof menuItem>;

/** Of a prompt that lists items. */
export const menuFields = {
  required,
  height,
  items: z.array(menuItem).optional().describe("The menu's items. Indexes start at 0, and count headings too."),
  multiple: flag.describe("Lets the user tick several items."),
  selected: z
    .union([count, z.array(count)])
    .optional()
    .describe("The index of the item that the cursor starts on. With multiple, the items that start ticked."),
  limit: count.optional().describe("With multiple: the maximum number of ticked items."),
  ordered: flag.describe("With multiple: returns the items in the order in which they were ticked."),
  pointer: shortText.optional().describe('The mark before the current item. Default "❯ ".'),
  marks: z
    .tuple([shortText, shortText])
    .optional()
    .describe("With multiple: the marks for a ticked and an unticked item."),
};
