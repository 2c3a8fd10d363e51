import { count } from "../named.js";
import { flag } from "../node-fields.js";
import { height, maxLength, patternFields, required, textFields } from "../prompt-fields.js";

/** Text of many lines. */
export const write = {
  ...textFields,
  maxLength,
  maxLines: count.optional().describe("write: the maximum number of lines."),
  lineNumbers: flag,
  height,
  required,
  ...patternFields,
};
