import { flag } from "../node-fields.js";
import { label, required } from "../prompt-fields.js";

/** Yes or no. */
export const confirm = {
  default: flag.describe("confirm: default true."),
  affirmative: label,
  negative: label,
  required,
};
