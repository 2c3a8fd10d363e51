import { flag } from "../node-fields.js";
import { menuFields, password, textFields } from "../prompt-fields.js";

/** A menu that is searched as the user types. */
export const filter = {
  ...textFields,
  ...menuFields,
  password,
  fuzzy: flag.describe("filter: false turns off fuzzy matching, so the query must appear unbroken."),
  sort: flag.describe("filter: false keeps the items in their original order, instead of best match first."),
  reverse: flag.describe("filter: puts the query below the list."),
  more: flag.describe("filter: more items will follow, in calls to prompt.update."),
  preview: flag.describe("filter: adds a preview pane. Fill it for the current item with prompt.update."),
  strict: flag.describe(
    "filter: false accepts the query as the answer when nothing matches, or when the user presses Ctrl-X.",
  ),
};
