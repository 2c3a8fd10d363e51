// The fields of a task that cannot apply to it. A spinner may yet be given a total, so it may have a bar's fields.

import type { Diagnostic } from "../../../protocol/schemas/markup.js";
import { ignored } from "../ignored.js";
import { ignoredWidths } from "../nodes/progress/index.js";
import type { TaskFields } from "./row.js";

export function ignoredInTask({ bar = {}, spinner = {}, total, unit, bytes }: TaskFields): Diagnostic[] {
  const found = ignoredWidths(bar, ["bar"]);
  if (spinner.name && spinner.frames) found.push(ignored(["spinner", "name"], "with frames, which overrides it"));
  if (total !== undefined && Object.values(spinner).some(Boolean))
    found.push(ignored(["spinner"], "with total, which makes the task a bar"));
  if (unit && bytes) found.push(ignored(["unit"], "with bytes, which overrides it"));
  return found;
}
