import { menuFields } from "../prompt-fields.js";

/** A menu in pages. */
export const choose = {
  ...menuFields,
};
