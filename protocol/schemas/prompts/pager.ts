import { flag } from "../node-fields.js";
import { node } from "../references.js";

/** Content to scroll and search. */
export const pager = {
  content: node.optional().describe("pager."),
  wrap: flag.describe("pager: false scrolls sideways instead."),
};
