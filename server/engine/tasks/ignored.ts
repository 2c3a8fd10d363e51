// The fields of a task that cannot apply to it.

import type { Diagnostic } from "../../../protocol/schemas/markup.js";
import { ignoredWidths } from "../nodes/progress/index.js";
import type { TaskFields } from "./row.js";

export function ignoredInTask({ bar = {} }: TaskFields): Diagnostic[] {
  return ignoredWidths(bar, ["bar"]);
}
