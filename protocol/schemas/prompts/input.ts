import * as z from "zod";
import { flag } from "../node-fields.js";
import { maxLength, patternFields, required, textFields } from "../prompt-fields.js";

const lines = z.array(z.string()).max(10_000).optional();

/** One line of text. */
export const input = {
  ...textFields,
  password: flag,
  maxLength,
  required,
  ...patternFields,
  suggestions: lines.describe("input: Tab completes the text to one of these."),
  history: lines.describe("input: earlier answers, the oldest first, for Up and Down."),
};
