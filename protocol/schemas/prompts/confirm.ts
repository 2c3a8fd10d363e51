import { flag } from "../node-fields.js";
import { label } from "../prompt-fields.js";

/** Yes or no. */
export const confirm = {
  default: flag.describe("confirm: default true."),
  affirmative: label,
  negative: label,
};
