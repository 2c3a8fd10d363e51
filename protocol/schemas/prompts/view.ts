import * as z from "zod";
import { flag, nodeId } from "../node-fields.js";
import { content } from "../prompt-fields.js";

/** An application's nodes, with a focus, scrolling and events. */
export const view = {
  content,
  screen: flag.describe("view: it fills the alternate screen."),
  focus: nodeId.optional().describe("view: the id of the node that has the focus at first."),
  earlierFocus: z
    .array(nodeId)
    .max(100)
    .optional()
    .describe("view: where it goes back to as modal layers close, the latest last."),
};
