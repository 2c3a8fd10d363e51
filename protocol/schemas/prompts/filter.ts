import { flag } from "../node-fields.js";
import { menuFields, textFields } from "../prompt-fields.js";

/** A menu that is searched as the user types. */
export const filter = {
  ...textFields,
  ...menuFields,
  password: flag,
  fuzzy: flag.describe("filter: false matches the query as one piece."),
  sort: flag.describe("filter: false keeps the items' order."),
  reverse: flag.describe("filter: the query is at the bottom."),
  more: flag.describe("filter: more items will come, by prompt.update."),
  preview: flag.describe("filter: has a pane, which prompt.update fills for the current item."),
  strict: flag.describe("filter: false accepts a query that matches nothing, and with Ctrl-X any query."),
};
