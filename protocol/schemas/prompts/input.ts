import * as z from "zod";
import { maxLength, password, patternFields, required, textFields } from "../prompt-fields.js";

const lines = z.array(z.string()).max(10_000).optional();

/** One line of text. */
export const input = {
  ...textFields,
  password,
  maxLength,
  required,
  ...patternFields,
  suggestions: lines.describe("input: completions that Tab fills in."),
  history: lines.describe("input: earlier answers, oldest first. Up and Down recall them."),
};
