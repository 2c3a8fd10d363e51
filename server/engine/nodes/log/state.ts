// Where the reading of a log has got to. The client keeps it between parts, so it is checked like any other input.
import * as z from "zod";
import { at, invalidAt } from "../../../../protocol/errors.js";
import { LOG_FORMATS } from "../../../../protocol/names.js";
import { snapshot } from "../terminal/snapshot.js";

const count = z.int().min(0);

const state = z.object({
  format: z.enum(LOG_FORMATS),
  hasCrlf: z.boolean(),
  /** All the text so far, while it is too short to be sure of the format. */
  early: z.string().optional(),
  /** Whether the first part came from the middle of the file. */
  isMiddle: z.boolean(),
  /** How many shown lines no later text can change. */
  settled: count,
  /** The text that has been shown but must be read again, and the line on which it begins. */
  pending: z.string(),
  line: count,
  ci: z
    .object({
      pen: z.string(),
      /** Of the last line that had a time. */
      origin: z.string(),
      severity: z.enum(["error", "warning"]).optional(),
      hasHadSection: z.boolean(),
      sections: z.array(z.object({ name: z.string(), at: z.number(), isCollapsed: z.boolean(), start: count })),
    })
    .optional(),
  size: z.object({ cols: z.int().min(2), rows: z.int().min(1) }).optional(),
  screen: snapshot.optional(),
  /** A long line whose start has left the screen. */
  unsettled: z.object({ text: z.string(), source: count }).optional(),
  /** The source of the last settled line. */
  lastSource: z.int().min(-1).optional(),
});

export type LogState = z.infer<typeof state>;

export function parseState(text: string): LogState {
  try {
    return state.parse(JSON.parse(text));
  } catch {
    throw invalidAt(
      at(at(undefined, "part"), "state"),
      "this state did not come from an earlier result; read the log again from its start",
    );
  }
}
