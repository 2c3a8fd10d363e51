import { flag } from "../node-fields.js";
import { label, required } from "../prompt-fields.js";

/** Yes or no. */
export const confirm = {
  default: flag.describe("confirm: the answer that is selected at the start. Default true."),
  affirmative: label.describe("confirm: the label for yes. Default Yes."),
  negative: label.describe("confirm: the label for no. Default No. An empty string removes this choice."),
  required,
};
