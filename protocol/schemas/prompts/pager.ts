import { flag } from "../node-fields.js";
import { content } from "../prompt-fields.js";

/** Content to scroll and search. */
export const pager = {
  content,
  wrap: flag.describe("pager: false scrolls long lines sideways instead of wrapping them."),
};
