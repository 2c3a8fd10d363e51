import * as z from "zod";
import { flag, nodeId } from "../node-fields.js";
import { content } from "../prompt-fields.js";

/** An application's nodes, with a focus, scrolling and events. */
export const view = {
  content,
  screen: flag.describe("view: draws full screen, on the alternate screen."),
  focus: nodeId.optional().describe("view: the id of the node that starts with the focus."),
  earlierFocus: z
    .array(nodeId)
    .max(100)
    .optional()
    .describe(
      "view: the ids that the focus returns to as modal layers close, most recent last. prompt.save returns them.",
    ),
};
