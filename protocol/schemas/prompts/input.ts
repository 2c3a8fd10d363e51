import { flag } from "../node-fields.js";
import { maxLength, textFields } from "../prompt-fields.js";

/** One line of text. */
export const input = {
  ...textFields,
  password: flag,
  maxLength,
};
